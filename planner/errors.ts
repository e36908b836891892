/** The base of every error that Lazuli throws on purpose. */
export class LazuliError extends Error {
  // Spelt out in each class, since minifiers rename classes.
  override name = 'LazuliError';
}

/** A query does not fit its data: an unknown column, or an operation on the wrong dtype. */
export class SchemaError extends LazuliError {
  override name = 'SchemaError';
}

/** Text could not be understood: SQL, an expression string or a text file. */
export class ParseError extends LazuliError {
  override name = 'ParseError';
}

/** A value failed while the query ran: an overflow, a bad cast, or a callback that threw. */
export class ComputeError extends LazuliError {
  override name = 'ComputeError';
}

/** A label is unknown, repeated or out of order. */
export class LabelError extends LazuliError {
  override name = 'LabelError';
}

/** A file is missing, damaged, or holds something that Lazuli cannot. */
export class FormatError extends LazuliError {
  override name = 'FormatError';
}

/** The work would pass a limit on size, depth or memory. */
export class LimitError extends LazuliError {
  override name = 'LimitError';
}

/** One way in which a value breaks a rule. */
export interface ValidationIssue {
  readonly message: string;
  /** The way to the part at fault, such as `['args', 0, 'price']`. It is empty for the value as a whole. */
  readonly path: readonly PropertyKey[];
}

/** Data broke a rule that the program set for it. */
export class ValidationError extends LazuliError {
  override name = 'ValidationError';
  /** Every failure. */
  readonly issues: readonly ValidationIssue[];

  constructor(message?: string, options?: { readonly issues?: readonly ValidationIssue[]; readonly cause?: unknown }) {
    super(message, options);
    this.issues = options?.issues ?? [];
  }
}

/** The message of anything that was thrown. */
export function messageOf(thrown: unknown): string {
  return thrown instanceof Error ? thrown.message : String(thrown);
}
