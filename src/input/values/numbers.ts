/** Reads numbers as people and spreadsheets write them. */
import type { Readings } from './notation.js';

const DECIMAL = /^([+-]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:e([+-]?\d{1,3}))?$/i;
const LONGEST_NUMBER = 400;

/** A plain decimal, such as -1234.5 or 1.5e6. */
export function parseNumber(text: string): number | undefined {
  const value = text.length <= LONGEST_NUMBER && DECIMAL.test(text) ? Number(text) : NaN;
  return Number.isFinite(value) ? value : undefined;
}

/** Orders two plain decimals by all their digits, for those that a double cannot tell apart. */
export function compareExactly(one: string, other: string): number {
  const [left, right] = [one, other].map((text) => {
    const [, sign, whole, fraction = '', exponent = '0'] = DECIMAL.exec(text) as (
      string | undefined
    )[];
    const digits = BigInt(`${sign ?? ''}0${whole ?? ''}${fraction}`);
    return { digits, exponent: Number(exponent) - fraction.length };
  });
  const least = Math.min(left.exponent, right.exponent);
  const difference =
    left.digits * 10n ** BigInt(left.exponent - least) -
    right.digits * 10n ** BigInt(right.exponent - least);
  return Math.sign(Number(difference));
}

/** Groups of three, or India's groups of two before the last. */
const GROUPED = /^[1-9]\d{0,2}(?:([.,\s'’_])\d{3}(?:\1\d{3})*|(?:,\d\d)+,\d{3})$/;
const PARTS = /^([+-]?)([\d.,\s'’_]+?)(?:e([+-]?\d{1,3})|\s?(%))?$/i;

/** With a decimal point, and with a decimal comma. */
export function numberReadings(text: string): Readings {
  if (text.length > LONGEST_NUMBER) return [undefined, undefined];
  if (/^-?\d{1,300}$/.test(text)) return [text, text];
  if (/^-?\d{1,300}\.(\d\d?|\d{4,})$/.test(text)) return [text, undefined];
  if (/[a-df-z:]/i.test(text)) return [undefined, undefined];
  // The accounting format writes zero as a dash.
  const bare = text
    .replace(/^\p{Sc}\s*-$|^-\s*\p{Sc}$/u, '0')
    .replace(/^([+\-−(]?)\p{Sc}\s*|\s*\p{Sc}(?=\)?$)/u, '$1')
    .replace(/^[−–]/, '-')
    .replace(/^\((.*)\)$|^(.*\d)-$/, '-$1$2');
  const parts: (string | undefined)[] = PARTS.exec(bare) ?? [];
  const [, sign = '', digits = '', exponent, percent] = parts;
  const power = percent ? 'e-2' : exponent ? `e${exponent}` : '';
  function readWith(mark: string): string | undefined {
    const [whole, ...fractions] = digits.split(mark);
    if (!/^\d*$/.test(whole) && (exponent !== undefined || !GROUPED.test(whole))) return undefined;
    const plain = sign + [whole.replace(/\D/g, ''), ...fractions].join('.') + power;
    return parseNumber(plain) === undefined ? undefined : plain;
  }
  return [readWith('.'), readWith(',')];
}

/** A number in a spec or a flag. It has a decimal point, and may be grouped or a percentage. */
export function parseTypedNumber(text: string): number | undefined {
  if (/^0x[\da-f]+$|^0o[0-7]+$/.test(text)) return Number(text);
  const [plain] = numberReadings(text.trim().replace(/(?<=\d)_(?=\d)/g, ''));
  return plain === undefined || /[(\p{Sc}]/u.test(text) ? undefined : Number(plain);
}

/** Whether text seems a number in some other spelling, which would sort wrongly. */
export function resemblesNumber(text: string): boolean {
  return /^[+\-−(]?\p{Sc}?\s?[+\-−]?\d[\d\s.,'’_]*(e[+-]?\d+)?\s?[%\p{Sc})-]?$/iu.test(text);
}
