import { inspect } from 'node:util';
import { describe, expect, it } from 'vitest';
import { Frame, Index, IndexHierarchy, SchemaError, Series } from '../../src/index.js';
import { expectError } from '../surface/errors.js';

const lines = (text: string) => text.trimEnd().split('\n');

const frame = Frame.fromRows([[1, 2.5, null]], {
  index: IndexHierarchy.fromTuples([['東京', new Date('2024-03-01')]], {
    names: ['city', 'day'],
    dtypes: ['string', 'date'],
  }),
  columnIndex: IndexHierarchy.fromTuples(
    [
      ['mm', 2023],
      ['mm', 2024],
      ['note', null],
    ],
    { names: ['kind', 'year'] },
  ),
});

describe('a terminal', () => {
  it('shows hierarchies on both axes', () => {
    expect(lines(inspect(frame))).toEqual([
      'Frame: 1 row × 3 columns by kind, year',
      '┌────────┬────────────╥───────┬─────────┬──────┐',
      '│        │            ║    mm │      mm │ note │',
      '│ city   │ day        ║  2023 │    2024 │      │',
      '│ string │ date       ║ int64 │ float64 │ null │',
      '├────────┼────────────╫───────┼─────────┼──────┤',
      '│ 東京   │ 2024-03-01 ║     1 │     2.5 │ null │',
      '└────────┴────────────╨───────┴─────────┴──────┘',
    ]);
  });

  it('leaves out values before labels', () => {
    expect(lines(frame.toString({ maxWidth: 36 })).at(-2)).toBe('│ 東京   │ 2024-03-01 ║     1 │ … │');
  });

  it('shows an index, and tells mixed labels apart', () => {
    const shown = lines(inspect(Index.from([1, '1', ['a', 2]])));
    expect([shown[0], ...shown.slice(5, -1)]).toEqual([
      'Index: 3 labels',
      '│ 1        │',
      "│ '1'      │",
      "│ ['a', 2] │",
    ]);
  });

  it.each([
    [0, '3'],
    [2, '2.67'],
  ])('shows at most %i decimals', (maxDecimals, text) => {
    expect(Series.from([8 / 3]).toString({ maxDecimals })).toContain(` ${text} │`);
  });
});

describe('markup', () => {
  it('has the levels of both axes', () => {
    expect(lines(frame.toMarkdown({ nullText: 'n/a', decimals: 2 }))).toEqual([
      '| city | day | mm / 2023 | mm / 2024 | note |',
      '| --- | --- | ---: | ---: | --- |',
      '| 東京 | 2024-03-01 | 1 | 2.50 | n/a |',
    ]);
    expect(lines(frame.toLatex()).slice(2, 4)).toEqual([
      ' &  & \\multicolumn{2}{c}{mm} & note \\\\',
      'city & day & 2023 & 2024 &  \\\\',
    ]);
    expect(frame.toHtml()).toContain('<th scope="col" colspan="2">mm</th><th scope="col">note</th></tr>');
    expect(frame.toHtml()).toContain('<tr><th scope="row">東京</th><th scope="row">2024-03-01</th><td');
    expect(lines(frame.loc('東京', 'note').toRst()).slice(3)).toEqual([
      '| city | day        |      |',
      '+======+============+======+',
      '| 東京 | 2024-03-01 |      |',
      '+------+------------+------+',
    ]);
  });

  it('has every row, and labels only if they are wanted', () => {
    expect(lines(Series.fromValue(1, 100).toMarkdown())).toHaveLength(102);
    expect(lines(frame.toMarkdown({ index: false })).at(-1)).toBe('| 1 | 2.5 |  |');
  });

  it.each([
    ['toMarkdown', '*a* _b_ c_d|[e](f)<g>&\\\nh', '\\*a\\* \\_b\\_ c_d\\|\\[e](f)\\<g>\\&\\\\<br>h'],
    ['toHtml', '<b a="\'">&\n', '&lt;b a=&quot;&#39;&quot;&gt;&amp;<br>'],
    ['toLatex', '[5%] $a_b^{#}$ & \\x', '{[}5\\%] \\$a\\_b\\textasciicircum{}\\{\\#\\}\\$ \\& \\textbackslash{}x'],
    ['toRst', '.. *a* `b`_ |c|\n::', '\\ .. \\*a\\* \\`b\\`\\_ \\|c\\|\\\\n:\\:'],
    ['toRst', '1. one', '\\ 1. one'],
    ['toRst', '\\', '\\ \\\\'],
  ] as const)('%s escapes %j in values, labels and names', (method, text, escaped) => {
    const written = Frame.fromColumns({ [text]: [text] }, { index: [text] })[method]();
    expect(written.split(escaped)).toHaveLength(4);
  });

  it('escapes the title, the class and the styles of a page', () => {
    const evil = '"></title><img>';
    const page = Frame.fromColumns({ a: [1] }, { name: evil }).toHtml({
      page: true,
      className: evil,
      style: () => evil,
    });
    expect(page.split('&quot;&gt;&lt;/title&gt;&lt;img&gt;')).toHaveLength(4);
  });

  it('shows no rows, and no columns', () => {
    expect(Frame.fromColumns({ a: [] }).toRst()).toBe('+---+\n| a |\n+---+\n');
    const none = Frame.fromColumns({});
    expect([none.toMarkdown(), none.toLatex(), none.toRst()]).toEqual(['', '', '']);
  });

  it('checks its options', () => {
    expectError(() => frame.toLatex({ decimals: 101 }), SchemaError, "toLatex: the option 'decimals'", 'from 0 to 20');
  });
});
