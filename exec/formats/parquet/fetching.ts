/** Scanning a remote file: the pages of some row groups are fetched while those before them are decoded. */
import { totalLength } from '../../column/slice.js';
import { emit, type Producer } from '../../runtime/stream.js';
import { awaited } from '../../runtime/task.js';
import type { Excerpts } from '../excerpts.js';
import { type GroupToRead, type ParquetMorsels, storedBytes } from './read.js';

const WAVE_GROWTH = 4;
const MOST_WAVE_BYTES = 1 << 26;

/** The morsels in sets, each of which brings the bytes that it needs. */
export function* withPagesFetched(
  all: ParquetMorsels,
  fetch: NonNullable<Excerpts['fetch']>,
): Producer<ParquetMorsels> {
  const fetchWave = async (groups: readonly GroupToRead[]): Promise<ParquetMorsels> => {
    const held = await fetch(groups.flatMap(({ pages }) => pages.flat()));
    const file = { ...all.file, home: { held } };
    return { ...all, count: groups.length, rows: totalLength(groups), fileBytes: storedBytes(groups), file, groups };
  };
  const waves = wavesOf(all.groups);
  let ahead: Promise<ParquetMorsels> | undefined;
  for (const [i, wave] of waves.entries()) {
    const morsels = yield* awaited(ahead ?? fetchWave(wave));
    // Nothing is fetched ahead of the first group, which may be all that is wanted.
    ahead = i > 0 && i + 1 < waves.length ? fetchWave(waves[i + 1]) : undefined;
    // The query may end before it comes to wait for this.
    ahead?.catch(() => {});
    yield emit(morsels);
  }
}

/** They start with one group, and grow to a bound. */
function wavesOf(groups: readonly GroupToRead[]): GroupToRead[][] {
  const waves: GroupToRead[][] = [];
  let bytes = 0;
  for (const group of groups) {
    const last = waves.at(-1);
    const size = storedBytes([group]);
    const fits = last && last.length < WAVE_GROWTH ** (waves.length - 1) && bytes + size <= MOST_WAVE_BYTES;
    if (fits) last.push(group);
    else waves.push([group]);
    bytes = fits ? bytes + size : size;
  }
  return waves;
}
