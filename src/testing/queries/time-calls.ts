/** The time functions whose arguments must be words that they know, or must not be far apart. */
import { bindCall } from '../../../planner/bind/call.js';
import { type ExprNode, literal } from '../../../planner/expr/nodes.js';
import type { Options } from '../../../planner/functions/row.js';
import type { ScalarName } from '../../../planner/functions/table.js';
import { zoneOption } from '../../../planner/functions/time/arguments.js';
import type { CallDrawer, SpecialCall } from './special-calls.js';

const UNITS = ['century', 'year', 'isoyear', 'quarter', 'month', 'week', 'day', 'hour', 'second', 'ms'];
const PERIODS = ['7s', '90m', '1d', '2w', '1mo', '5mo'];

type Argument = (draw: CallDrawer, depth: number) => ExprNode;

const oneOf =
  (values: readonly (string | number)[]): Argument =>
  ({ random }) => {
    const value = random.pick(values);
    return literal(value, typeof value === 'string' ? 'string' : 'int64');
  };
const moment: Argument = (draw, depth) => draw.argument('moment', depth).node;
const temporal: Argument = (draw, depth) => draw.argument('temporal', depth).node;
const small: Argument = (draw, depth) => bindCall('rem', [draw.argument('integer', depth).node, literal(13, 'int64')]);
const length: Argument = (draw, depth) => bindCall('mul', [small(draw, depth), draw.literal('duration').node]);
const time: Argument = (draw, depth) => bindCall('dt.time', [moment(draw, depth)]);

function calling(fn: ScalarName, ...args: Argument[]): SpecialCall {
  return (draw, depth) =>
    draw.inSql(
      bindCall(
        fn,
        args.map((arg) => arg(draw, depth)),
      ),
    );
}

/** A call on a moment and another a little before or after it. */
function spanning(fn: ScalarName, steps: Argument[], options: (draw: CallDrawer) => Options): SpecialCall {
  return (draw, depth) => {
    const start = moment(draw, depth);
    const end = bindCall('dt.offsetBy', [start, oneOf(['-40d', '0d', '3d', '2mo'])(draw, depth)]);
    return draw.inSql(bindCall(fn, [start, end, ...steps.map((step) => step(draw, depth))], options(draw)));
  };
}

const spacing = ({ random }: CallDrawer): Options => ({
  every: random.pick(['2d', '1w', '1mo']),
  closed: random.pick(['left', 'right', 'both', 'none']),
});

export const timeCalls: Partial<Record<ScalarName, SpecialCall>> = {
  datePart: calling('datePart', oneOf([...UNITS, 'epoch', 'dow']), temporal),
  dateTrunc: calling('dateTrunc', oneOf(UNITS), moment),
  dateDiff: calling('dateDiff', oneOf(UNITS), moment, moment),
  dateSub: calling('dateSub', oneOf(UNITS), moment, moment),
  timeBucket: calling('timeBucket', oneOf(PERIODS), moment),
  atTimeZone: calling('atTimeZone', oneOf(zoneOption.samples), moment),
  makeInstant: calling('makeInstant', small, small, small, small, small, small, oneOf(zoneOption.samples)),
  'dt.offsetBy': calling('dt.offsetBy', moment, oneOf([...PERIODS, '-1y2d3h']), oneOf([1, 1, -2])),
  'dt.combine': calling('dt.combine', moment, time),
  durationRatio: calling('durationRatio', length, length),
  timeAfter: calling('timeAfter', time, length),
  timeBefore: calling('timeBefore', time, length),
  integerSeries: calling('integerSeries', small, small, small),
  timestampSeries: spanning('timestampSeries', [oneOf(['100h', '-1w', '1mo'])], () => ({})),
  spaced: spanning('spaced', [], spacing),
  windowStarts: spanning('windowStarts', [], (draw) => ({ ...spacing(draw), period: draw.random.pick(['1d', '3w']) })),
};
