/** Makes a method of each row of the function table. Their static types are in `signatures.ts`. */
import { isPlainObject } from '../../../exec/values/kinds.js';
import type { FunctionRow, Options } from '../../../planner/functions/row.js';
import type { ScalarName } from '../../../planner/functions/table.js';

import { type Class, define, install } from '../install.js';

import { callTerm, nameTerm } from '../terms.js';

import { Computable, type ComputableKind } from './computable.js';
import { type CallTerm, heedingNulls } from './skip-nulls.js';

type Receiver = Computable<unknown, ComputableKind>;
type Table = Readonly<Record<string, FunctionRow>>;
type CallKind = CallTerm['kind'];

/** Adds a method for each function of a table, whose terms are of the given kind. */
export function installMethods(table: Table, kind: CallKind): void {
  for (const [name, row] of derivedRows(table)) {
    function method(this: Receiver, ...args: unknown[]): unknown {
      return call(this, kind, name, row, args);
    }
    define(Computable, name, { value: method, writable: true });
  }
}

/** What `this` is in an accessor's methods. */
export interface Accessing {
  readonly receiver: Receiver;
}

/** Adds an accessor, such as `.str`, for each table, with any aggregates and hand-written methods under the same name. */
export function installAccessors(
  tables: Readonly<Record<string, Table>>,
  aggregates: Readonly<Record<string, Table>>,
  handWritten: Readonly<Record<string, Class>>,
): void {
  for (const [prefix, table] of Object.entries(tables)) {
    class Accessor {
      constructor(readonly receiver: Receiver) {}
    }
    for (const [name, row] of derivedRows({ ...table, ...aggregates[prefix] })) {
      const kind = Object.hasOwn(table, name) ? 'call' : 'aggregate';
      function method(this: Accessor, ...args: unknown[]): unknown {
        return call(this.receiver, kind, `${prefix}.${name}`, row, args);
      }
      define(Accessor, name, { value: method, writable: true });
    }
    if (handWritten[prefix]) install(Accessor, [handWritten[prefix]]);
    define(Computable, prefix, {
      get(this: Receiver): Accessor {
        return new Accessor(this);
      },
    });
  }
}

function derivedRows(table: Table): [string, FunctionRow][] {
  return Object.entries(table).filter(([, row]) => row.method !== false);
}

function isPairwise({ params, options }: FunctionRow): boolean {
  return params.length === 1 && !params[0].endsWith('?') && options === undefined;
}

function takesOptions({ options, skipsNulls }: FunctionRow): boolean {
  return options !== undefined || skipsNulls === true;
}

/** The binder checks the operands and the options, since it must for SQL too. */
function call(receiver: Receiver, kind: CallKind, fn: string, row: FunctionRow, args: readonly unknown[]): unknown {
  const required = row.params.filter((param) => !param.endsWith('?')).length;
  const last = args.at(-1);
  if (receiver.computePair && kind === 'call' && isPairwise(row) && args.length === 2 && isPlainObject(last))
    return receiver.computePair(fn, args[0], last, (inputs) => callTerm(fn as ScalarName, inputs));
  const hasOptions = args.length > required && (last === undefined || (takesOptions(row) && isPlainObject(last)));
  const options: Record<string, unknown> = hasOptions ? { ...(last as Options | undefined) } : {};
  const operands = hasOptions ? args.slice(0, -1) : [...args];
  for (const name of row.positional ?? []) {
    if (operands.length > row.params.length) [options[name]] = operands.splice(row.params.length, 1);
  }
  // The text stands in the plan, and the option says that it is JavaScript's engine that reads it.
  if (row.options?.regExp && operands[0] instanceof RegExp)
    [options.regExp, operands[0]] = [operands[0], operands[0].source];
  // What a window spans along is a key, and so a bare string there names a column.
  const key = 'spans' in row && typeof operands[0] === 'string' ? nameTerm(operands[0]) : undefined;
  return receiver.compute(fn, operands, (inputs) => {
    const term = { kind, fn, inputs: key ? inputs.with(1, key) : inputs, options } as CallTerm;
    return row.skipsNulls ? heedingNulls(term) : term;
  });
}
