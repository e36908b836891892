import { Frame, Index } from '../../../src/index.js';
import { members, onEach } from '../accessors.js';
import type { Members, Section } from '../entry.js';

const patternMembers = (...lists: Parameters<typeof members>): Members => ({
  ...members(...lists),
  'static-frame Series': [],
});

export default {
  title: 'Regular expressions',
  entries: [
    {
      from: {
        'static-frame Frame': ['via_re.*'],
        'static-frame Series': ['via_re.*'],
        'static-frame Index': ['via_re.*'],
      },
      call: 'series.str, frame.str, index.str',
      note: "A pattern is the first argument of each method: text in RE2's syntax, or a `RegExp`.",
      run: () => [
        Frame.fromColumns({ p: ['A'], q: ['b'] })
          .str.contains('(?i)a')
          .toRows(),
        Index.from(['A', 'b']).str.contains(/a/i).toArray(),
      ],
      gives: [[[true, false]], [true, false]],
    },
    {
      from: patternMembers(['via_re.search'], ['str.contains'], ['str.contains']),
      call: 'series.str.contains(pattern, { start, end })',
      run: () => onEach(['a1', '1a'], (it) => it.str.contains('\\d', { start: 1 })),
      gives: [true, false],
    },
    {
      from: patternMembers(['via_re.match'], ['str.match']),
      call: "series.str.contains(pattern, { anchor: 'start' })",
      run: () => onEach(['a1', '1a'], (it) => it.str.contains('\\d', { anchor: 'start' })),
      gives: [false, true],
    },
    {
      from: patternMembers(['via_re.fullmatch'], ['str.fullmatch']),
      call: "series.str.contains(pattern, { anchor: 'both' })",
      run: () => onEach(['12', '1a'], (it) => it.str.contains('\\d+', { anchor: 'both' })),
      gives: [true, false],
    },
    {
      from: patternMembers(['via_re.split']),
      call: 'series.str.split(pattern, { literal: false, groups: true, limit })',
      run: () => onEach(['a1b2c'], (it) => it.str.split('(\\d)', { literal: false, groups: true, limit: 1 })),
      gives: [['a', '1', 'b2c']],
    },
    {
      from: patternMembers(
        ['via_re.findall'],
        ['str.findall', 'str.extractall'],
        ['str.extract_all', 'str.extract_groups'],
      ),
      call: 'series.str.extractAll(pattern), series.str.extractGroups(pattern, { all: true })',
      run: () => [
        onEach(['a1 b2'], (it) => it.str.extractAll('\\d')),
        onEach(['a1 b2'], (it) => it.str.extractGroups('(\\w)(\\d)', { all: true })),
      ],
      gives: [
        [['1', '2']],
        [
          [
            { 1: 'a', 2: '1' },
            { 1: 'b', 2: '2' },
          ],
        ],
      ],
    },
    {
      from: patternMembers(['via_re.sub']),
      call: 'series.str.replaceAll(pattern, by), series.str.replaceWith(pattern, fn, { n })',
      note: 'A group is `$1`, not `\\1`.',
      run: () => [
        onEach(['a1b2'], (it) => it.str.replaceAll('(\\d)', '<$1>')),
        onEach(['a1b2'], (it) => it.str.replaceWith('\\d', (digit) => digit + digit, { n: 1 })),
      ],
      gives: [['a<1>b<2>'], ['a11b2']],
    },
    {
      from: patternMembers(['via_re.subn']),
      call: 'series.str.replaceAll(pattern, by), series.str.countMatches(pattern)',
      run: () => [
        onEach(['a1b2'], (it) => it.str.replaceAll('\\d', '')),
        onEach(['a1b2'], (it) => it.str.countMatches('\\d')),
      ],
      gives: [['ab'], [2]],
    },
  ],
} satisfies Section;
