/** The formats of a genome's features. Each has the chromosome in its first cell. */
import { quote } from '../../input/messages.js';
import type { TextStream } from '../../input/text/text-file.js';

export interface GenomeFormat {
  readonly name: string;
  readonly extension: RegExp;
  /** How a file of any other name shows that it is one. */
  readonly opening?: RegExp;
  /** The number of a chromosome's first base. From 0 an end is left out, and from 1 it is included. */
  readonly origin: 0 | 1;
  /** The cells that a row must have. */
  readonly cells: readonly string[];
  readonly places: readonly [start: number, end: number];
  /** For a format that has no cell for the end. */
  readonly endOf?: (cells: readonly string[], start: number, fail: Fail) => number;
  /** The line at which the features stop. */
  readonly trailer?: RegExp;
}

export type Fail = (problem: string) => never;

const NINE_COLUMNS = {
  origin: 1,
  cells: ['a chromosome', 'a source', 'a type', 'a start', 'an end'],
  places: [3, 4],
  trailer: /^(##FASTA|>)/,
} as const;

const FORMATS: readonly GenomeFormat[] = [
  {
    name: 'BED',
    extension: /^(bed\d*|bedgraph|bdg|(narrow|broad|gapped)peak)$/,
    origin: 0,
    cells: ['a chromosome', 'a start', 'an end'],
    places: [1, 2],
  },
  { name: 'GFF', extension: /^gff[23]?$/, opening: /^##gff-version/, ...NINE_COLUMNS },
  {
    name: 'GTF',
    extension: /^gtf$/,
    opening: /^(#.*\n)*([^\t\n]+\t){3}\d+\t\d+\t[^\t\n]+\t[-+.]\t[012.]\tgene_id /,
    ...NINE_COLUMNS,
  },
  {
    name: 'VCF',
    extension: /^vcf$/,
    opening: /^##fileformat=VCF/,
    origin: 1,
    cells: ['a chromosome', 'a position', 'an id', 'the reference bases'],
    places: [1, 3],
    endOf: variantEnd,
  },
];

export function genomeFormatOf(file: TextStream): GenomeFormat | undefined {
  const extension = /\.(\w+?)(\.b?gz)?$/.exec(file.path.toLowerCase())?.[1] ?? '';
  const [start = ''] = file.pieces();
  return (
    FORMATS.find((format) => format.extension.test(extension)) ??
    FORMATS.find((format) => format.opening?.test(start))
  );
}

/**
 * R writes 100000 as 1e+05, but only where that is shorter and exact. A spreadsheet's 1.23E+08 and
 * awk's 1.23457e+08 have lost digits.
 */
export function readPosition(text: string, fail: Fail): number {
  if (/^\d{1,15}$/.test(text)) return Number(text);
  const value = /^\d(\.\d+)?e\+?\d\d?$/.test(text) ? Number(text) : NaN;
  return Number.isSafeInteger(value) && text.length <= String(value).length
    ? value
    : fail(`${quote(text)} is no position. Write a whole number, with all its digits.`);
}

/** A variant covers its reference bases, unless it is too long to spell out and INFO gives its end. */
function variantEnd(cells: readonly string[], start: number, fail: Fail): number {
  const [reference, alternative = '', , , info = ''] = cells.slice(3);
  if (!/^[a-z]+$/i.test(reference))
    fail(`${quote(reference)} is no run of reference bases. Put them in the fourth cell.`);
  const end = /(?:^|;)END=(?!\.(?:;|$))([^;]*)/.exec(info)?.[1];
  // The END of a translocation lies on another chromosome.
  if (end !== undefined && !/(?:^|;)SVTYPE=(?:BND|TRA)/.test(info)) return readPosition(end, fail);
  const length = /(?:^|;)SVLEN=-?([^;,.][^;,]*)/.exec(info)?.[1];
  return length !== undefined && /^<(?:DEL|DUP|INV|CNV)/.test(alternative)
    ? start + readPosition(length, fail)
    : start + reference.length - 1;
}
