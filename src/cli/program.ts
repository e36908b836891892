/** The commands. Each builds a query, and hands it to `output`. */
import { createRequire } from 'node:module';
import { text as readAll } from 'node:stream/consumers';
import { Command } from 'commander';
import { planQuery } from '../../exec/runtime/query.js';
import { outputOf } from '../../planner/plan/fields.js';
import { formatDtype } from '../../planner/types/dtype.js';
import { Frame, LazyFrame, scan } from '../index.js';
import { sqlQuery, withFiles } from '../lazy/sql.js';
import {
  addFormatFlag,
  addTextFlags,
  gatherPair,
  type Pair,
  type TextFlags,
  textOptionsOf,
  wholeNumberFrom,
} from './flags.js';
import { type OutputFlags, output, outputText } from './output.js';

type Flags = TextFlags & OutputFlags;

/** The name of standard input, wherever a file or a query is expected. */
const STDIN = '-';

export function createProgram(): Command {
  const manifest: { version: string } = createRequire(import.meta.url)('lazuli-frame/package.json');
  const program = new Command('lazuli')
    .description('Query, inspect and convert CSV, JSON, Parquet, Arrow, xlsx, SQLite and HDF5 files.')
    .version(manifest.version);
  const commands = [
    program
      .command('sql')
      .description('run a query, such as "SELECT * FROM \'data.csv\'"')
      .argument('<query>', 'a SELECT, or - to read it from standard input')
      .option('-t, --table <name=path>', 'a file to call by a name; may be repeated', gatherPair)
      .option('--explain', 'print the plan, and do not run it')
      .option('--max-rows <n>', 'the most rows that a table shows (default: 40 on a terminal)', wholeNumberFrom(0))
      .action(runSql),
    program
      .command('schema')
      .description("list a file's columns and their dtypes")
      .argument('<file>', 'a path, or - for standard input')
      .action(showSchema),
    program
      .command('head')
      .description("print a file's first rows")
      .argument('<file>', 'a path, or - for standard input')
      .option('-n, --rows <n>', 'how many', wholeNumberFrom(0), 10)
      .action(showHead),
    program
      .command('describe')
      .description("summarise each of a file's columns")
      .argument('<file>', 'a path, or - for standard input')
      .action(showSummary),
    program
      .command('convert')
      .description('write a file in another format')
      .argument('<in>', 'a path, or - for standard input')
      .argument('<out>', 'a path whose extension names the format, or - for standard output')
      .action(convert),
  ];
  for (const command of commands) {
    if (command.name() !== 'convert')
      command.option('-o, --output <file>', 'write to a file, in the format of its extension');
    addFormatFlag(command).option(
      '--threads <n>',
      'how many threads to use (default: one for each core)',
      wholeNumberFrom(1),
    );
    addTextFlags(command);
  }
  return program;
}

function scanFile(path: string, flags: TextFlags): LazyFrame {
  const { sheet, range, fromTable: table, layout, path: keys } = flags;
  return scan(path === STDIN ? process.stdin : path, {
    ...textOptionsOf(flags),
    sheet,
    range,
    table,
    layout,
    path: keys,
  });
}

async function runSql(given: string, flags: Flags & { table?: Pair[]; explain?: boolean }): Promise<void> {
  const text = given === STDIN ? await readAll(process.stdin) : given;
  const tables = [...new Map(flags.table)].map(([name, path]) => [name, scanFile(path, flags)] as const);
  const frame = new LazyFrame(withFiles(sqlQuery(text, tables, []), textOptionsOf(flags)));
  await (flags.explain ? outputText(await frame.explain(), flags) : output(frame, flags));
}

async function showSchema(path: string, flags: Flags): Promise<void> {
  // An object of dtypes would put columns named like integers first.
  const fields = outputOf(await planQuery(scanFile(path, flags).query, { optimize: false }));
  const listing = Frame.fromColumns(
    { name: fields.map(({ name }) => name), dtype: fields.map(({ dtype }) => formatDtype(dtype)) },
    { schema: { name: 'string', dtype: 'string' } },
  );
  await output(listing.lazy(), { ...flags, maxRows: Infinity });
}

async function showHead(path: string, flags: Flags & { rows: number }): Promise<void> {
  await output(scanFile(path, flags).head(flags.rows), { ...flags, maxRows: flags.rows });
}

async function showSummary(path: string, flags: Flags): Promise<void> {
  await output(scanFile(path, flags).describe(), flags);
}

async function convert(from: string, to: string, flags: Flags): Promise<void> {
  const target = to === STDIN ? { format: flags.format ?? 'csv' } : { output: to };
  await output(scanFile(from, flags), { ...flags, ...target });
}
