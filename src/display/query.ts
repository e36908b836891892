/** Expressions and queries as the calls that make them. No source is opened, so this cannot fail or wait. */
import { showValue } from '../../exec/values/kinds.js';
import type { Direction } from '../../planner/expr/nodes.js';
import type { SelectorNode } from '../../planner/expr/selector.js';
import type { Term } from '../../planner/expr/term.js';
import type { Options } from '../../planner/functions/row.js';
import type { Query } from '../../planner/plan/query.js';
import { foldUp } from '../../planner/tree.js';
import { type Dtype, formatDtype } from '../../planner/types/dtype.js';
import { showScalar } from '../../planner/types/text.js';
import { escapeControls } from './text.js';

const LONGEST_TEXT = 400;
const MOST_STEPS = 20;

export function showTerm(root: Term): string {
  return foldUp<Term, string>(root, (term, inputs) => shortened(callText(term, inputs)));
}

/** Spelt out in full, an expression that shares its parts could be exponentially long. */
function shortened(text: string): string {
  return text.length <= LONGEST_TEXT ? text : `${text.slice(0, LONGEST_TEXT / 2)}…${text.slice(-LONGEST_TEXT / 2)}`;
}

function callText(term: Term, inputs: readonly string[]): string {
  switch (term.kind) {
    case 'name':
      return `col(${quoted(term.name)})`;
    case 'text':
      return `expr(${quoted(term.text)})`;
    case 'literal':
      return `lit(${operandText(term, '')})`;
    case 'selector':
      return showSelector(term.selector);
    case 'gathered':
      return showTerm(term.build(term.parts));
    case 'renamed':
      return `${inputs[0]}.name.${term.text}`;
    case 'alias':
      return `${inputs[0]}.alias(${quoted(term.name)})`;
    case 'arrange':
      return `${inputs[0]}.${term.how}(${inputs.slice(1).join(', ')})`;
    case 'over':
      return overText(term.directions, inputs);
  }
  const operands = term.inputs.map((input, i) => operandText(input, inputs[i]));
  if (term.fn === 'case') return whenText(operands);
  if (term.fn === 'shift' && operands.length > 2) operands[2] = `{ fillValue: ${operands[2]} }`;
  if (inputs.length === 0) return `${term.fn}()`;
  const args =
    term.fn === 'cast'
      ? [formatDtype(term.options.to as Dtype)]
      : term.fn === 'map'
        ? ['fn']
        : [...operands.slice(1), ...optionsText(term.options)];
  return `${inputs[0]}.${term.fn}(${args.join(', ')})`;
}

function showSelector(root: SelectorNode): string {
  return foldUp<SelectorNode, string>(root, (node, [first = 'col([])', ...others]) => {
    if (node.kind === 'where') return escapeControls(node.text);
    if (node.kind === 'star') return "col('*')";
    return shortened(
      node.kind === 'names'
        ? `col(${node.names.map(quoted).join(', ')})`
        : `${first}.${node.kind}(${others.join(', ')})`,
    );
  });
}

function overText(directions: readonly Direction[], [operand, ...keys]: readonly string[]): string {
  const orderBy = keys.splice(keys.length - directions.length);
  const listed = (name: string, flags: boolean[], usual: boolean): string =>
    flags.every((flag) => flag === usual) ? '' : `, ${name}: [${flags.join(', ')}]`;
  const descending = listed(
    'descending',
    directions.map((key) => key.descending),
    false,
  );
  const nullsLast = listed(
    'nullsLast',
    directions.map((key) => !key.nullsFirst),
    true,
  );
  const options = orderBy.length > 0 ? [`{ orderBy: [${orderBy.join(', ')}]${descending}${nullsLast} }`] : [];
  return `${operand}.over(${[...keys, ...options].join(', ')})`;
}

function operandText(term: Term, text: string): string {
  if (term.kind !== 'literal') return text;
  return term.value === null ? 'null' : escapeControls(showScalar(term.value, term.dtype));
}

function whenText(operands: readonly string[]): string {
  const methodAt = (i: number): string => (i === operands.length - 1 ? 'otherwise' : i % 2 === 0 ? 'when' : 'then');
  return operands.map((operand, i) => `${methodAt(i)}(${operand})`).join('.');
}

function optionsText(options: Options): string[] {
  const entries = Object.entries(options).map(([name, value]) => `${name}: ${showValue(value)}`);
  return entries.length > 0 ? [`{ ${entries.join(', ')} }`] : [];
}

function quoted(text: string): string {
  return `'${escapeControls(text)}'`;
}

/** The steps that lead to a query's result, first to last. The other side of a join is left out. */
export function showSteps(last: Query): string[] {
  const steps: string[] = [];
  let query: Query | undefined = last;
  for (; query && steps.length < MOST_STEPS; query = startsChain(query) ? undefined : query.inputs[0]) {
    steps.push(shortened(stepText(query)));
  }
  if (query) steps.push('…');
  return steps.reverse();
}

function startsChain({ kind }: Query): boolean {
  return kind === 'source' || kind === 'sql' || kind === 'concat';
}

function stepText(query: Query): string {
  const terms = (list: readonly Term[]): string => list.map(showTerm).join(', ');
  const names = (list: readonly SelectorNode[]): string =>
    list.flatMap((node) => (node.kind === 'names' ? node.names.map(quoted) : showSelector(node))).join(', ');
  switch (query.kind) {
    case 'source':
      return 'scan';
    case 'sql':
      return `sql ${escapeControls(query.text.replace(/\s+/g, ' ').trim())}`;
    case 'concat':
      return `concat of ${query.inputs.length}`;
    case 'filter':
      return `filter ${showTerm(query.predicate)}`;
    case 'select':
    case 'withColumns':
      return `${query.kind} ${terms(query.terms)}`;
    case 'drop':
      return `drop ${names(query.columns)}`;
    case 'rename':
      return `rename ${[...query.names].map(([from, to]) => `${quoted(from)} to ${quoted(to)}`).join(', ')}`;
    case 'groupBy':
      return `groupBy ${terms(query.keys)} agg ${terms(query.terms)}`;
    case 'groupByDynamic':
      return `groupByDynamic ${quoted(query.column)} every ${quoted(query.windows.every)} agg ${terms(query.terms)}`;
    case 'upsample':
      return `upsample ${quoted(query.column)} every ${quoted(query.every)}`;
    case 'join':
      return `${query.how} join${query.leftOn.length > 0 ? ` on ${terms(query.leftOn)}` : ''}`;
    case 'sort':
      return `sort ${query.keys.map(({ term, descending }) => showTerm(term) + (descending ? ' descending' : '')).join(', ')}`;
    case 'slice':
      return `slice from ${query.offset}${query.length === null ? '' : `, length ${query.length}`}`;
    case 'unique':
    case 'dropNulls':
      return `${query.kind} ${names(query.subset ?? [])}`.trimEnd();
    case 'explode':
    case 'unnest':
      return `${query.kind} ${names(query.columns ?? [])}`.trimEnd();
    case 'unpivot':
      return `unpivot ${names(query.on ?? [])}`.trimEnd();
    case 'joinAsof':
      return `joinAsof on ${showTerm(query.leftOn)}${query.leftBy.length > 0 ? ` by ${terms(query.leftBy)}` : ''}`;
    case 'describe':
    case 'reverse':
    case 'loc':
    case 'sample':
    case 'mapBatches':
      return query.kind;
    case 'labels':
      return query.labelling ? `setIndex ${query.labelling.columns.map(quoted).join(', ')}` : 'resetIndex';
    case 'rowIndex':
      return `withRowIndex ${quoted(query.name)}`;
  }
}
