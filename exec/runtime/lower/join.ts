/**
 * A hash join. One side is collected, and the other streams past it. Every thread indexes a small build side for
 * itself; a large one is dealt into partitions, along with the probe side.
 */
import { bindCall } from '../../../planner/bind/call.js';
import { conjunction, conjunctsOf } from '../../../planner/expr/conjuncts.js';
import { canFail } from '../../../planner/expr/facts.js';
import { columnOf, type ExprNode, type Field, literal, newField } from '../../../planner/expr/nodes.js';
import { outputOf } from '../../../planner/plan/fields.js';
import type { JoinKey, JoinPlan } from '../../../planner/plan/nodes.js';
import { postOrder } from '../../../planner/tree.js';
import type { Dtype } from '../../../planner/types/dtype.js';
import { allocate, allocateShared } from '../../column/buffers.js';
import type { Chunk } from '../../column/column.js';
import { concatChunks } from '../../column/concat.js';
import { mayBeWide } from '../../column/keys.js';
import { boolColumn, type Mask } from '../../column/mask.js';
import { slice, totalLength } from '../../column/slice.js';
import { compile, positionsOf } from '../../expression/program.js';
import { withScratch } from '../../kernels/scratch.js';
import type { JoinKeySpec, JoinSpec } from '../../operators/join.js';
import type { Execution, Flow } from '../execution.js';
import type { Task } from '../task.js';
import { deal, partitionCount, partitionFlow } from './partition.js';
import { chained, extended, filtered, projected } from './rowwise.js';
import { byPosition, sortChunks } from './sort.js';

/** One input, with its computed keys as further fields. */
interface Side {
  readonly flow: Flow;
  readonly fields: readonly Field[];
  readonly keys: readonly number[];
}

interface Joined {
  readonly flow: Flow;
  readonly fields: readonly Field[];
}

export function lowerJoin(execution: Execution<JoinPlan>, flows: Flow[]): Flow {
  const { plan } = execution;
  const sides = keyedSides(execution, flows, plan.keys);
  const [probe, build] = plan.how === 'right' ? sides.toReversed() : sides;
  const output = outputOf(plan);

  return execution.later(function* () {
    const chunks = yield* execution.collect(build.flow);
    const rows = totalLength(chunks);
    if (rows === 0 && (plan.how === 'inner' || plan.how === 'semi')) return execution.flowOf([]);
    const matched = plan.how === 'full' ? allocateShared(Uint8Array, rows) : null;
    const large = rows > execution.settings.broadcastRows && plan.keys.length > 0;
    const pairs = large
      ? yield* partitionedJoin(execution, probe, build, chunks, matched)
      : joined(
          execution,
          probe,
          build,
          { whole: rows > 0 ? withScratch(() => concatChunks(chunks, allocate)) : null },
          matched,
        );
    const main = arranged(execution, pairs, output);
    if (!matched) return main;
    return chained([main, execution.later(() => unmatched(execution, build, chunks, matched, output))]);
  });
}

/** The left side and the right. A computed key is named after the column that it is made from. */
export function keyedSides(execution: Execution, flows: readonly Flow[], keys: readonly JoinKey[]): Side[] {
  return (['left', 'right'] as const).map((side, i) => {
    const own = outputOf(execution.plan.inputs[i]);
    const exprs = keys.map((key) => key[side]);
    const { flow, positions, added } = extended(execution, flows[i], own, exprs);
    const fieldFor = (key: ExprNode): Field =>
      newField(postOrder(key).find((part) => part.kind === 'column')?.name ?? 'key', key.dtype);
    return { flow, fields: [...own, ...added.map(fieldFor)], keys: positions };
  });
}

/** The wider of two dtypes, which the keys of both sides must be reduced as. */
function keyDtype(a: Dtype, b: Dtype): Dtype {
  return mayBeWide(b) ? b : a;
}

export function keySpecs(keys: readonly JoinKey[], probe: Side, build: Side): JoinKeySpec[] {
  return keys.map(({ left, right, nullsEqual }, i) => ({
    probe: probe.keys[i],
    build: build.keys[i],
    dtype: keyDtype(left.dtype, right.dtype),
    nullsEqual,
  }));
}

function joined(
  execution: Execution<JoinPlan>,
  probe: Side,
  build: Side,
  rows: JoinSpec['build'],
  matched: Mask | null,
): Joined {
  const { plan } = execution;
  const how = plan.how === 'inner' || plan.how === 'semi' || plan.how === 'anti' ? plan.how : 'outer';
  const both = [...probe.fields, ...build.fields];
  const condition = plan.condition && compile([guarding(plan.condition)], positionsOf(both));
  const buildDtypes = build.fields.map((field) => field.dtype);
  const spec: JoinSpec = {
    kind: 'join',
    how,
    build: rows,
    buildDtypes,
    keys: keySpecs(plan.keys, probe, build),
    condition,
    matched,
  };
  return {
    flow: execution.through(probe.flow, spec, condition ? [condition] : []),
    fields: how === 'semi' || how === 'anti' ? probe.fields : both,
  };
}

function* partitionedJoin(
  execution: Execution<JoinPlan>,
  probe: Side,
  build: Side,
  chunks: readonly Chunk[],
  matched: Mask | null,
): Task<Joined> {
  const count = partitionCount(execution, totalLength(chunks));
  const keys = keySpecs(execution.plan.keys, probe, build);
  const dealBy = (side: 'probe' | 'build', flow: Flow): ReturnType<typeof deal> =>
    deal(execution, flow, { by: 'hash', keys: keys.map((key) => ({ position: key[side], dtype: key.dtype })) }, count);
  const numbered = (side: Side): Side => ({ ...side, fields: [...side.fields, newField('row', 'int64')] });

  const buildChunks = yield* dealBy('build', execution.flowOf(chunks, 0));
  const probeChunks = yield* dealBy('probe', execution.inWaves(probe.flow, 0));
  const partitions = { ...numbered(probe), flow: partitionFlow(execution, probeChunks, count, false) };
  const pairs = joined(execution, partitions, numbered(build), { chunks: buildChunks }, matched);
  if (!execution.plan.ordered) return pairs;
  // The pairs of one probe row are together and in order already.
  const flow = yield* sortChunks(execution, yield* execution.collect(pairs.flow), [byPosition(probe.fields.length)]);
  return { ...pairs, flow };
}

/** The build rows that nothing matched. It must not start before the probe side is done. */
function* unmatched(
  execution: Execution,
  build: Side,
  chunks: readonly Chunk[],
  matched: Mask,
  output: readonly Field[],
): Task<Flow> {
  const flags = boolColumn(matched);
  let start = 0;
  const flagged = chunks.map(({ length, columns }) => {
    start += length;
    return { length, columns: [...columns, slice(flags, start - length, start)] };
  });
  const flag = newField('matched', 'bool');
  const fields = [...build.fields, flag];
  const missed = bindCall('not', [columnOf(flag)]);
  return arranged(
    execution,
    { flow: filtered(execution, execution.flowOf(flagged), fields, [missed]), fields },
    output,
  );
}

/** The join's own columns, in order. Those that the flow lacks are null. */
export function arranged(execution: Execution, { flow, fields }: Joined, output: readonly Field[]): Flow {
  const positions = positionsOf(fields);
  return projected(
    execution,
    flow,
    fields,
    output.map(({ id, dtype }): ExprNode | number => positions.get(id) ?? literal(null, dtype)),
  );
}

/** The condition with null taken as false, so that a null conjunct guards the later ones, as it does in a filter. */
function guarding(condition: ExprNode): ExprNode {
  const conjuncts = conjunctsOf(condition);
  const lastFallible = conjuncts.findLastIndex(canFail);
  const orFalse = (conjunct: ExprNode): ExprNode => bindCall('fillNull', [conjunct, literal(false, 'bool')]);
  return conjunction(conjuncts.map((conjunct, i) => (i < lastFallible ? orFalse(conjunct) : conjunct)));
}
