import { ComputeError } from '../../../planner/errors.js';
import { type Column, floatColumn, type IntColumn, intColumn } from '../../column/column.js';
import { restrict } from '../../column/mask.js';
import { pointerTo, scratch } from '../../kernels/scratch.js';
import { wasm } from '../../kernels/wasm.js';
import { Arrangement } from '../../operators/window/arrangement.js';
import { toFloats } from '../cast.js';
import type { WindowImpl, WindowInput } from './impl.js';

/** In the order in which the kernel numbers them. */
const TIE_METHODS = ['min', 'max', 'dense'] as const;

type Ranking = (rows: Arrangement) => Column;

function rowNumbers({ length, partitions }: Arrangement): IntColumn {
  const numbers = scratch(Int32Array, length);
  wasm().numberRows(pointerTo(partitions), partitions.length - 1, numbers.byteOffset);
  return intColumn(numbers);
}

/** Gives the rows of each group of ties one whole number: its first place, its last, or its own place among the groups. */
function sharedRanks(rows: Arrangement, method: (typeof TIE_METHODS)[number]): Int32Array {
  const { length, partitions } = rows;
  const ranks = scratch(Int32Array, length);
  wasm().rankPeers(
    pointerTo(partitions),
    partitions.length - 1,
    pointerTo(rows.peers()),
    TIE_METHODS.indexOf(method),
    ranks.byteOffset,
  );
  return ranks;
}

function averageRanks(rows: Arrangement): Column {
  const [least, most] = [sharedRanks(rows, 'min'), sharedRanks(rows, 'max')];
  const ranks = scratch(Float64Array, rows.length);
  for (let row = 0; row < ranks.length; row++) ranks[row] = (least[row] + most[row]) / 2;
  return floatColumn(ranks);
}

/** Each rank as a share of its partition's size, with `less` taken from both. */
function shares({ length, partitions }: Arrangement, ranks: Int32Array, less: number): Column {
  const result = scratch(Float64Array, length);
  for (let p = 1; p < partitions.length; p++) {
    const size = Math.max(1, partitions[p] - partitions[p - 1] - less);
    for (let row = partitions[p - 1]; row < partitions[p]; row++) result[row] = (ranks[row] - less) / size;
  }
  return floatColumn(result);
}

/** The first parts take a row more each, until the rest divide evenly. */
function ntile({ rows: { length, partitions }, args, dtypes }: WindowInput): Column {
  const { values: counts, valid } = toFloats(args[0], dtypes[0]);
  const tiles = scratch(Int32Array, length);
  for (let p = 1; p < partitions.length; p++) {
    const size = partitions[p] - partitions[p - 1];
    for (let place = 0, row = partitions[p - 1]; place < size; place++, row++) {
      const count = valid?.[row] === 0 ? 1 : Math.min(counts[row], size);
      if (count < 1) throw new ComputeError(`ntile needs a number of parts from 1 up, not ${count}.`);
      const [short, long] = [Math.floor(size / count), size % count];
      tiles[row] = 1 + Math.floor(place < long * (short + 1) ? place / (short + 1) : (place - long) / short);
    }
  }
  return intColumn(tiles, valid);
}

const rankings: Readonly<Record<string, Ranking>> = {
  average: averageRanks,
  min: (rows) => intColumn(sharedRanks(rows, 'min')),
  max: (rows) => intColumn(sharedRanks(rows, 'max')),
  dense: (rows) => intColumn(sharedRanks(rows, 'dense')),
  ordinal: rowNumbers,
};

function rankValues({ rows, args: [column], dtypes: [dtype], call: { options } }: WindowInput): Column {
  const byValue = new Arrangement(rows.partitions, [], [{ column, dtype, descending: options.descending as boolean }]);
  return restrict(byValue.restore(rankings[options.method as string](byValue)), column.valid);
}

const ofRows = (ranking: Ranking): WindowImpl => ({ compute: ({ rows }) => ranking(rows) });

export const rankingImpls = {
  rowNumber: ofRows(rankings.ordinal),
  minRank: ofRows(rankings.min),
  denseRank: ofRows(rankings.dense),
  percentRank: ofRows((rows) => shares(rows, sharedRanks(rows, 'min'), 1)),
  cumeDist: ofRows((rows) => shares(rows, sharedRanks(rows, 'max'), 0)),
  ntile: { compute: ntile },
  rank: { compute: rankValues },
} satisfies Record<string, WindowImpl>;
