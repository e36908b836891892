import { SchemaError } from '../../../planner/errors.js';
import { checkOptionNames, flag, oneOf, optional, resolveOptions, text } from '../../../planner/functions/options.js';
import { JOIN_KINDS, type JoinKind } from '../../../planner/plan/nodes.js';
import { conditionTerm, keyTerms } from '../selections.js';
import type { FrameKind, Frames, HasRows, Tabular } from '../tabular.js';
import type { Joined, JoinKeys, JoinOptions, KeyNames, Shared } from '../types/joins.js';

const SETTINGS = {
  how: oneOf(...JOIN_KINDS),
  suffix: text('_right', []),
  coalesce: optional(flag(true)),
  nullsEqual: flag(false),
};
const OPTION_NAMES = ['on', 'leftOn', 'rightOn', 'where', ...Object.keys(SETTINGS)];

export class JoinVerb<Kind extends FrameKind> {
  /**
   * Pairs the rows of this frame with those of another whose keys are equal. The result follows the order of this
   * frame, or of the other in a right join.
   *
   * @example flights.join(airports, { leftOn: 'origin', rightOn: 'iata', how: 'left' })
   */
  join<
    Left,
    Right,
    const On extends JoinKeys<Shared<Left, Right>> = never,
    const LeftOn extends JoinKeys<Left> = never,
    const RightOn extends JoinKeys<Right> = never,
    How extends JoinKind = 'inner',
    Suffix extends string = '_right',
    Coalesce extends boolean = How extends 'full' ? false : true,
  >(
    this: HasRows<Left>,
    other: Frames<Right>[Kind extends 'lazy' ? FrameKind : Kind],
    options: JoinOptions<Left, Right, On, LeftOn, RightOn, How, Suffix, Coalesce>,
  ): Frames<Joined<Left, Right, KeyNames<On | LeftOn>, KeyNames<On | RightOn>, How, Suffix, Coalesce>>[Kind];
  join(this: Tabular<unknown, Kind>, other: unknown, given: unknown): unknown {
    const right = this.queryOf(other, 'join');
    const { on, leftOn, rightOn, where, ...settings } = checkOptionNames(OPTION_NAMES, given, 'join');
    if (on !== undefined && (leftOn ?? rightOn) !== undefined) {
      throw new SchemaError('join: give either on, or leftOn and rightOn, not both.');
    }
    const { how, suffix, coalesce, nullsEqual } = resolveOptions(SETTINGS, settings, 'join');
    return this.follow({
      kind: 'join',
      inputs: [this.query, right],
      how,
      leftOn: keyTerms('join', [on ?? leftOn ?? []]),
      rightOn: keyTerms('join', [on ?? rightOn ?? []]),
      where: where === undefined ? null : conditionTerm('join: where', [where]),
      suffix,
      coalesce: coalesce ?? null,
      nullsEqual,
    });
  }
}
