import { execFileSync, spawn } from 'node:child_process';
import { createHash } from 'node:crypto';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { folderWith } from '../files.test-kit.js';
import { openFile } from './text-file.js';
import { longTest } from '../../cli/long.test-kit.js';

const pathOf = (bytes) => join(folderWith({ file: bytes }), 'file');
const textOf = (file) => [...file.pieces()].join('');
const read = (bytes, mostBytes) => textOf(openFile(pathOf(bytes), '', mostBytes));
const bytesOf = (...parts) => Buffer.concat(parts.map((part) => Buffer.from(part)));
const hex = (digits) => Buffer.from(digits, 'hex');

describe('gzip', () => {
  // It spans several blocks, compressed or not.
  const TEXT = Array.from(
    { length: 3000 },
    (_, row) => `É,${createHash('sha256').update(String(row)).digest('hex')}\n`,
  ).join('');
  const PACKED = gzipSync(TEXT);
  const SMALL = gzipSync('class,key\nA,1\n');

  /** As the SAM specification lays it out. */
  function bgzipMember(text) {
    const rest = gzipSync(text).subarray(10);
    const header = hex('1f8b08040000000000ff0600424302000000');
    header.writeUInt16LE(header.length + rest.length - 1, 16);
    return bytesOf(header, rest);
  }

  test('is read as often as need be, and hashed as it is stored', () => {
    const file = openFile(pathOf(PACKED));
    expect([textOf(file), textOf(file)]).toEqual([TEXT, TEXT]);
    expect(file.lineCount).toBe(3000);
    expect(file.sha256).toBe(createHash('sha256').update(PACKED).digest('hex'));
  });

  test.each([
    ['members', bytesOf(PACKED, gzipSync(''), PACKED), TEXT + TEXT],
    ['zeros between members', bytesOf(gzipSync('a'), [0, 0], gzipSync('b'), [0]), 'ab'],
    ['a mark split between members', bytesOf(gzipSync(hex('ff')), gzipSync(hex('fee900'))), 'é'],
    ['bgzip', bytesOf(...['a', 'b', ''].map(bgzipMember)), 'ab'],
    ['nothing inside', gzipSync(''), ''],
    ['Windows-1252 inside', gzipSync(hex('e974e9')), 'été'],
  ])('with %s', (_, bytes, text) => {
    expect(read(bytes)).toBe(text);
  });

  test('a member may end where a block does', () => {
    const stored = (length) => gzipSync('a'.repeat(length), { level: 0 });
    const length = 2 ** 16 - (stored(65_000).length - 65_000);
    for (const near of [length - 1, length, length + 1, 2 ** 16])
      expect(read(bytesOf(stored(near), gzipSync('b')))).toBe(`${'a'.repeat(near)}b`);
  });

  test.skipIf(process.platform === 'win32')('comes from a pipe, a byte first', () => {
    const packed = pathOf(PACKED);
    const pipe = `${packed}.pipe`;
    execFileSync('mkfifo', [pipe]);
    spawn('sh', ['-c', '{ head -c 1 "$0"; tail -c +2 "$0"; } > "$1"', packed, pipe]);
    const file = openFile(pipe);
    expect([textOf(file), textOf(file)]).toEqual([TEXT, TEXT]);
  });

  test('a cut at any byte is refused', () => {
    for (let length = 2; length < SMALL.length; length++) {
      expect(() => read(SMALL.subarray(0, length))).toThrow(/gzip file is cut short/);
      expect(() => read(bytesOf(SMALL, SMALL.subarray(0, length - 1)))).toThrow(/cut short/);
    }
    expect(() => read(bytesOf(...['a', 'b'].map(bgzipMember)))).toThrow(/cut short/);
  });

  test('a changed byte of the data, the checksum or the length is refused', () => {
    for (let at = 10; at < SMALL.length; at++)
      expect(() => read(SMALL.with(at, SMALL[at] ^ 1))).toThrow(/gzip file is (damaged|cut)/);
    expect(() => read(bytesOf(SMALL, 'B,2\n'))).toThrow(/gzip file is damaged/);
  });

  /** It ends in a fault, which is met only if the reading goes on past the limit. */
  const bomb = (unit, mebibytes) =>
    bytesOf(...Array(mebibytes).fill(gzipSync(Buffer.alloc(2 ** 20, unit))), 'fault');

  test('the reading stops at the limit of the size or of a row', () => {
    expect(() => read(bomb('A,1\n', 2), 2 ** 20)).toThrow(/expands to over 1 MiB/);
    expect(() => read(bomb('\0', 17))).toThrow(/expands to over 4194304 characters in a row/);
  });

  longTest(
    'the reading stops at the limit of lines or of growth',
    () => {
      expect(() => read(bomb('\n', 16))).toThrow(/expands to over 16000000 lines/);
      expect(() => read(bomb(`A,${'1'.repeat(99)}\n`, 257))).toThrow(/100 times its size/);
    },
    60_000,
  );
});

test.each([
  [hex('425a6839314159265359'), /compressed with bzip2. Unpack it with "bunzip2"/],
  [hex('fd377a585a000004'), /compressed with xz/],
  [hex('28b52ffd0458'), /compressed with zstd/],
  ['PK\x03\x04\x14\0', /a zip archive/],
  ['PAR1\x15\x04', /a Parquet file. Export it as CSV/],
  ['SQLite format 3\0\x10\0', /an SQLite database. Export the table/],
  ['PGDMP\x01\x0e\0', /a pg_dump archive. Load it with pg_restore/],
  ['--\n-- PostgreSQL database dump\n', /a pg_dump script/],
  [gzipSync(`${'a.csv'.padEnd(257, '\0')}ustar`), /a tar archive/],
  [gzipSync(gzipSync('a')), /compressed with gzip twice/],
])('another format is refused by name: %#', (bytes, message) => {
  expect(() => read(bytes)).toThrow(message);
});

test.each(['PAR1,PAR2\n', 'BZh9,key\n', 'PGDMP,key\n', 'PK,key\n'])('%j is text', (text) => {
  expect(read(text)).toBe(text);
});

describe('a file that is not valid UTF-8', () => {
  test.each([
    '«~café~»',
    '«~voilà~»~!',
    'à~«~Paris~»',
    'été…~',
    '“café”…',
    'l’été~– déjà~°',
    'CAFÉ~: thé',
    'RÉSUMÉ’S',
    '„Gruß“ für',
    '2~×~3',
    'grâce à~œuvre',
    '¿Y qué~¿no?',
    'LISÄÄ~TÄHÄN',
    '«llegó…~»',
    'PÅ~TORGET, på ön',
    'IRMÃ~E IRMÃO, irmã',
    'Tomáš~Dvorák',
    'Úštek, Ústí',
    '1~234,50~€',
  ])('is Windows-1252 with %s', (words) => {
    const text = words.replaceAll('~', '\xa0');
    expect(read(iconv.encode(text, 'windows-1252'))).toBe(text);
  });

  test('is Windows-1252 wherever a block ends', () => {
    for (let before = 1; before < 9; before++) {
      const text = `${'\n'.repeat(2 ** 16 - before)}«\xa0café\xa0»`;
      expect(read(Buffer.from(text, 'latin1')) === text).toBe(true);
    }
  });

  test.each([
    'café',
    'voilà',
    '1\xa0234',
    'MILOŠ',
    'ACCIÓN',
    'l’an',
    '5 €',
    'București',
    'cafe\u0301',
    'Москва',
    'Αθήνα',
    'שלום',
    'مصر',
    '5 μm',
    '東京',
    '頻',
    '서울',
    'Việt',
    'Số',
    'ή',
    '🙂',
  ])('is refused where %s is UTF-8 beside a damaged byte', (word) => {
    expect(() => read(bytesOf(`${word}\nx`, [0xe9], '\n'))).toThrow(/:2: this is not text/);
    expect(() => read(bytesOf('x', [0x80], `\n${word}\n`))).toThrow(/:1: this is not text/);
  });
});
