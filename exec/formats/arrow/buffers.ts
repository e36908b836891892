/** Getting at the bytes of arrays, whether they are in memory, in a file, or compressed. */
import { type ArrayType, bytesOf, type TypedArray } from '../../column/buffers.js';
import { scratch, withScratch } from '../../kernels/scratch.js';
import { readInto, readRange } from '../bytes.js';
import { type Codecs, credibleSize, decompress } from '../codecs.js';
import { expectSound } from '../damage.js';
import type { ArrowBuffer, ArrowData, ArrowDictionary } from './types.js';

/** The elements from `start` up to `end` of a buffer that is not compressed, in scratch memory. */
export function copied<A extends TypedArray>(
  buffer: ArrowBuffer | undefined,
  type: ArrayType<A>,
  start: number,
  end: number,
): A {
  if (start === end) return scratch(type, 0);
  const from = start * type.BYTES_PER_ELEMENT;
  const to = end * type.BYTES_PER_ELEMENT;
  expectSound(buffer && from < to && to <= buffer.byteLength, 'a buffer is too short for its rows');
  const copy = scratch(type, end - start);
  if (ArrayBuffer.isView(buffer)) bytesOf(copy).set(bytesOf(buffer).subarray(from, to));
  else readInto(buffer.file, buffer.position + from, bytesOf(copy));
  return copy;
}

const loadedDictionaries = new WeakMap<ArrowDictionary, ArrowDictionary>();

/** The array with those buffers in memory that cannot be read in part: compressed ones, and those behind views. */
export function loaded(data: ArrowData, codecs: Codecs): ArrowData {
  const ready = (buffer: ArrowBuffer | undefined): ArrowBuffer | undefined =>
    buffer && 'codec' in buffer && buffer.codec ? inMemory(buffer, codecs) : buffer;
  return {
    ...data,
    nullBitmap: ready(data.nullBitmap),
    valueOffsets: ready(data.valueOffsets),
    values: ready(data.values),
    variadicBuffers: data.variadicBuffers?.map((buffer) => inMemory(buffer, codecs)),
    children: data.children.map((child) => loaded(child, codecs)),
    dictionary: data.dictionary && loadedDictionary(data.dictionary, codecs),
  };
}

function loadedDictionary(dictionary: ArrowDictionary, codecs: Codecs): ArrowDictionary {
  const ready = loadedDictionaries.get(dictionary) ?? { data: dictionary.data.map((part) => loaded(part, codecs)) };
  loadedDictionaries.set(dictionary, ready);
  return ready;
}

const NOT_COMPRESSED = -1;

/** A compressed buffer starts with its full size. */
function inMemory(buffer: ArrowBuffer, codecs: Codecs): ArrayBufferView {
  if (ArrayBuffer.isView(buffer)) return buffer;
  const { file, position, byteLength, codec } = buffer;
  const stored = readRange(file, position, position + byteLength);
  if (!codec || byteLength === 0) return stored;
  const size = Number(new DataView(stored.buffer).getBigInt64(0, true));
  const block = stored.subarray(8);
  if (size === NOT_COMPRESSED) return block;
  const decoder = codecs.get(codec)!;
  return withScratch(() =>
    decompress(decoder, block, scratch(Uint8Array, credibleSize(decoder, block.length, size))).slice(),
  );
}
