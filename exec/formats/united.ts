/** Several tables read as one, in order, with their columns matched by name. */
import { SchemaError } from '../../planner/errors.js';
import { columnsIn } from '../../planner/expr/facts.js';
import type { ScanColumn } from '../../planner/plan/nodes.js';
import { type Dtype, formatDtype, type NamedDtype, sameDtype } from '../../planner/types/dtype.js';
import { supertype } from '../../planner/types/supertype.js';
import { emit, type Producer, Stream } from '../runtime/stream.js';
import type { Morsels, ScanRequest, Table } from './table.js';

/** The morsels of a part whose columns are not those of the whole. */
export interface UnitedMorsels extends Morsels {
  readonly reader: 'united';
  readonly part: Morsels;
  /** For each column to give, its dtype and the dtype that the part gives it in: null if the part lacks it. */
  readonly columns: readonly { readonly from: Dtype | null; readonly to: Dtype }[];
}

/** A column takes a dtype that holds its values in every part, and is null in the rows of a part that lacks it. */
export function unite(parts: readonly Table[]): Table {
  if (parts.length === 1) return parts[0];
  return new UnitedTable(parts.find((part) => part.reconcile)?.reconcile?.(parts) ?? parts);
}

class UnitedTable implements Table {
  readonly label: string;
  readonly columns: readonly NamedDtype[];
  readonly estimatedRows: number;

  constructor(private readonly parts: readonly Table[]) {
    this.label = `${parts[0].label} and ${parts.length - 1} more`;
    this.columns = unitedColumns(parts);
    this.estimatedRows = parts.reduce((sum, part) => sum + part.estimatedRows, 0);
  }

  scan(request: ScanRequest): Stream<Morsels> {
    return new Stream(scanEach(this.parts, request));
  }

  revise(error: unknown): Promise<Table> | undefined {
    const revised = this.parts.map((part) => part.revise?.(error));
    if (revised.every((part) => part === undefined)) return undefined;
    return Promise.all(revised.map((part, i) => part ?? this.parts[i])).then(unite);
  }

  async close(): Promise<void> {
    await Promise.all(this.parts.map((part) => part.close?.()));
  }
}

function unitedColumns(parts: readonly Table[]): NamedDtype[] {
  const dtypes = new Map<string, Dtype>();
  for (const part of parts) {
    for (const { name, dtype } of part.columns) {
      const before = dtypes.get(name) ?? 'null';
      const united = supertype(before, dtype);
      if (!united) {
        throw new SchemaError(
          `The column '${name}' is ${formatDtype(dtype)} in ${part.label}, but ${formatDtype(before)} in the files ` +
            'before it. Scan them one by one, cast the column, and concat them.',
        );
      }
      dtypes.set(name, united);
    }
  }
  return [...dtypes].map(([name, dtype]) => ({ name, dtype }));
}

function* scanEach(parts: readonly Table[], request: ScanRequest): Producer<Morsels> {
  for (const part of parts) {
    const positions = new Map(part.columns.map(({ name }, position) => [name, position]));
    const own = request.columns.map((column): ScanColumn | undefined => {
      const position = positions.get(column.name);
      return position === undefined ? undefined : { ...column, position, dtype: part.columns[position].dtype };
    });
    const columns = request.columns.map(({ dtype }, i) => ({ from: own[i]?.dtype ?? null, to: dtype }));
    const alike = request.columns.filter(({ dtype }, i) => own[i] && sameDtype(own[i].dtype, dtype));
    const alikeIds = new Set(alike.map(({ id }) => id));
    const filters = request.filters.filter((filter) => [...columnsIn([filter])].every((id) => alikeIds.has(id)));
    const sets = part.scan({
      columns: own.filter((column) => column !== undefined),
      filters,
      limit: filters.length === request.filters.length ? request.limit : null,
    });
    try {
      for (let set = yield* sets.next(); set; set = yield* sets.next()) {
        const { count, rows, local } = set;
        const conformed: UnitedMorsels = { reader: 'united', count, rows, local, part: set, columns };
        yield emit(alike.length === columns.length ? set : conformed);
      }
    } finally {
      sets.close();
    }
  }
}
