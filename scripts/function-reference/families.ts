/** The rows of the function table by the file that defines them, with what only the compiler knows about each. */
import { readdirSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { API, type Checker, type Symbol as CompilerSymbol } from 'typescript/sync';
import type { FunctionRow } from '../../planner/functions/row.js';
import * as table from '../../planner/functions/table.js';

export interface Entry {
  /** The name in plans, such as `str.like`. */
  readonly name: string;
  readonly row: FunctionRow;
  /** The row's doc comment. */
  readonly summary: string;
  /** Those of the tuple of parameters. */
  readonly labels: readonly string[];
}

export interface Family {
  /** The file's name, without its ending. */
  readonly name: string;
  /** Which table its first row is in: `scalar` for `scalarRows`, and so on. */
  readonly kind: string;
  readonly entries: readonly Entry[];
}

const FOLDER = new URL('../../planner/functions/', import.meta.url);

const tables = Object.entries(table as Record<string, object>).filter(([name]) => name.endsWith('Rows'));
// Scalar functions come first.
tables.sort(([a], [b]) => Number(b === 'scalarRows') - Number(a === 'scalarRows'));
const listed = tables.flatMap(([tableName, rows]) =>
  Object.entries<FunctionRow>({ ...rows }).map(([name, row]) => ({ name, row, kind: tableName.replace(/Rows$/, '') })),
);

/** In the order of the table. */
export async function loadFamilies(): Promise<Family[]> {
  const described = await describeRows();
  const families = new Map<string, Family & { entries: Entry[] }>();
  for (const { name, row, kind } of listed) {
    const found = described.find((one) => one.row === row && one.key === name.replace(/^.*\./, ''));
    if (!found) throw new Error(`The function ${name} needs a doc comment, in a table that its file exports.`);
    if (!families.has(found.family)) families.set(found.family, { name: found.family, kind, entries: [] });
    families.get(found.family)!.entries.push({ ...found, name });
  }
  return [...families.values()];
}

interface Described extends Omit<Entry, 'name'> {
  readonly key: string;
  readonly family: string;
}

async function describeRows(): Promise<Described[]> {
  const files = readdirSync(FOLDER, { recursive: true, encoding: 'utf8' })
    .filter((file) => file.endsWith('.ts') && !file.endsWith('table.ts'))
    .sort();
  const api = new API();
  try {
    const config = fileURLToPath(new URL('../../tsconfig.json', import.meta.url));
    const { program, checker } = api.createSnapshot({ openProjects: [config] }).getProjects()[0];
    const described: Described[] = [];
    for (const file of files) {
      const url = new URL(file, FOLDER);
      const values: Record<string, object> = await import(url.href);
      const source = program.getSourceFile(fileURLToPath(url))!;
      for (const exported of checker.getExportsOfModule(checker.getSymbolAtLocation(source)!)) {
        described.push(...describeTable(checker, exported, values[exported.name], file.replace(/\.ts$/, '')));
      }
    }
    return described;
  } finally {
    api.close();
  }
}

/** Gives nothing for an export that is not a table of rows. */
function describeTable(checker: Checker, symbol: CompilerSymbol, value: unknown, family: string): Described[] {
  const rows = new Map(Object.entries(value ?? {}).filter(([, row]) => listed.some((one) => one.row === row)));
  if (rows.size === 0) return [];
  return checker.getPropertiesOfType(checker.getTypeOfSymbol(symbol)!).flatMap((property) => {
    const summary = checker.getDocumentationCommentOfSymbol(property).replace(/\s+/g, ' ').trim();
    if (summary === '' || !rows.has(property.name)) return [];
    const params = checker.getPropertyOfType(checker.getTypeOfSymbol(property)!, 'params')!;
    const tuple = checker.typeToString(checker.getTypeOfSymbol(params)!);
    const labels = Array.from(tuple.matchAll(/(\w+)\??:/g), ([, label]) => label);
    return [{ key: property.name, family, row: rows.get(property.name) as FunctionRow, summary, labels }];
  });
}
