/** A compile error in words. No value has this type, and none can be called. */
export interface Misuse<Message extends string> {
  readonly error: Message;
  readonly impossible: never;
}
