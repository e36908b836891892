/** Files behind URLs. Parquet is fetched in ranges if the server allows, and anything else whole. */
import { FormatError } from '../../planner/errors.js';
import { allocate } from '../column/buffers.js';
import { type Bytes, joinBytes, readRange } from '../formats/bytes.js';
import { type ByteRange, type Excerpt, NotFetched } from '../formats/excerpts.js';
import { mapConcurrently } from './concurrently.js';
import { type Answer, PARTIAL_CONTENT, RANGE_REFUSALS, type Resource } from './http.js';

/** Enough to tell the format. */
const HEAD_BYTES = 16;
/** A guess at the footer's size saves a round trip, but must not be much of the file. */
const TAIL_SHARE = 1 / 200;
const MOST_TAIL_BYTES = 1 << 16;
const MOST_OPENING_FETCHES = 4;
/** A long range is cut into pieces, which come side by side and are retried one by one. */
const MOST_REQUEST_BYTES = 1 << 24;
const REQUESTS_AT_ONCE = 6;

/** Opens the file with `open`, which is called again whenever it turns out to need more of the bytes. */
export async function openRemote<T>(resource: Resource, open: (bytes: Bytes) => T | Promise<T>): Promise<T> {
  const { name } = resource;
  const first = await resource.get(`bytes=0-${HEAD_BYTES - 1}`);
  if (first.status !== PARTIAL_CONTENT && !RANGE_REFUSALS.has(first.status)) return open(first.body);

  const head = readRange(first.body, 0, Math.min(first.body.size, HEAD_BYTES));
  const { start, size } = rangeSent(first);
  if (start === 0 && String.fromCharCode(...head.subarray(0, 4)) === 'PAR1' && size > head.length) {
    const fetch = (ranges: readonly ByteRange[]): Promise<Excerpt[]> => fetchRanges(resource, first, ranges);
    const held = [{ start, bytes: head }];
    let wanted = {
      start: size - Math.min(MOST_TAIL_BYTES, Math.max(HEAD_BYTES, Math.ceil(size * TAIL_SHARE))),
      end: size,
    };
    for (let turn = 0; turn < MOST_OPENING_FETCHES; turn++) {
      held.push(...(await fetch([wanted])));
      try {
        return await open({ name, size, home: { held: held.toSorted((a, b) => a.start - b.start), fetch } });
      } catch (error) {
        if (!(error instanceof NotFetched)) throw error;
        wanted = error.range;
      }
    }
  }
  const whole = await resource.get();
  if (whole.status === PARTIAL_CONTENT) throw resource.failure('the server sent a part of it when asked for all.');
  return open(whole.body);
}

/** What `Content-Range` says, with NaN for what it does not. */
function rangeSent({ headers }: Answer): { start: number; size: number } {
  const [, start, size] = /^bytes (\d+)-\d+\/(\d+)$/i.exec(headers.get('content-range') ?? '') ?? [];
  return { start: Number(start), size: Number(size) };
}

/** Excerpts that cover the ranges, in order, from the version of the file that gave the `first` answer. */
async function fetchRanges(resource: Resource, first: Answer, ranges: readonly ByteRange[]): Promise<Excerpt[]> {
  const requests: ByteRange[] = [];
  for (const { start, end } of merged(ranges)) {
    for (let at = start; at < end; at += MOST_REQUEST_BYTES) {
      requests.push({ start: at, end: Math.min(end, at + MOST_REQUEST_BYTES) });
    }
  }
  return mapConcurrently(requests, REQUESTS_AT_ONCE, async (range) => ({
    start: range.start,
    bytes: await fetchRange(resource, first, range),
  }));
}

/** Ranges that touch become one. No gap is bridged, so nothing is fetched that was not asked for. */
function merged(ranges: readonly ByteRange[]): ByteRange[] {
  const runs: { start: number; end: number }[] = [];
  for (const { start, end } of ranges.toSorted((a, b) => a.start - b.start)) {
    const last = runs.at(-1);
    if (last && start <= last.end) last.end = Math.max(last.end, end);
    else runs.push({ start, end });
  }
  return runs;
}

async function fetchRange(resource: Resource, first: Answer, { start, end }: ByteRange): Promise<Uint8Array> {
  const pieces: Uint8Array[] = [];
  // A server may send less than was asked for, or all of the file.
  for (let at = start; at < end; ) {
    const answer = await resource.get(`bytes=${at}-${end - 1}`);
    const { status, body } = answer;
    const sent = status === PARTIAL_CONTENT ? rangeSent(answer) : { start: 0, size: body.size };
    if (RANGE_REFUSALS.has(status) || sent.size !== rangeSent(first).size || !sameVersion(first, answer)) {
      throw new FormatError(`'${resource.name}' changed while it was being read. Run the query again.`);
    }
    const reached = Math.min(end, sent.start + body.size);
    if (sent.start > at || reached <= at) throw resource.failure('the server sent another range than was asked for.');
    pieces.push(readRange(body, at - sent.start, reached - sent.start, allocate));
    at = reached;
  }
  return pieces.length === 1 ? pieces[0] : joinBytes(pieces, allocate);
}

/** By the better of the marks that both answers have. Copies on several machines may share a tag but not a date. */
function sameVersion(a: Answer, b: Answer): boolean {
  const mark = ['etag', 'last-modified'].find((name) => a.headers.has(name) && b.headers.has(name));
  return mark === undefined || a.headers.get(mark) === b.headers.get(mark);
}
