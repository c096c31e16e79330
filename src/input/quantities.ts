/** The ways that a spec writes an amount. Each schema accepts its own output. */
import * as z from 'zod';
import { quote, sweepHint } from './errors.js';
import { parseNumber } from './values.js';

const UNIT_BYTES: Readonly<Record<string, number | undefined>> = {
  b: 1,
  k: 2 ** 10,
  kib: 2 ** 10,
  m: 2 ** 20,
  mib: 2 ** 20,
  g: 2 ** 30,
  gib: 2 ** 30,
};

/** `10%` or `0.1`, as a fraction. */
export function parseShare(written: number | string): number | undefined {
  if (typeof written === 'number') return written;
  // Shifting the exponent gives 0.007 for 0.7%, where dividing by 100 does not.
  return parseNumber(written.trim().replace(/\s*%$/, 'e-2'));
}

/** `4KiB` and the like, in bytes. */
export function parseSize(written: string): number | undefined {
  const [, amount = '', unit = ''] = /^([\d.]+)\s*([a-z]+)$/i.exec(written.trim()) ?? [];
  const bytes = Number(amount) * (UNIT_BYTES[unit.toLowerCase()] ?? NaN);
  return Number.isFinite(bytes) ? bytes : undefined;
}

/** A number or a string that `read` understands; `wanted` tells the user what would do. */
function amount<Output>(
  wanted: string,
  read: (written: number | string) => Output | undefined,
): z.ZodType<Output, number | string> {
  const problem = (written: unknown): string =>
    `${quote(written)} will not do. Write ${wanted}.${sweepHint(written)}`;
  return z
    .union([z.number(), z.string()], { error: ({ input }) => problem(input) })
    .transform((written, context) => {
      const value = read(written);
      if (value === undefined) context.addIssue(problem(written));
      return value ?? z.NEVER;
    });
}

export const share = amount('a share above 0 and up to 1, such as 10% or 0.1', (written) => {
  const fraction = parseShare(written) ?? NaN;
  return fraction > 0 && fraction <= 1 ? fraction : undefined;
});

export const shareBelowOne = amount('a share from 0 and below 1, such as 10% or 0.1', (written) => {
  const fraction = parseShare(written) ?? NaN;
  return fraction >= 0 && fraction < 1 ? fraction : undefined;
});

const LARGEST_PAGE_BYTES = 2 ** 24;

export const pageSize = amount('whole bytes up to 16MiB, such as 4096 or 4KiB', (written) => {
  const bytes = typeof written === 'number' ? written : (parseSize(written) ?? NaN);
  return Number.isInteger(bytes) && bytes > 0 && bytes <= LARGEST_PAGE_BYTES ? bytes : undefined;
});

/** A size stays as written, because the pages in it depend on the page size. */
export const poolSize = amount('a number of pages, or a size such as 500KiB', (written) => {
  const isValid =
    typeof written === 'number'
      ? Number.isSafeInteger(written) && written >= 0
      : parseSize(written) !== undefined;
  return isValid ? written : undefined;
});

export function poolPages(pool: number | string, pageBytes: number): number {
  return typeof pool === 'number' ? pool : Math.floor((parseSize(pool) ?? 0) / pageBytes);
}
