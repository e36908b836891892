/** Calls a function's implementation, and spares it nulls, constants and dictionaries. */
import { scalarRows } from '../../planner/functions/table.js';
import { fromScalars } from '../column/build.js';
import { type Column, dictionaryColumn, intColumn, newDictionary } from '../column/column.js';
import { DictionaryMemo } from '../column/dictionary.js';
import { keep } from '../column/keep.js';
import { and, type Mask, restrict } from '../column/mask.js';
import { sequence } from '../column/numbers.js';
import { broadcast, take } from '../column/take.js';
import type { VectorFunction } from '../functions/impl.js';
import { rowwise } from '../functions/rowwise.js';
import { scalarImpls } from '../functions/table.js';
import type { Store } from '../kernels/store.js';
import type { CallInstruction } from './program.js';

type Apply = (args: readonly Column[]) => Column;

export function prepareCall(instruction: CallInstruction, store: Store): Apply {
  const { fn, call, perValue } = instruction;
  const run = vectorFunctionOf(instruction, store);
  const { nulls } = scalarRows[fn];
  if (nulls === 'never' || nulls === 'custom') return (args) => run(args, { length: longest(args), valid: null });

  const apply: Apply = (args) => {
    const length = longest(args);
    let valid: Mask | null = null;
    for (const arg of args) {
      if (arg.length === 1 && arg.valid?.[0] === 0) return fromScalars([null], call.dtype);
      if (arg.length > 1) valid = and(valid, arg.valid);
    }
    return restrict(broadcast(run(args, { length, valid }), length), valid);
  };
  return perValue === null ? apply : oncePerValue(apply, perValue);
}

function vectorFunctionOf({ fn, call }: CallInstruction, store: Store): VectorFunction {
  const impl = scalarImpls[fn];
  if (typeof impl === 'function') return rowwise(call, impl);
  if (impl.kind === 'vector') return impl.prepare(call, store);
  const quick = impl.shortcut?.(call);
  const slow = rowwise(call, impl.prepare(call));
  return quick ? (args, rows) => quick(args, rows) ?? slow(args, rows) : slow;
}

function longest(args: readonly Column[]): number {
  return args.reduce((most, arg) => Math.max(most, arg.length), 1);
}

/** Runs the function on a dictionary's values, and looks each row's result up by its code. */
function oncePerValue(apply: Apply, position: number): Apply {
  const memo = new DictionaryMemo<Column>();
  return (args) => {
    const arg = args[position];
    if (arg.kind !== 'dictionary') return apply(args);
    const results = memo.get(arg, ({ values }) =>
      encoded(keep(broadcast(apply(args.with(position, values)), values.length))),
    );
    return results ? restrict(take(results, arg.codes), arg.valid) : apply(args);
  };
}

/** Strings become a dictionary of their own, so that rows get codes and not copies. */
function encoded(results: Column): Column {
  if (results.kind !== 'bytes') return results;
  const codes = keep(intColumn(sequence(results.length))).values;
  return dictionaryColumn(codes, newDictionary({ ...results, valid: null }), results.valid);
}
