/** Values written into a template: `{:>8.2f}` as in Python and DuckDB's `format`, or `%8.2f` as in `printf`. */
import { ComputeError } from '../../../planner/errors.js';
import type { Call } from '../../../planner/functions/row.js';
import type { formatting } from '../../../planner/functions/string.js';
import type { Dtype } from '../../../planner/types/dtype.js';
import type { Int, Scalar } from '../../../planner/types/scalar.js';
import { formatScalar, showScalar } from '../../../planner/types/text.js';
import { isFloat, isInteger, isNumeric, scaleOf } from '../../../planner/types/traits.js';
import { type Impls, perRow } from '../impl.js';
import { spanners } from '../spans.js';
import { checkLength, cut, lengthOf } from './characters.js';
import { fixed, general, grouped, magnitudeOf, scientific } from './number-format.js';

/** The parts of a placeholder, as they are written. */
type Spec = Partial<
  Record<
    'index' | 'fill' | 'align' | 'sign' | 'prefixed' | 'zero' | 'width' | 'grouping' | 'precision' | 'type',
    string
  >
>;

/** Reads a template as its text and its placeholders. It gives `undefined` for a placeholder that is malformed. */
type Syntax = (template: string) => (string | Spec | undefined)[];

const BRACED =
  /^\{(?<index>\d+)?(?::(?:(?<fill>.)?(?<align>[<>^=]))?(?<sign>[-+ ])?(?<prefixed>#)?(?<zero>0)?(?<width>\d+)?(?<grouping>[,_])?(?:\.(?<precision>\d{1,3}))?(?<type>[bdeEfFgGosxX%])?)?\}$/u;
const PERCENTED = /^%(?<flags>[-+ #0,]*)(?<width>[1-9]\d*)?(?:\.(?<precision>\d{1,3}))?l{0,2}(?<type>[dieEfFgGosxX])$/;

const braces: Syntax = (template) =>
  template.split(/(\{\{|\}\}|\{[^{}]*\}|[{}])/).map((piece, i) => {
    if (i % 2 === 0) return piece;
    return piece === '{{' || piece === '}}' ? piece[0] : BRACED.exec(piece)?.groups;
  });

const percents: Syntax = (template) =>
  template.split(/(%[-+ #,.\dl]*.?)/s).map((piece, i) => {
    if (i % 2 === 0) return piece;
    if (piece === '%%') return '%';
    const parts = PERCENTED.exec(piece)?.groups;
    if (!parts) return undefined;
    const [left, plus, space, prefixed, zero, grouping] = [...'-+ #0,'].map((flag) =>
      parts.flags.includes(flag) ? flag : undefined,
    );
    const padding = left ? { align: '<' } : zero ? { zero } : { align: '>' };
    return { ...parts, ...padding, sign: plus ?? space, prefixed, grouping, type: parts.type.replace('i', 'd') };
  });

const RADIXES: Readonly<Record<string, number>> = { b: 2, o: 8, d: 10, x: 16 };

/** A number without its sign, or `undefined` if the type is not for its dtype. */
function writeMagnitude(value: Int, dtype: Dtype, { type = '', precision }: Spec): string | undefined {
  const letter = type.toLowerCase();
  const size = value < 0 ? -value : value;
  if (letter in RADIXES) return isInteger(dtype) ? size.toString(RADIXES[letter]) : undefined;
  if (!Number.isFinite(Number(value))) return Number.isNaN(value) ? 'nan' : 'inf';
  if (letter === '' && precision === undefined) return formatScalar(value, dtype).replace(/^-/, '');

  const magnitude = isFloat(dtype) ? magnitudeOf(value as number) : { digits: BigInt(size), scale: scaleOf(dtype) };
  const places = Number(precision ?? 6);
  if (letter === '%') return `${fixed({ ...magnitude, scale: magnitude.scale - 2 }, places)}%`;
  return (letter === 'f' ? fixed : letter === 'e' ? scientific : general)(magnitude, places);
}

function writeNumber(value: Int, dtype: Dtype, spec: Spec): string | undefined {
  const { type = '', grouping } = spec;
  let digits = writeMagnitude(value, dtype, spec);
  if (digits === undefined) return undefined;
  const isDecimal = !/[box]/i.test(type);
  if (grouping)
    digits = digits.replace(isDecimal ? /^\d+/ : /^\w+/, (whole) => grouped(whole, grouping, isDecimal ? 3 : 4));
  if (/[A-Z]/.test(type)) digits = digits.toUpperCase();
  const sign = value < 0 || Object.is(value, -0) ? '-' : (spec.sign ?? '').replace('-', '');
  return aligned(sign + (spec.prefixed && !isDecimal ? `0${type}` : ''), digits, spec, spec.zero ? '=' : '>');
}

function aligned(prefix: string, body: string, spec: Spec, byDefault: string): string {
  const { align = byDefault, fill = spec.zero ?? ' ', width = 0 } = spec;
  checkLength(Number(width));
  const missing = Math.max(Number(width) - prefix.length - lengthOf(body), 0);
  if (align === '=') return prefix + fill.repeat(missing) + body;
  const before = align === '>' ? missing : align === '^' ? Math.floor(missing / 2) : 0;
  return fill.repeat(before) + prefix + body + fill.repeat(missing - before);
}

function writeValue(value: Scalar, dtype: Dtype, spec: Spec): string | undefined {
  if (isNumeric(dtype) && spec.type !== 's') return writeNumber(value as Int, dtype, spec);
  if (dtype === 'bool' && spec.type === 'd') return writeNumber(Number(value), 'int64', spec);
  if (spec.type !== undefined && spec.type !== 's') return undefined;
  const text = cut(formatScalar(value, dtype), (length) => spanners.head(length, Number(spec.precision ?? length)));
  return aligned('', text, spec, '<');
}

function filler(syntax: Syntax, operands: Call['inputs']): (template: string, ...values: Scalar[]) => string {
  let last: { template: string; pieces: ReturnType<Syntax> } | undefined;
  return (template, ...values) => {
    const fault = (what: string): ComputeError =>
      new ComputeError(`The template ${showScalar(template, 'string')} ${what}.`);
    if (last?.template !== template) last = { template, pieces: syntax(template) };
    let next = 0;
    const written = last.pieces.map((piece) => {
      if (typeof piece === 'string') return piece;
      const examples =
        syntax === braces ? '{}, {0} or {:>8.2f}, and {{ for a brace' : '%s, %5d or %.2f, and %% for a percent sign';
      if (!piece) throw fault(`has a malformed placeholder. Write ${examples}`);
      const index = Number(piece.index ?? next++);
      if (index >= values.length) throw fault(`needs at least ${index + 1} values, but has ${values.length}`);
      const { dtype } = operands[index];
      const text = writeValue(values[index], dtype, piece);
      if (text === undefined)
        throw fault(`cannot write ${showScalar(values[index], dtype)} as '${piece.type}'. Cast it first`);
      return text;
    });
    return written.join('');
  };
}

export const format = perRow(({ inputs }) => filler(braces, inputs.slice(1)));
export const printf = perRow(({ inputs }) => filler(percents, inputs.slice(1)));

export const formattingImpls: Impls<typeof formatting> = {
  formatAs: perRow(({ inputs }) => {
    const fill = filler(braces, inputs);
    return (value: Scalar, template: string) => fill(template, value);
  }),
};
