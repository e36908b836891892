/** Numbers as text, by the letters that C and Python use. Rounding is exact, with halves to even. */

/** A number that is not negative: `digits` over ten to the power of `scale`. */
export interface Magnitude {
  readonly digits: bigint;
  readonly scale: number;
}

/** The exact size of a finite float. */
export function magnitudeOf(float: number): Magnitude {
  let [whole, scale] = [Math.abs(float), 0];
  // Doubling is exact, and halving is multiplying by five tenths.
  for (; !Number.isInteger(whole); scale++) whole *= 2;
  return { digits: BigInt(whole) * 5n ** BigInt(scale), scale };
}

function digitsAt({ digits, scale }: Magnitude, places: number): string {
  if (places >= scale) return String(digits * 10n ** BigInt(places - scale));
  const divisor = 10n ** BigInt(scale - places);
  const [quotient, twiceRest] = [digits / divisor, (digits % divisor) * 2n];
  return String(twiceRest > divisor || (twiceRest === divisor && quotient % 2n === 1n) ? quotient + 1n : quotient);
}

export function fixed(magnitude: Magnitude, places: number): string {
  const digits = digitsAt(magnitude, places).padStart(places + 1, '0');
  return places === 0 ? digits : `${digits.slice(0, -places)}.${digits.slice(-places)}`;
}

/** The power of ten of the first digit, once the number is rounded to `places` more. */
function exponentOf(magnitude: Magnitude, places: number): number {
  if (magnitude.digits === 0n) return 0;
  const exponent = String(magnitude.digits).length - 1 - magnitude.scale;
  return digitsAt(magnitude, places - exponent).length > places + 1 ? exponent + 1 : exponent;
}

export function scientific(magnitude: Magnitude, places: number): string {
  const exponent = exponentOf(magnitude, places);
  const mantissa = fixed({ ...magnitude, scale: magnitude.scale + exponent }, places);
  return `${mantissa}e${exponent < 0 ? '-' : '+'}${String(Math.abs(exponent)).padStart(2, '0')}`;
}

/** At most so many significant digits, with an exponent only for a number that is very large or small. */
export function general(magnitude: Magnitude, significant: number): string {
  const places = Math.max(significant, 1) - 1;
  const exponent = exponentOf(magnitude, places);
  const text = exponent < -4 || exponent > places ? scientific(magnitude, places) : fixed(magnitude, places - exponent);
  return text.includes('.') ? text.replace(/\.?0*(?=e|$)/, '') : text;
}

/** Digits in groups of `size`, counted from the last. */
export function grouped(digits: string, separator: string, size: number): string {
  let text = digits.slice(0, ((digits.length - 1) % size) + 1);
  for (let at = ((digits.length - 1) % size) + 1; at < digits.length; at += size)
    text += separator + digits.slice(at, at + size);
  return text;
}
