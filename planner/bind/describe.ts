/** `describe`: one aggregate computes every statistic of every column, and its one row is then spread over many. */
import { columnOf, type ExprNode, literal, newField } from '../expr/nodes.js';
import type { AggregateName } from '../functions/table.js';
import { project } from '../plan/build.js';
import { outputOf } from '../plan/fields.js';
import { type Computed, type Plan, passOn } from '../plan/nodes.js';
import { type Dtype, list } from '../types/dtype.js';
import { distinctNames } from '../types/names.js';
import { formatPercent } from '../types/number-text.js';
import { isComparable, isNested, isNumeric, isTemporal } from '../types/traits.js';
import { bindAggregate, bindCall, castTo } from './call.js';

interface Statistic {
  readonly label: string;
  readonly fn: AggregateName;
  readonly operands?: readonly ExprNode[];
  readonly suits: (dtype: Dtype) => boolean;
}

const always = (): boolean => true;
const isScale = (dtype: Dtype): boolean => isNumeric(dtype) || isTemporal(dtype);
/** Bytes need not be text, and so could not be shown. */
const hasExtremes = (dtype: Dtype): boolean => isComparable(dtype) && !isNested(dtype) && dtype !== 'binary';

function statisticsAt(percentiles: readonly number[]): Statistic[] {
  const quantiles = [...new Set(percentiles)]
    .sort((a, b) => a - b)
    .map(
      (fraction): Statistic => ({
        label: formatPercent(fraction),
        fn: 'quantile',
        operands: [literal(fraction, 'float64')],
        suits: isScale,
      }),
    );
  return [
    { label: 'count', fn: 'count', suits: always },
    { label: 'null_count', fn: 'nullCount', suits: always },
    { label: 'mean', fn: 'mean', suits: (dtype) => isScale(dtype) || dtype === 'bool' },
    { label: 'std', fn: 'std', suits: isNumeric },
    { label: 'min', fn: 'min', suits: hasExtremes },
    ...quantiles,
    { label: 'max', fn: 'max', suits: hasExtremes },
  ];
}

export function bindDescribe(input: Plan, percentiles: readonly number[]): Plan {
  const statistics = statisticsAt(percentiles);
  const fields = outputOf(input);
  const [labelName, ...names] = distinctNames(['statistic', ...fields.map(({ name }) => name)]);
  const label = newField(labelName, 'string');

  const cells = fields.map((field) =>
    statistics
      .filter(({ suits }) => suits(field.dtype))
      .map((statistic) => {
        const expr = bindAggregate(statistic.fn, [columnOf(field), ...(statistic.operands ?? [])]);
        return { statistic, field: newField(statistic.label, expr.dtype), expr };
      }),
  );
  const aggregates = cells.flat().map(({ field, expr }) => ({ field, expr }));
  const summary: Plan = { kind: 'aggregate', inputs: [input], keys: [], aggregates, ordered: false };

  const labels = {
    field: newField(labelName, list('string')),
    expr: literal(
      statistics.map((statistic) => statistic.label),
      list('string'),
    ),
  };
  const rows: Plan = {
    kind: 'explode',
    inputs: [project(summary, [labels, ...aggregates.map(({ field }) => passOn(field))])],
    columns: [{ field: label, from: labels.field }],
    emptyAsNull: false,
    keepNulls: false,
  };

  const columns = fields.map(({ dtype }, i): Computed => {
    const shown = isNumeric(dtype) || dtype === 'bool' ? 'float64' : 'string';
    const branches = cells[i].flatMap(({ statistic, field }) => [
      bindCall('eq', [columnOf(label), literal(statistic.label, 'string')]),
      castTo(columnOf(field), shown),
    ]);
    return { field: newField(names[i], shown), expr: bindCall('case', [...branches, literal(null, shown)]) };
  });
  return project(rows, [passOn(label), ...columns]);
}
