import { Frame, guard, Index, Require, type Rule, type ValidationError } from '../../../src/index.js';
import type { Section } from '../entry.js';

const good = Index.from([1024, 2048, 4096], { name: 'y' });
const bad = Index.from([0, 1024, -2048, 4096]);
const frame = Frame.fromColumns({ a: [0, 2, 4], b: [1, 3, 5] });
const verdicts = (rule: Rule) => [rule.test(good), rule.test(bad)];
const failureOf = (call: () => unknown) =>
  Promise.resolve()
    .then(call)
    .catch((error) => error) as Promise<ValidationError>;

export default {
  title: 'Validating',
  entries: [
    {
      from: { 'static-frame Require': ['Apply'] },
      call: 'Require.apply(predicate)',
      run: () => verdicts(Require.apply((index: Index<number>) => index.gt(0))),
      gives: [true, false],
    },
    {
      from: { 'static-frame Require': ['LabelsMatch'] },
      call: 'Require.labelsMatch(label, set, pattern)',
      note: "Of a frame it means the columns, unless `{ axis: 'rows' }`.",
      run: () => verdicts(Require.labelsMatch(4096, new Set([1, 2048]))),
      gives: [true, false],
    },
    {
      from: { 'static-frame Require': ['LabelsOrder'] },
      call: 'Require.labelsOrder(first, Require.rest, last)',
      run: () => verdicts(Require.labelsOrder(1024, Require.rest, 4096)),
      gives: [true, false],
    },
    {
      from: { 'static-frame Require': ['Len'] },
      call: 'Require.len(length)',
      run: () => verdicts(Require.len(3)),
      gives: [true, false],
    },
    {
      from: { 'static-frame Require': ['Name'] },
      call: 'Require.name(name)',
      run: () => verdicts(Require.name('y')),
      gives: [true, false],
    },
    {
      from: { 'static-frame Require': ['Shape'] },
      call: 'Require.shape(height, Require.rest)',
      run: () => [frame, frame.head(2), good].map((each) => Require.shape(3, Require.rest).test(each)),
      gives: [true, false, false],
    },
    {
      from: { 'static-frame CallGuard': ['check'] },
      call: 'guard(fn, { args, returns })',
      note: 'Types are gone at run time, so the rules are given as values.',
      async run() {
        const last = guard((index: Index) => index.last(), { args: [Require.len(3)] });
        return [last(good), (await failureOf(() => last(bad))).name];
      },
      gives: [4096, 'ValidationError'],
    },
    {
      from: { 'static-frame CallGuard': ['warn'] },
      call: "guard(fn, { args, mode: 'warn' })",
      run() {
        const warnings: string[] = [];
        const onWarning = ({ name }: Error) => warnings.push(name);
        return [
          guard((index: Index) => index.last(), { args: [Require.len(3)], mode: 'warn', onWarning })(bad),
          warnings,
        ];
      },
      gives: [4096, ['ValidationError']],
    },
    {
      from: { 'static-frame (module)': ['ClinicError'] },
      call: 'ValidationError',
      note: 'Its `issues` are the failures, each with a `path`.',
      run: async () => (await failureOf(() => Require.dtype('bool').check(frame))).issues.map(({ path }) => path),
      gives: [['a'], ['b']],
    },
    {
      from: { 'static-frame Frame': ['via_type_clinic.*'] },
      call: 'Require.schema(frame.schema).check(other)',
      run: () => [
        Require.schema(frame.schema).check(frame.head(1)).height,
        Require.schema(frame.schema).test(frame.drop('a')),
      ],
      gives: [1, false],
    },
    {
      from: { 'static-frame Index': ['via_type_clinic.*'] },
      call: 'Require.dtype(index.dtype).check(other)',
      run: () => [Require.dtype(good.dtype).check(bad).length, Require.dtype(good.dtype).test(Index.from(['a']))],
      gives: [4, false],
    },
    {
      from: { 'static-frame (module)': ['TFrameAny'] },
      call: 'Frame',
      note: 'With no type argument it is the type of any frame. `Require.schema({})` is the rule.',
      run: () => [frame satisfies Frame, good].map((each) => Require.schema({}).test(each)),
      gives: [true, false],
    },
  ],
} satisfies Section;
