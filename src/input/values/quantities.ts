/** The ways that a spec writes an amount. Each schema accepts its own output. */
import * as z from 'zod';
import { quote, SWEEP_HINT } from '../messages.js';
import { parseTypedNumber } from './numbers.js';

/** A number as YAML gave it, or one such as `1_024` or `10 %`. */
export function parseAmount(written: number | string): number | undefined {
  return typeof written === 'number' ? written : parseTypedNumber(written);
}

/** `4KiB` and the like, in bytes. As in the papers, K and KB are 1024 too. */
export function parseSize(written: string): number | undefined {
  const [, amount = '', prefix = ''] =
    /^(.*\d)\s*(?:([kmg])(?:i?b)?|b|bytes)$/i.exec(written.trim()) ?? [];
  const count = parseTypedNumber(amount) ?? -1;
  return count < 0 ? undefined : count * 1024 ** ['', 'k', 'm', 'g'].indexOf(prefix.toLowerCase());
}

/** A number or a string that `read` understands; `wanted` tells the user what would do. */
function amount<Output>(
  wanted: string,
  read: (written: number | string) => Output | undefined,
): z.ZodType<Output, number | string> {
  const problem = (written: unknown): string =>
    `${quote(written)} will not do. Write ${wanted}.${Array.isArray(written) ? SWEEP_HINT : ''}`;
  return z
    .union([z.number(), z.string()], { error: ({ input }) => problem(input) })
    .transform((written, context) => {
      const value = read(written);
      if (value === undefined) context.addIssue(problem(written));
      return value ?? z.NEVER;
    });
}

export const share = amount('a share above 0 and up to 1, such as 10% or 0.1', (written) => {
  const fraction = parseAmount(written) ?? NaN;
  return fraction > 0 && fraction <= 1 ? fraction : undefined;
});

export const shareBelowOne = amount('a share from 0 and below 1, such as 10% or 0.1', (written) => {
  const fraction = parseAmount(written) ?? NaN;
  return fraction >= 0 && fraction < 1 ? fraction : undefined;
});

/** A page that is less than half full is one that a B+-tree would merge. */
export const pageFill = amount('a share from 50% to 100%, such as 90% or 0.9', (written) => {
  const fraction = parseAmount(written) ?? NaN;
  return fraction >= 0.5 && fraction <= 1 ? fraction : undefined;
});

const LARGEST_PAGE_BYTES = 2 ** 24;

export const pageSize = amount('whole bytes up to 16MiB, such as 4096 or 4KiB', (written) => {
  const bytes = parseAmount(written) ?? parseSize(String(written)) ?? NaN;
  return Number.isInteger(bytes) && bytes > 0 && bytes <= LARGEST_PAGE_BYTES ? bytes : undefined;
});

export const byteCount = amount('whole bytes, such as 65536 or 64KiB', (written) => {
  const bytes = parseAmount(written) ?? parseSize(String(written)) ?? NaN;
  return Number.isSafeInteger(bytes) && bytes >= 0 && !String(written).includes('%')
    ? bytes
    : undefined;
});

/** A size stays as written, because the pages in it depend on the page size. */
export const poolSize = amount('a number of pages, or a size such as 500KiB', (written) => {
  const pages = parseAmount(written);
  if (pages === undefined) return parseSize(String(written)) === undefined ? undefined : written;
  return Number.isSafeInteger(pages) && pages >= 0 && !String(written).includes('%')
    ? pages
    : undefined;
});

export function poolPages(pool: number | string, pageBytes: number): number {
  return typeof pool === 'number' ? pool : Math.floor((parseSize(pool) ?? 0) / pageBytes);
}
