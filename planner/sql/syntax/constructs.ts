/** SQL that Lazuli lacks, recognised by the words around the token at which parsing failed. */
import type { IToken } from 'chevrotain';

/** In a pattern, `_` is any token and `^` the start of the text. The first construct with a match is the one named. */
const CONSTRUCTS: readonly (readonly [construct: string, ...patterns: string[]])[] = [
  ['several statements in one text', '; _'],
  ['WITH ORDINALITY', 'WITH ORDINALITY'],
  ['TABLE statements; write FROM instead', '^ TABLE'],
  ['list comprehensions', '[ _ FOR'],
  ['lambdas', 'LAMBDA _'],
  ['calls after a dot; write upper(x) for x.upper()', '. _ ('],
  ['* inside an expression', '. *'],
  ['USING KEY in a recursive query', 'USING KEY'],
  ['patterns after *', '* LIKE', '* ILIKE', '* SIMILAR'],
  ['EXCLUDE in a frame', 'ROW EXCLUDE', 'PRECEDING EXCLUDE', 'FOLLOWING EXCLUDE'],
  ['WITHIN GROUP', 'WITHIN GROUP', 'WITHIN GROUP ('],
  ['sampling (USING SAMPLE, TABLESAMPLE)', 'USING SAMPLE', 'TABLESAMPLE'],
  ['PIVOT', 'PIVOT'],
  ['UNPIVOT', 'UNPIVOT'],
  ['FETCH; write LIMIT instead', 'FETCH FIRST', 'FETCH NEXT'],
  ['LIMIT by percentage', 'LIMIT _ PERCENT', 'LIMIT _ %', 'LIMIT _ % _'],
  ['SELECT INTO', 'INTO'],
  ['COLLATE', 'COLLATE'],
  ['GLOB', 'GLOB'],
  ['aliases before a colon; write AS instead', 'SELECT _ :', ', _ :'],
];

const STATEMENTS = new Set(
  'ALTER ATTACH BEGIN CALL COMMIT COPY CREATE DELETE DESCRIBE DROP EXPLAIN INSERT INSTALL LOAD MERGE PRAGMA ROLLBACK SET SHOW SUMMARIZE TRUNCATE UPDATE USE'.split(
    ' ',
  ),
);

/** What the text was trying to say at `tokens[failed]`, if that is something that Lazuli is known to lack. */
export function constructAt(tokens: readonly IToken[], failed: number): string | undefined {
  const wordAt = (i: number): string | undefined => (i === -1 ? '^' : tokens[i]?.image.toUpperCase());
  if (failed === 0 && STATEMENTS.has(wordAt(0) ?? '')) return `${wordAt(0)} statements; it runs queries only`;

  const covers = (pattern: string): boolean => {
    const words = pattern.split(' ');
    const startsAt = (start: number): boolean =>
      words.every((word, i) => (word === '_' ? tokens[start + i] !== undefined : word === wordAt(start + i)));
    return words.some((_, i) => startsAt(failed - i));
  };
  return CONSTRUCTS.find(([, ...patterns]) => patterns.some(covers))?.[0];
}
