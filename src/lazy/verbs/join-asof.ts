import { SchemaError } from '../../../planner/errors.js';
import type { Term } from '../../../planner/expr/term.js';
import { checkOptionNames, flag, oneOf, resolveOptions, text } from '../../../planner/functions/options.js';
import { ASOF_STRATEGIES } from '../../../planner/plan/nodes.js';
import { badArgument } from '../arguments.js';
import { keyTerms } from '../selections.js';
import type { FrameKind, Frames, HasRows, Tabular } from '../tabular.js';
import type { AsofJoined, AsofKey, AsofOptions, JoinKeys, KeyNames, Shared } from '../types/joins.js';

const VERB = 'joinAsof';
const SETTINGS = {
  strategy: oneOf(...ASOF_STRATEGIES),
  allowExactMatches: flag(true),
  suffix: text('_right', []),
  coalesce: flag(true),
};
const OPTION_NAMES = ['on', 'leftOn', 'rightOn', 'by', 'byLeft', 'byRight', 'tolerance', ...Object.keys(SETTINGS)];

export class AsofJoinVerb<Kind extends FrameKind> {
  /**
   * Each row of this frame, in order, beside the row of another whose key is the latest at or before its own, or beside
   * nulls if there is none. The other frame must be sorted by that key within each group of `by`.
   *
   * @example trades.joinAsof(quotes, { on: 'time', by: 'symbol', tolerance: '2s' })
   */
  joinAsof<
    Left,
    Right,
    const On extends AsofKey<Shared<Left, Right>> = never,
    const LeftOn extends AsofKey<Left> = never,
    const RightOn extends AsofKey<Right> = never,
    const By extends JoinKeys<Shared<Left, Right>> = never,
    const ByLeft extends JoinKeys<Left> = never,
    const ByRight extends JoinKeys<Right> = never,
    Suffix extends string = '_right',
    Coalesce extends boolean = true,
  >(
    this: HasRows<Left>,
    other: Frames<Right>[Kind extends 'lazy' ? FrameKind : Kind],
    options: AsofOptions<Left, Right, On, LeftOn, RightOn, By, ByLeft, ByRight, Suffix, Coalesce>,
  ): Frames<
    AsofJoined<
      Left,
      Right,
      KeyNames<On> | (KeyNames<LeftOn> & KeyNames<RightOn>),
      KeyNames<By | ByRight>,
      Suffix,
      Coalesce
    >
  >[Kind];
  joinAsof(this: Tabular<unknown, Kind>, other: unknown, given: unknown): unknown {
    const right = this.queryOf(other, VERB);
    const { on, leftOn, rightOn, by, byLeft, byRight, tolerance, ...settings } = checkOptionNames(
      OPTION_NAMES,
      given,
      VERB,
    );
    if (on !== undefined && (leftOn ?? rightOn) !== undefined) {
      throw new SchemaError(`${VERB}: give either on, or leftOn and rightOn, not both.`);
    }
    if (by !== undefined && (byLeft ?? byRight) !== undefined) {
      throw new SchemaError(`${VERB}: give either by, or byLeft and byRight, not both.`);
    }
    return this.follow({
      kind: 'joinAsof',
      inputs: [this.query, right],
      leftOn: onlyKey(on ?? leftOn),
      rightOn: onlyKey(on ?? rightOn),
      leftBy: keyTerms(VERB, [by ?? byLeft ?? []]),
      rightBy: keyTerms(VERB, [by ?? byRight ?? []]),
      tolerance: checkTolerance(tolerance),
      ...resolveOptions(SETTINGS, settings, VERB),
    });
  }
}

function onlyKey(given: unknown): Term {
  const terms = keyTerms(VERB, [given ?? []]);
  if (terms.length === 1) return terms[0];
  throw new SchemaError(
    `${VERB} needs one key to search by: give on, or leftOn and rightOn. Keys that must be equal go in by.`,
  );
}

function checkTolerance(given: unknown): number | bigint | string | null {
  if (given === undefined) return null;
  if (typeof given === 'string' || ((typeof given === 'number' || typeof given === 'bigint') && given >= 0))
    return given;
  throw badArgument(VERB, "the option 'tolerance'", "a number from 0 up, or a length of time such as '2h'", given);
}
