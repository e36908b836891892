/** The length of the well-formed sequence that starts with a byte past ASCII, or 0. */
function sequenceLength(at: usize, remaining: usize): usize {
  const lead = <u32>load<u8>(at);
  const length: usize = 2 + <usize>(lead >= 0xe0) + <usize>(lead >= 0xf0);
  if (lead < 0xc2 || lead > 0xf4 || length > remaining) return 0;
  // The second byte's range rules out long spellings, surrogates, and all past U+10FFFF.
  const second = <u32>load<u8>(at, 1);
  const least: u32 = lead == 0xe0 ? 0xa0 : lead == 0xf0 ? 0x90 : 0x80;
  const most: u32 = lead == 0xed ? 0x9f : lead == 0xf4 ? 0x8f : 0xbf;
  if (second < least || second > most) return 0;
  if (length > 2 && (load<u8>(at, 2) & 0xc0) != 0x80) return 0;
  return length > 3 && (load<u8>(at, 3) & 0xc0) != 0x80 ? 0 : length;
}

/** How many bytes at the start of the text are valid UTF-8. */
export function validUtf8Length(text: usize, length: usize): usize {
  let i: usize = 0;
  while (i < length) {
    const high = i8x16.bitmask(v128.load(text + i)) | (i8x16.bitmask(v128.load(text + i, 16)) << 16);
    if (high == 0) {
      i += 32;
      continue;
    }
    for (i += ctz(high); i < length && load<u8>(text + i) >= 0x80; ) {
      const step = inline.always(sequenceLength(text + i, length - i));
      if (step == 0) return i;
      i += step;
    }
  }
  return length;
}
