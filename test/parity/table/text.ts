import { Frame, IndexHierarchy, Series } from '../../../src/index.js';
import { members, onEach } from '../accessors.js';
import type { Section } from '../entry.js';

export default {
  title: 'Text',
  entries: [
    {
      from: { 'static-frame Frame': ['via_str.*'], 'static-frame Index': ['via_str.*'], 'pandas Index': ['str'] },
      call: 'frame.str, index.str, hierarchy.toFrame().str',
      note: 'They have the methods below. An index gives a series under its labels; `level(i)` picks one level of a hierarchy.',
      run: () => [
        Frame.fromColumns({ p: ['a'], q: ['b'] })
          .str.toUppercase()
          .toRows(),
        IndexHierarchy.fromTuples([['a', 'b']])
          .toFrame()
          .str.toUppercase()
          .toRows(),
      ],
      gives: [[['A', 'B']], [['A', 'B']]],
    },
    {
      from: members(['via_str.lower'], ['str.lower'], ['str.to_lowercase']),
      call: 'series.str.toLowercase()',
      run: () => onEach(['ÄB c'], (it) => it.str.toLowercase()),
      gives: ['äb c'],
    },
    {
      from: members(['via_str.upper'], ['str.upper'], ['str.to_uppercase']),
      call: 'series.str.toUppercase()',
      run: () => onEach(['straße'], (it) => it.str.toUppercase()),
      gives: ['STRASSE'],
    },
    {
      from: members(['via_str.title'], ['str.title'], ['str.to_titlecase']),
      call: 'series.str.toTitlecase()',
      run: () => onEach(['an oLD-cat'], (it) => it.str.toTitlecase()),
      gives: ['An Old-Cat'],
    },
    {
      from: members(['via_str.capitalize'], ['str.capitalize']),
      call: 'series.str.capitalize()',
      run: () => onEach(['an OLD cat'], (it) => it.str.capitalize()),
      gives: ['An old cat'],
    },
    {
      from: members(['via_str.swapcase'], ['str.swapcase']),
      call: 'series.str.swapCase()',
      run: () => onEach(['aB1'], (it) => it.str.swapCase()),
      gives: ['Ab1'],
    },
    {
      from: members(['via_str.len'], ['str.len'], ['str.len_chars']),
      call: 'series.str.lenChars()',
      run: () => onEach(['a😀', ''], (it) => it.str.lenChars()),
      gives: [2, 0],
    },
    {
      from: members(['via_str.isalnum'], ['str.isalnum']),
      call: 'series.str.isAlnum()',
      run: () => onEach(['a1', 'a 1', ''], (it) => it.str.isAlnum()),
      gives: [true, false, false],
    },
    {
      from: members(['via_str.isalpha'], ['str.isalpha']),
      call: 'series.str.isAlpha()',
      run: () => onEach(['aé', 'a1'], (it) => it.str.isAlpha()),
      gives: [true, false],
    },
    {
      from: members(['via_str.isdecimal'], ['str.isdecimal']),
      call: 'series.str.isDecimal()',
      run: () => onEach(['12', '²'], (it) => it.str.isDecimal()),
      gives: [true, false],
    },
    {
      from: members(['via_str.isdigit'], ['str.isdigit']),
      call: 'series.str.isDigit()',
      run: () => onEach(['²', '½'], (it) => it.str.isDigit()),
      gives: [true, false],
    },
    {
      from: members(['via_str.isnumeric'], ['str.isnumeric']),
      call: 'series.str.isNumeric()',
      run: () => onEach(['½', '1.5'], (it) => it.str.isNumeric()),
      gives: [true, false],
    },
    {
      from: members(['via_str.isspace'], ['str.isspace']),
      call: 'series.str.isSpace()',
      run: () => onEach([' \t', ''], (it) => it.str.isSpace()),
      gives: [true, false],
    },
    {
      from: members(['via_str.islower'], ['str.islower']),
      call: 'series.str.isLower()',
      run: () => onEach(['a1', '1'], (it) => it.str.isLower()),
      gives: [true, false],
    },
    {
      from: members(['via_str.isupper'], ['str.isupper']),
      call: 'series.str.isUpper()',
      run: () => onEach(['A1', 'Ab'], (it) => it.str.isUpper()),
      gives: [true, false],
    },
    {
      from: members(['via_str.istitle'], ['str.istitle']),
      call: 'series.str.isTitle()',
      run: () => onEach(['Old Cat', 'Old cat'], (it) => it.str.isTitle()),
      gives: [true, false],
    },
    {
      from: members(['via_str.strip'], ['str.strip'], ['str.strip_chars']),
      call: 'series.str.stripChars(characters)',
      run: () => onEach(['xyaxy'], (it) => it.str.stripChars('yx')),
      gives: ['a'],
    },
    {
      from: members(['via_str.lstrip'], ['str.lstrip'], ['str.strip_chars_start']),
      call: 'series.str.stripCharsStart(characters)',
      run: () => onEach([' a '], (it) => it.str.stripCharsStart()),
      gives: ['a '],
    },
    {
      from: members(['via_str.rstrip'], ['str.rstrip'], ['str.strip_chars_end']),
      call: 'series.str.stripCharsEnd(characters)',
      run: () => onEach([' a '], (it) => it.str.stripCharsEnd()),
      gives: [' a'],
    },
    {
      from: members(['via_str.rjust'], ['str.rjust'], ['str.pad_start']),
      call: 'series.str.padStart(length, fill)',
      run: () => onEach(['ab'], (it) => it.str.padStart(4, '-')),
      gives: ['--ab'],
    },
    {
      from: members(['via_str.ljust'], ['str.ljust'], ['str.pad_end']),
      call: 'series.str.padEnd(length, fill)',
      run: () => onEach(['ab'], (it) => it.str.padEnd(4, '-')),
      gives: ['ab--'],
    },
    {
      from: members(['via_str.center'], ['str.center']),
      call: 'series.str.center(length, fill)',
      run: () => onEach(['ab'], (it) => it.str.center(5, '-')),
      gives: ['--ab-'],
    },
    {
      from: members(['via_str.zfill'], ['str.zfill'], ['str.zfill']),
      call: 'series.str.zfill(length)',
      run: () => onEach(['-7'], (it) => it.str.zfill(4)),
      gives: ['-007'],
    },
    {
      from: members(['via_str.startswith'], ['str.startswith'], ['str.starts_with']),
      call: 'series.str.startsWith(prefix, { start, end }), series.str.startsWithAny(prefixes)',
      run: () => [
        onEach(['abc', 'bcd'], (it) => it.str.startsWith('b', { start: 1 })),
        onEach(['abc', 'bcd'], (it) => it.str.startsWithAny(['b', 'z'])),
      ],
      gives: [
        [true, false],
        [false, true],
      ],
    },
    {
      from: members(['via_str.endswith'], ['str.endswith'], ['str.ends_with']),
      call: 'series.str.endsWith(suffix, { start, end }), series.str.endsWithAny(suffixes)',
      run: () => [
        onEach(['abc', 'bcd'], (it) => it.str.endsWith('b', { end: 2 })),
        onEach(['abc', 'bcd'], (it) => it.str.endsWithAny(['d', 'z'])),
      ],
      gives: [
        [true, false],
        [false, true],
      ],
    },
    {
      from: members(['via_str.count'], ['str.count'], ['str.count_matches']),
      call: 'series.str.countMatches(text, { literal: true, start, end })',
      run: () => onEach(['..a....'], (it) => it.str.countMatches('..', { literal: true, start: 1 })),
      gives: [2],
    },
    {
      from: members(['via_str.find'], ['str.find'], ['str.find']),
      call: 'series.str.find(text, { literal: true, start, end })',
      note: 'Gives null, not -1, if there is none.',
      run: () => onEach(['a.b.', 'c'], (it) => it.str.find('.', { literal: true, start: 2 })),
      gives: [3, null],
    },
    {
      from: members(['via_str.rfind'], ['str.rfind']),
      call: 'series.str.find(text, { literal: true, last: true })',
      run: () => onEach(['abab'], (it) => it.str.find('a', { literal: true, last: true })),
      gives: [2],
    },
    {
      from: members(['via_str.index', 'via_str.rindex'], ['str.index', 'str.rindex']),
      call: 'series.str.find(text, { literal: true, last, required: true })',
      run: () => [
        onEach(['abab'], (it) => it.str.find('b', { literal: true, required: true })),
        onEach(['abab'], (it) => it.str.find('b', { literal: true, last: true, required: true })),
      ],
      gives: [[1], [3]],
    },
    {
      from: members(['via_str.replace'], ['str.replace'], ['str.replace', 'str.replace_all']),
      call: 'series.str.replaceAll(text, by, { literal: true }), series.str.replace(text, by, { n })',
      note: 'Without `literal`, the text is a regular expression.',
      run: () => [
        onEach(['a.b.c.'], (it) => it.str.replaceAll('.', '-', { literal: true })),
        onEach(['a.b.c.'], (it) => it.str.replace('.', '-', { literal: true, n: 2 })),
      ],
      gives: [['a-b-c-'], ['a-b-c.']],
    },
    {
      from: members(['via_str.split'], ['str.split'], ['str.split']),
      call: 'series.str.split(separator, { limit })',
      run: () => onEach(['a,b,c'], (it) => it.str.split(',', { limit: 1 })),
      gives: [['a', 'b,c']],
    },
    {
      from: members(['via_str.rsplit'], ['str.rsplit']),
      call: 'series.str.split(separator, { limit, fromEnd: true })',
      run: () => onEach(['a,b,c'], (it) => it.str.split(',', { limit: 1, fromEnd: true })),
      gives: [['a,b', 'c']],
    },
    {
      from: members(['via_str.partition', 'via_str.rpartition'], ['str.partition', 'str.rpartition']),
      call: 'series.str.partition(separator, { last })',
      note: 'Gives a struct of `before`, `separator` and `after`.',
      run: () => [
        onEach(['a=b=c'], (it) => it.str.partition('=')),
        onEach(['a=b=c'], (it) => it.str.partition('=', { last: true })),
      ],
      gives: [[{ before: 'a', separator: '=', after: 'b=c' }], [{ before: 'a=b', separator: '=', after: 'c' }]],
    },
    {
      from: members(['via_str.encode'], ['str.encode']),
      call: 'series.str.toBytes(encoding, { errors })',
      run: () => onEach(['é€'], (it) => it.str.toBytes('iso-8859-2', { errors: 'ignore' })),
      gives: [Uint8Array.of(0xe9)],
    },
    {
      from: members(['via_str.decode'], ['str.decode']),
      call: 'series.bin.toText(encoding, { errors })',
      run: () => onEach([Uint8Array.of(0x61, 0xff)], (it) => it.bin.toText('utf-8', { errors: 'replace' })),
      gives: ['a\ufffd'],
    },
    {
      from: { 'data-forge ISeries': ['truncateStrings'], 'polars Series': ['str.head'] },
      call: 'series.str.head(n)',
      run: () => Series.from(['abc', 'd']).str.head(2).toArray(),
      gives: ['ab', 'd'],
    },
    {
      from: { 'data-forge ISeries': ['toStrings'] },
      call: 'series.formatAs(template), series.dt.strftime(format)',
      run: () => [
        Series.from([1234.5]).formatAs('{:,.2f}').toArray(),
        Series.from([new Date(0)])
          .dt.strftime('%d/%m/%Y')
          .toArray(),
      ],
      gives: [['1,234.50'], ['01/01/1970']],
    },
  ],
} satisfies Section;
