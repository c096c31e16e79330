/** What a result's JSON records of its CSV, and how a CSV is held to it. */
import { readFileSync } from 'node:fs';
import { ifPossible } from '../input/errors.js';
import { hashOf } from '../input/hash.js';
import { valueAt } from '../spec/settings-tree.js';

export interface CsvSeal {
  readonly sha256: string;
  readonly rows: number;
}

export function sealOf(text: string, rows: number): CsvSeal {
  return { sha256: hashOf(withLineFeeds(text)), rows };
}

/** The seal in a result's JSON. Results of earlier releases have none. */
export function sealIn(description: unknown): CsvSeal | undefined {
  const [sha256, rows] = ['sha256', 'rows'].map((key) => valueAt(description, ['csv', key]));
  return typeof sha256 === 'string' && typeof rows === 'number' ? { sha256, rows } : undefined;
}

export function fitsSeal(text: string, { sha256 }: CsvSeal): boolean {
  return hashOf(withLineFeeds(text)) === sha256;
}

/** Git may change line ends, so they do not count. */
function withLineFeeds(text: string): string {
  return text.replaceAll('\r\n', '\n');
}

/** A file's text with LF line ends, or undefined if it cannot be read. */
export function storedText(path: string): string | undefined {
  return ifPossible(() => withLineFeeds(readFileSync(path, 'utf8')));
}

/** Whether a text is the start of a CSV, and lacks more than the last line end. */
export function isCutFrom(text: string, whole: string): boolean {
  const full = withLineFeeds(whole).trimEnd();
  return text.length < full.length && full.startsWith(text);
}
