/** Files that are given in place of a table's text, known by their first bytes. */
import { InputError } from '../errors.js';

/** The file is some other thing, and not a table with a fault in it. */
export class OtherFormatError extends InputError {}

const unpackWith = (command: string): string =>
  `Unpack it with "${command}". Of compressed files, only gzip is read.`;
const FROM_POSTGRES = String.raw`and export the table with psql's "\copy TABLE to FILE csv header".`;

/** Each has a pattern of bytes in hexadecimal, a name and a fix. */
const FORMATS: readonly (readonly [RegExp, string, string])[] = [
  [/^1f8b08/, 'compressed with gzip twice', 'Unpack it once with "gunzip".'],
  [/^425a683.(314159265359|177245385090)/, 'compressed with bzip2', unpackWith('bunzip2')],
  [/^fd377a585a00/, 'compressed with xz', unpackWith('unxz')],
  [/^(5.2a4d1804000000.{8})?28b52ffd/, 'compressed with zstd', unpackWith('unzstd')],
  [/^04224d18/, 'compressed with lz4', unpackWith('unlz4')],
  [/^377abcaf271c/, 'a 7z archive', unpackWith('7z x')],
  [
    /^504b(0304|0506|0708)/,
    'a workbook or a zip archive',
    'Save the sheet as CSV, or unpack the archive with "unzip".',
  ],
  [/^d0cf11e0a1b11ae1/, 'an Excel workbook or another Office file', 'Save the sheet as CSV.'],
  [
    /^5041523115/,
    'a Parquet file',
    `Export it as CSV, as with DuckDB's "COPY (FROM 'FILE') TO 'table.csv'".`,
  ],
  [
    new RegExp(`^${hexOf('SQLite format 3\0')}`),
    'an SQLite database',
    `Export the table with "sqlite3 -csv -header FILE 'SELECT * FROM TABLE'".`,
  ],
  [
    new RegExp(`^(${hexOf('PGDMP\x01')}|${hexOf('toc.dat\0')})`),
    'a pg_dump archive',
    `Load it with pg_restore, ${FROM_POSTGRES}`,
  ],
  [
    new RegExp(`^2d2d(0d)?0a${hexOf('-- PostgreSQL database ')}`),
    'a pg_dump script',
    `Load it with psql, ${FROM_POSTGRES}`,
  ],
  [
    new RegExp(`^.{${2 * 256}}00${hexOf('ustar')}`),
    'a tar archive',
    'Unpack it with "tar -xf", and name the file inside.',
  ],
];
const LONGEST_SIGNATURE = 262;

function hexOf(text: string): string {
  return Buffer.from(text).toString('hex');
}

export function refuseOtherFormat(path: string, start: Buffer): void {
  const hex = start.toString('hex', 0, LONGEST_SIGNATURE);
  for (const [signature, name, fix] of FORMATS)
    if (signature.test(hex)) throw new OtherFormatError(`${path}:1`, `this is ${name}. ${fix}`);
}
