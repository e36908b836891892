import { Frame, Index, IndexHierarchy, Series, setDisplayDefaults } from '../../../src/index.js';
import type { Section } from '../entry.js';

const series = Series.from([1, 2], { index: ['a', 'b'], name: 'x' });
const frame = Frame.fromColumns({ x: series });
const hierarchy = IndexHierarchy.fromTuples(
  [
    ['a', 1],
    ['b', 2],
  ],
  { names: ['k', 'x'] },
);
const containers = [frame, series, hierarchy];
const hasRow = (text: string) => /b +[║│] +2/.test(text);

export default {
  title: 'Showing and comparing',
  entries: [
    {
      from: {
        'static-frame Frame': ['display'],
        'static-frame Series': ['display'],
        'static-frame Index': ['display.*'],
        'static-frame IndexHierarchy': ['display'],
        'static-frame (module)': ['Display'],
        'saddle Index': ['print', 'stringify', 'toString'],
        'data-forge ISeries': ['toString'],
        'mir Series': ['toString'],
        'pandas DataFrame': ['to_string'],
        'pandas Series': ['to_string'],
      },
      call: 'container.toString()',
      note: '`console.log` shows the same.',
      run: () => [
        ...containers.map((each) => hasRow(each.toString())),
        Index.from(['label']).toString().includes('│ label'),
      ],
      gives: [true, true, true, true],
    },
    {
      from: {
        'static-frame Frame': ['display_tall', 'display_wide'],
        'static-frame Series': ['display_tall', 'display_wide'],
        'static-frame IndexHierarchy': ['display_tall', 'display_wide'],
        'static-frame (module)': ['DisplayConfig'],
      },
      call: 'container.toString({ maxRows: Infinity, maxWidth: Infinity })',
      run: () =>
        containers.map((each) =>
          [{ maxRows: 1 }, { maxWidth: 12 }, { maxRows: Infinity, maxWidth: Infinity }].map((limits) =>
            hasRow(each.toString(limits)),
          ),
        ),
      gives: Array(3).fill([false, false, true]),
    },
    {
      from: { 'static-frame (module)': ['DisplayActive'] },
      call: 'setDisplayDefaults({ maxRows })',
      run() {
        const before = setDisplayDefaults({ maxRows: 1 });
        return [hasRow(`${frame}`), setDisplayDefaults(before), hasRow(`${frame}`)];
      },
      gives: [false, { maxRows: 1 }, true],
    },
    {
      from: {
        'static-frame Frame': ['to_html'],
        'static-frame Series': ['to_html'],
        'static-frame IndexHierarchy': ['to_html'],
        'pandas DataFrame': ['to_html'],
      },
      call: 'container.toHtml()',
      run: () => containers.map((each) => /^<table>.*>b<\/t[hd]><td[^>]*>2<\/td>/s.test(each.toHtml())),
      gives: [true, true, true],
    },
    {
      from: {
        'static-frame Frame': ['to_html_datatables'],
        'static-frame Series': ['to_html_datatables'],
        'static-frame IndexHierarchy': ['to_html_datatables'],
      },
      call: 'container.toHtml({ page: true })',
      note: 'Gives the text of a page that searches and sorts, and loads nothing.',
      run: () =>
        containers.map((each) => /^<!doctype html>.*<input type="search".*<table>/s.test(each.toHtml({ page: true }))),
      gives: [true, true, true],
    },
    {
      from: { 'static-frame (module)': ['StyleConfig'], 'pandas DataFrame': ['style'] },
      call: 'frame.toHtml({ className, style })',
      run: () =>
        frame
          .toHtml({ style: (value, row, column) => (value === 2 ? `--at: ${row}${column}` : undefined) })
          .match(/--at.*?</g),
      gives: ['--at: bx">2<'],
    },
    {
      from: {
        'static-frame Frame': ['to_markdown'],
        'pandas DataFrame': ['to_markdown'],
        'pandas Series': ['to_markdown'],
      },
      call: 'container.toMarkdown()',
      run: () => frame.toMarkdown(),
      gives: '|  | x |\n| --- | ---: |\n| a | 1 |\n| b | 2 |\n',
    },
    {
      from: { 'static-frame Frame': ['to_latex'], 'pandas DataFrame': ['to_latex'], 'pandas Series': ['to_latex'] },
      call: 'container.toLatex()',
      run: () => frame.head(1).toLatex(),
      gives: '\\begin{tabular}{lr}\n\\hline\n & x \\\\\n\\hline\na & 1 \\\\\n\\hline\n\\end{tabular}\n',
    },
    {
      from: { 'static-frame Frame': ['to_rst'] },
      call: 'container.toRst()',
      run: () => frame.head(1).toRst(),
      gives: '+---+---+\n|   | x |\n+===+===+\n| a | 1 |\n+---+---+\n',
    },
    {
      from: {
        'static-frame Frame': ['interface'],
        'static-frame Series': ['interface'],
        'static-frame IndexHierarchy': ['interface'],
      },
      call: 'Object.getOwnPropertyNames(Frame.prototype)',
      note: 'An editor lists every member with its documentation.',
      run: () => [Frame, Series, Index].map(({ prototype }) => Object.getOwnPropertyNames(prototype).includes('loc')),
      gives: [true, true, true],
    },
    {
      from: {
        'static-frame Frame': ['to_visidata'],
        'static-frame Series': ['to_visidata'],
        'static-frame IndexHierarchy': ['to_visidata'],
      },
      standIn: '`toHtml({ page: true })`, or `writeCsv` for a viewer',
    },
    {
      from: {
        'static-frame Frame': ['equals'],
        'static-frame Series': ['equals'],
        'static-frame SeriesHE': ['__eq__'],
        'static-frame Index': ['equals'],
        'static-frame IndexHierarchy': ['equals'],
        'saddle Index': ['equals'],
        'mir Series': ['opEquals'],
        'pandas DataFrame': ['equals'],
        'pandas Series': ['equals'],
        'pandas Index': ['equals', 'identical'],
        'polars DataFrame': ['equals'],
        'polars Series': ['equals'],
      },
      call: 'container.equals(other, { checkDtypes, checkNames })',
      note: 'Dtypes and names count only if asked for.',
      run: () =>
        [...containers, series.index].map((each) => [each.equals(each.iloc([0, 1])), each.equals(each.iloc(0))]),
      gives: Array(4).fill([true, false]),
    },
    {
      from: {
        'static-frame Frame': ['via_hashlib.*'],
        'static-frame SeriesHE': ['__hash__'],
        'static-frame Index': ['via_hashlib.*'],
        'static-frame (module)': ['FrameHE'],
        'saddle Index': ['hashCode'],
      },
      call: 'container.contentHash({ algorithm })',
      note: 'Gives text, which can key a `Map`.',
      run: () =>
        [frame, series, series.index].map(
          (each) => new Set([each, each.iloc([0, 1]), each.iloc(0)].map((made) => made.contentHash())).size,
        ),
      gives: [2, 2, 2],
    },
  ],
} satisfies Section;
