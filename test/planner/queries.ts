/** Queries over tables that have a schema and no rows, for looking at plans without running them. */
import type { BindContext } from '../../planner/bind/context.js';
import { bindQuery } from '../../planner/bind/query.js';
import type { Term } from '../../planner/expr/term.js';
import type { ScalarName } from '../../planner/functions/table.js';
import { outputOf } from '../../planner/plan/fields.js';
import type { JoinQuery, Query, SourceRef } from '../../planner/plan/query.js';
import type { Source } from '../../planner/plan/source.js';
import { formatDtype, type Schema } from '../../planner/types/dtype.js';

export const name = (name: string): Term => ({ kind: 'name', inputs: [], name });
export const call = (fn: ScalarName, inputs: Term[], options = {}): Term => ({ kind: 'call', fn, inputs, options });
export const text = (text: string | Term): Term =>
  typeof text === 'string' ? { kind: 'text', inputs: [], text } : text;

/** A column name, a term, or expressions by name. */
type Output = string | Term[] | Record<string, string | Term>;

function termsOf(outputs: Output[]): Term[] {
  return outputs.flatMap((output): Term[] => {
    if (typeof output === 'string') return [name(output)];
    if (Array.isArray(output)) return output;
    return Object.entries(output).map(([name, term]) => ({ kind: 'alias', name, inputs: [text(term)] }));
  });
}

const context: BindContext = { sourceOf: (ref) => ref as SourceRef & Source, dtypeOfCallback: () => undefined };

const byName = (names: readonly string[]) => [{ kind: 'names', inputs: [], names, required: true } as const];

export class Builder {
  constructor(readonly query: Query) {}

  #then(step: object) {
    return new Builder({ ...step, inputs: [this.query] } as Query);
  }
  filter(predicate: string | Term) {
    return this.#then({ kind: 'filter', predicate: text(predicate) });
  }
  select(...outputs: Output[]) {
    return this.#then({ kind: 'select', terms: termsOf(outputs) });
  }
  withColumns(...outputs: Output[]) {
    return this.#then({ kind: 'withColumns', terms: termsOf(outputs) });
  }
  drop(...names: string[]) {
    return this.#then({ kind: 'drop', columns: byName(names) });
  }
  rename(names: Record<string, string>) {
    return this.#then({ kind: 'rename', names: new Map(Object.entries(names)) });
  }
  groupBy(keys: Output[], ...outputs: Output[]) {
    return this.#then({ kind: 'groupBy', keys: termsOf(keys), terms: termsOf(outputs) });
  }
  sort(...keys: string[]) {
    return this.#then({
      kind: 'sort',
      keys: keys.map((key) => ({ term: text(key), descending: false, nullsFirst: false })),
    });
  }
  slice(offset: number, length: number | null) {
    return this.#then({ kind: 'slice', offset, length });
  }
  unique(subset: string[] | null, keep = 'first') {
    return this.#then({ kind: 'unique', subset: subset && byName(subset), keep });
  }
  withRowIndex(name: string) {
    return this.#then({ kind: 'rowIndex', name, offset: 0 });
  }
  join(other: Builder, how: JoinQuery['how'], on: string[] = [], options: Partial<JoinQuery> = {}) {
    const defaults = { leftOn: on.map(name), rightOn: on.map(name), where: null, coalesce: null, nullsEqual: false };
    return new Builder({
      kind: 'join',
      inputs: [this.query, other.query],
      how,
      suffix: '_right',
      ...defaults,
      ...options,
    });
  }
  concat(others: Builder[], how: 'vertical' | 'diagonal' = 'vertical') {
    return new Builder({ kind: 'concat', inputs: [this, ...others].map(({ query }) => query), how });
  }

  bind(overrides: Partial<BindContext> = {}) {
    return bindQuery(this.query, { ...context, ...overrides }).plan;
  }
  names() {
    return outputOf(this.bind()).map((field) => field.name);
  }
  dtypes() {
    return outputOf(this.bind()).map((field) => formatDtype(field.dtype));
  }
}

export function table(label: string, schema: Schema): Builder {
  const columns = Object.entries(schema).map(([name, dtype]) => ({ name, dtype }));
  const source: SourceRef & Source = { kind: 'sourceRef', label, columns, estimatedRows: 100 };
  return new Builder({ kind: 'source', inputs: [], source });
}

export function repeated<T>(times: number, start: T, step: (value: T, i: number) => T): T {
  let value = start;
  for (let i = 0; i < times; i++) value = step(value, i);
  return value;
}
