/** The form of the table that maps what other libraries offer to Lazuli's calls. */

/**
 * Members of other libraries, by library and container.
 *
 * @example { 'static-frame Frame': ['fillna'], 'pandas DataFrame': ['fillna'], 'polars DataFrame': ['fill_null'] }
 */
export type Members = Readonly<Record<`${string} ${string}`, readonly string[]>>;

/** Members that Lazuli has a call for. */
export interface Port {
  readonly from: Members;
  /** The call as the docs show it. `run` must use each of the functions that it names. */
  readonly call: string;
  /** What someone who knows the other library would not expect. */
  readonly note?: string;
  readonly run: () => unknown;
  /** What `run` gives, worked out by hand or taken from the other library. */
  readonly gives: unknown;
}

/** Members that belong to their own language or its libraries. */
export interface Host {
  readonly from: Members;
  /** What to use in JavaScript, as Markdown. */
  readonly standIn: string;
}

export type Entry = Port | Host;

/** The default export of each file in `table/`. Sections of one title are shown as one. */
export interface Section {
  readonly title: string;
  readonly entries: readonly Entry[];
}
