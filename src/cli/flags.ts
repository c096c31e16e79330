import { availableParallelism } from 'node:os';
import { InputError, quote } from '../input/errors.js';
import { parseShare } from '../input/quantities.js';

/** A flag's number, which may be written as a percentage. `wanted` tells the user what would do. */
export function numberFlag(
  flag: string,
  text: string,
  wanted: string,
  accepts: (value: number) => boolean,
): number {
  const value = parseShare(text);
  if (value !== undefined && accepts(value)) return value;
  throw new InputError(flag, `${quote(text)} will not do. Write ${wanted}.`);
}

export function jobsFlag(text: string | undefined): number {
  if (text === undefined) return availableParallelism();
  return numberFlag('--jobs', text, 'a whole number from 1', (n) => Number.isInteger(n) && n > 0);
}

/** The names in a flag that may be repeated, or hold several between commas. */
export function listFlag(values: readonly string[] | undefined): string[] | undefined {
  return values?.flatMap((value) => value.split(',').map((name) => name.trim()));
}
