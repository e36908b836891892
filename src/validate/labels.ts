/** The rules on which labels a container has, and in what order. */
import { listRows } from '../../exec/column/rows.js';
import { columnsOfQuery } from '../../exec/runtime/query.js';
import type { ValidationIssue } from '../../planner/errors.js';
import { oneOf, resolveOptions } from '../../planner/functions/options.js';
import { showLabel } from '../labelled/errors.js';
import { labelsOfNames } from '../labelled/frame/column-labels.js';
import { Frame } from '../labelled/frame/core.js';
import { Index } from '../labelled/index/core.js';
import { rowsWith } from '../labelled/index/select.js';
import { Series } from '../labelled/series/core.js';
import { splitOptions } from '../lazy/arguments.js';
import { LazyFrame } from '../lazy/lazy-frame.js';
import { mismatch, under, wrongKind } from './report.js';
import { listed, rest } from './rest.js';
import { Rule } from './rule.js';

const OPTIONS = { axis: oneOf('columns', 'rows') };

/**
 * The labels must be just these, in this order, where `Require.rest` stands for any labels or none. Each may also be a
 * `Set` of labels or a `RegExp`. Of a frame it means the columns, unless `{ axis: 'rows' }` comes last.
 *
 * @example Require.labelsOrder('id', Require.rest, 'total')
 */
export function labelsOrder(...labels: unknown[]): Rule {
  return labelRule('Require.labelsOrder', labels, orderIssues);
}

/**
 * Each of these must match a label, in any order: a label itself, a `Set` any of its own, and a `RegExp` a string. Of a
 * frame it means the columns, unless `{ axis: 'rows' }` comes last.
 *
 * @example Require.labelsMatch('id', new Set(['lat', 'latitude']), /^price/)
 */
export function labelsMatch(...matchers: unknown[]): Rule {
  return labelRule('Require.labelsMatch', matchers, (index, wanted) =>
    wanted
      .filter((matcher) => matcher !== rest && positionsMatching(index, matcher).size === 0)
      .map((matcher) => ({
        message: `There must be a label that is ${showMatcher(matcher)}, but there is none.`,
        path: [],
      })),
  );
}

function labelRule(
  method: string,
  args: readonly unknown[],
  issuesOf: (index: Index, matchers: readonly unknown[]) => ValidationIssue[],
): Rule {
  const [given, options] = splitOptions(args);
  const { axis } = resolveOptions(OPTIONS, options, method);
  const matchers = listed(given);
  return new Rule(function* (value) {
    if (value instanceof Index) return issuesOf(value, matchers);
    if (value instanceof Series || (value instanceof Frame && axis === 'rows'))
      return under(['index'], issuesOf(value.index, matchers));
    if (value instanceof Frame) return under(['columns'], issuesOf(value.columnIndex, matchers));
    if (!(value instanceof LazyFrame) || axis === 'rows') return wrongKind('a Frame, a Series or an Index', value);
    const columns = yield* columnsOfQuery(value.query);
    return under(['columns'], issuesOf(labelsOfNames(columns.map(({ name }) => name)), matchers));
  });
}

/** The gaps cut the pattern into runs. The first and the last are tied to the ends, and each other takes the first place that fits. */
function orderIssues(index: Index, pattern: readonly unknown[]): ValidationIssue[] {
  const runs: unknown[][] = [[]];
  for (const matcher of pattern) {
    if (matcher === rest) runs.push([]);
    else runs[runs.length - 1].push(matcher);
  }
  const issues = runIssues(index, runs[0], 0);
  let next = runs[0].length;
  if (runs.length === 1) {
    if (index.length > next)
      issues.push({ message: `The labels must end here, but go on with ${showLabel(index.iat(next))}.`, path: [next] });
    return issues;
  }
  const last = runs[runs.length - 1];
  const end = index.length - last.length;
  for (const run of runs.slice(1, -1).filter(({ length }) => length > 0)) {
    const places = run.map((matcher) => positionsMatching(index, matcher));
    const fits = (start: number): boolean =>
      start >= next && start + run.length <= end && places.every((each, i) => each.has(start + i));
    const start = [...places[0]].find(fits);
    if (start !== undefined) next = start + run.length;
    else {
      const message = `The labels must have ${run.map(showMatcher).join(' and then ')} from position ${next} on, ahead of those that must follow, but do not.`;
      issues.push({ message, path: [] });
    }
  }
  return issues.concat(runIssues(index, last, Math.max(next, end)));
}

/** Where the labels from `start` on differ from a run of matchers. */
function runIssues(index: Index, run: readonly unknown[], start: number): ValidationIssue[] {
  return run.flatMap((matcher, i) => {
    const position = start + i;
    if (positionsMatching(index, matcher).has(position)) return [];
    const actual = position < index.length ? showLabel(index.iat(position)) : 'missing';
    return [mismatch('The label', showMatcher(matcher), actual, [position])];
  });
}

/** The positions, which ascend. A label matches what it would select in `loc`. */
function positionsMatching(index: Index, matcher: unknown): Set<number> {
  if (matcher instanceof RegExp) {
    const positions = new Set<number>();
    // Unlike `test`, `search` keeps no state in a global pattern.
    for (const [position, label] of index.toArray({ int64: 'bigint' }).entries())
      if (typeof label === 'string' && label.search(matcher) >= 0) positions.add(position);
    return positions;
  }
  const labels = matcher instanceof Set ? [...matcher] : [matcher];
  return new Set(labels.flatMap((label) => [...listRows(rowsWith(index, label))]).sort((a, b) => a - b));
}

function showMatcher(matcher: unknown): string {
  if (matcher instanceof RegExp) return `like ${matcher}`;
  return matcher instanceof Set ? `one of ${showLabel([...matcher])}` : showLabel(matcher);
}
