/** Settings and figures, as people read them. */
import { MEASURES } from '../columns/measures.js';
import type { Estimate } from '../results/repeats.js';

/** Swept settings that are shares, and read best as percentages. */
const SHARE_COLUMN = /(^|\.)(range|width|depth|nulls|unreferenced|upTo|share|byLevel)$/;

/** A cell of a row's identity. */
export function shownCell(column: string, cell = ''): string {
  if (cell === '') return 'all';
  return SHARE_COLUMN.test(column) && Number.isFinite(Number(cell)) ? percent(Number(cell)) : cell;
}

export function percent(share: number): string {
  return `${Number((share * 100).toPrecision(12))}%`;
}

/** `storage.pageSize` is "page size". A name that is not written as a setting's stays as it is. */
export function settingInWords(column: string): string {
  if (!/^[a-z][\w.-]*$/.test(column)) return column;
  return column
    .replace(/^(storage|data|model|workloads)\./, '')
    .replaceAll('.', ' ')
    .replace(/(?<=[a-z])([KMG]iB|[A-Z][a-z]+)/g, (word) =>
      word.endsWith('iB') ? ` in ${word}` : ` ${word.toLowerCase()}`,
    );
}

export function capitalised(text: string): string {
  return text.replace(/^./, (first) => first.toUpperCase());
}

export function labelOfMeasure(measure: string): string {
  return MEASURES.get(measure)?.label ?? measure;
}

/** A small figure keeps two significant digits, and its margin has as many decimals. A case that failed has a dash. */
export function shownEstimate({ value, margin }: Estimate, measure: string): string {
  if (typeof value !== 'number') return value ?? '-';
  const type = MEASURES.get(measure)?.type;
  if (type === 'count' && !margin) return String(value);
  const size = Number(Math.abs(value).toPrecision(2));
  const decimals = Math.max(
    type === 'factor' ? 2 : 1,
    size > 0 ? 1 - Math.floor(Math.log10(size)) : 0,
  );
  return (margin === undefined ? [value] : [value, margin])
    .map((own) => own.toFixed(decimals))
    .join(' ± ');
}

export function signedPercent(share: number): string {
  return `${share > 0 ? '+' : ''}${(100 * share).toFixed(1)}%`;
}
