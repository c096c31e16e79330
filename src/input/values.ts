/** Reads the numbers and dates in users' files. Each function refuses what it is not sure of. */

const DECIMAL = /^([+-]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:e([+-]?\d{1,3}))?$/i;
const ISO_DATE =
  /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d)(?::(\d\d)(\.\d{1,6})?)?(Z|[+-]\d\d:\d\d)?)?$/;

export function parseNumber(text: string): number | undefined {
  const value = DECIMAL.test(text) ? Number(text) : NaN;
  return Number.isFinite(value) ? value : undefined;
}

/** Orders two numbers by all their digits, for those that a double cannot tell apart. */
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

/** An ISO 8601 date or time, as milliseconds since 1970. Without a zone it is UTC. */
export function parseDate(text: string): number | undefined {
  const parts: (string | undefined)[] | null = ISO_DATE.exec(text);
  if (!parts) return undefined;
  const [, day = '', time = '00:00', seconds = '00', fraction = '0', zone = 'Z'] = parts;
  const whole = Date.parse(`${day}T${time}:${seconds}${zone}`);
  // Date.parse rolls 30 February over into March.
  if (Number.isNaN(whole) || !new Date(day).toISOString().startsWith(day)) return undefined;
  return whole + Number(fraction) * 1000;
}

const MONTH = '(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*';
const OTHER_NUMBER = /^[+\-−(]?\p{Sc}?\s?[+\-−]?\d[\d\s.,'’_]*(e[+-]?\d+)?\s?[%\p{Sc})-]?$/iu;
const OTHER_DATE = new RegExp(
  `^(\\d{1,4}[./-]\\d{1,2}[./-]\\d{1,4}(\\b|T)|\\d{1,2}[ -]${MONTH}[ ,-]+\\d{2,4}\\b|${MONTH}\\.? \\d{1,2},? \\d{4}\\b)`,
  'i',
);

/** Whether text seems a number or a date in some other spelling, which would sort wrongly. */
export function resemblesValue(text: string): boolean {
  return OTHER_NUMBER.test(text) || OTHER_DATE.test(text) || /^\d\d?:\d\d\b/.test(text);
}
