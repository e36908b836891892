import { Series } from '../../../src/index.js';
import { comparison } from '../comparison.js';
import type { Draw } from '../draw.js';

function texts(draw: Draw): { s: Series<string>; width: number } {
  const index = draw.index();
  const text = () => Array.from({ length: draw.int(0, 7) }, () => draw.pick([...'aabBé 1²-'])).join('');
  return { s: Series.from(Array.from(index, text), { index }), width: draw.int(0, 9) };
}

function days(draw: Draw): { s: Series<Date> } {
  const index = draw.index();
  const day = () => new Date(draw.int(-4000, 25_000) * 86_400_000);
  return { s: Series.from(Array.from(index, day), { index, dtype: 'date' }) };
}

export const letterCase = comparison({
  given: texts,
  lazuli: ({ s: { str } }) => [
    str.toLowercase(),
    str.toUppercase(),
    str.toTitlecase(),
    str.capitalize(),
    str.swapCase(),
  ],
  staticFrame: "[getattr(s.via_str, name)() for name in 'lower upper title capitalize swapcase'.split()]",
});

export const kindsOfCharacter = comparison({
  given: texts,
  lazuli: ({ s: { str } }) => [
    str.isAlnum(),
    str.isAlpha(),
    str.isDecimal(),
    str.isDigit(),
    str.isNumeric(),
    str.isSpace(),
    str.isLower(),
    str.isUpper(),
    str.isTitle(),
  ],
  staticFrame:
    "[getattr(s.via_str, 'is' + name)() for name in 'alnum alpha decimal digit numeric space lower upper title'.split()]",
});

export const paddingAndStripping = comparison({
  given: texts,
  lazuli: ({ s: { str }, width }) => [
    str.center(width, '*'),
    str.padEnd(width, '*'),
    str.padStart(width, '*'),
    str.zfill(width),
    str.stripChars(),
    str.stripCharsStart('ab'),
  ],
  staticFrame: `
    v = s.via_str
    [v.center(width, '*'), v.ljust(width, '*'), v.rjust(width, '*'), v.zfill(width), v.strip(), v.lstrip('ab')]`,
});

export const searching = comparison({
  given: texts,
  lazuli: ({ s: { str } }) => [
    str.lenChars(),
    str.countMatches('a'),
    str.find('a', { start: 1 }).fillNull(-1),
    str.find('a', { last: true }).fillNull(-1),
    str.startsWith('a'),
    str.endsWithAny(['a', 'b']),
  ],
  staticFrame: `
    v = s.via_str
    [v.len(), v.count('a'), v.find('a', 1), v.rfind('a'), v.startswith('a'), v.endswith(('a', 'b'))]`,
});

export const cutting = comparison({
  given: texts,
  lazuli: ({ s: { str } }) => [
    str.split('a', { limit: 1 }),
    str.split('a', { limit: 1, fromEnd: true }),
    str.replace('a', '<>', { n: 2 }),
  ],
  staticFrame: "[s.via_str.split('a', 1), s.via_str.rsplit('a', 1), s.via_str.replace('a', '<>', 2)]",
});

export const patterns = comparison({
  given: (draw) => ({ ...texts(draw), p: draw.pick(['a+', '[ab]1?', 'B|-']) }),
  lazuli: ({ s: { str }, p }) => [
    str.contains(p),
    str.contains(p, { anchor: 'start' }),
    str.contains(p, { anchor: 'both' }),
    str.extractAll(p),
    str.split(p, { literal: false }),
    str.replaceAll(p, '_'),
  ],
  staticFrame: `
    v = s.via_re(p)
    [v.search(), v.match(), v.fullmatch(), v.findall(), v.split(), v.sub('_')]`,
});

export const dateParts = comparison({
  given: days,
  lazuli: ({ s: { dt } }) => [dt.year(), dt.month(), dt.day(), dt.weekday().sub(1), dt.strftime('%a %d %B %Y, day %j')],
  staticFrame: `
    v = s.via_dt
    [v.year, v.month, v.day, v.weekday(), v.strftime('%a %d %B %Y, day %j')]`,
});

export const datesFromText = comparison({
  given: (draw) => ({ s: days(draw).s.dt.strftime('%d/%m/%Y') }),
  lazuli: ({ s }) => s.str.toDate('%d/%m/%Y'),
  staticFrame: "s.via_dt.strpdate('%d/%m/%Y')",
});
