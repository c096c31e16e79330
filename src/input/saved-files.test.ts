import { describe, expect, test } from 'vitest';
import { planOf, refusalOf, rowsOf } from '../run/spec.test-kit.js';
import { longTest } from '../cli/long.test-kit.js';

const SPEC = `
hierarchy: {file: h.csv}
data: {file: o.csv}
indexes: [h-tree]
workloads: {w: {type: file, file: q.csv}}`;

const TABLES = {
  'h.csv': [
    ['class', 'parent'],
    ['Person', ''],
    ['Élève', 'Person'],
    ['Œuvre', 'Élève'],
  ],
  'o.csv': [
    ['class', 'key', 'oid'],
    ['Person', '999.5', '1'],
    ['Élève', '1000', '2000'],
    ['Œuvre', '-12.25', '3'],
    ['Œuvre', '1234567.5', '4'],
  ],
  'q.csv': [
    ['op', 'class', 'scope', 'key', 'key_high', 'oid'],
    ['query', 'Person', 'subtree', '-20', '1000', ''],
    ['delete', '', '', '', '', '2000'],
    ['query', 'Élève', 'subtree', '999.75', '2000000', ''],
  ],
};

const joined = (rows, delimiter = ',', end = '\n') =>
  rows.map((row) => row.join(delimiter) + end).join('');
const eachCell = (rows, change) => rows.map((row) => row.map(change));
const localised = (rows, locale) =>
  eachCell(rows, (cell) => (/^-?\d/.test(cell) ? Number(cell).toLocaleString(locale) : cell));
const quoted = (rows) => eachCell(rows, (cell) => `"${cell}"`);
const withHeader = (rows, change) => [rows[0].map(change), ...rows.slice(1)];
const utf16 = (text) => Buffer.from(text, 'utf16le');
const saved = (save) =>
  Object.fromEntries(Object.entries(TABLES).map(([name, rows]) => [name, save(rows)]));

describe('data, a hierarchy and operations read alike with', () => {
  test.each([
    ['nothing unusual', joined],
    ['a byte-order mark', (rows) => `\uFEFF${joined(rows)}`],
    ['UTF-16', (rows) => utf16(`\uFEFF${joined(rows, '\t', '\r\n')}`)],
    ['UTF-16, high byte first', (rows) => utf16(`\uFEFF${joined(rows)}`).swap16()],
    ['UTF-16 with no mark', (rows) => utf16(joined(rows))],
    ['Windows-1252', (rows) => Buffer.from(joined(rows).replaceAll('Œ', '\x8c'), 'latin1')],
    ['CRLF', (rows) => joined(rows, ',', '\r\n')],
    ['CR', (rows) => joined(rows, ',', '\r')],
    ['no last line end', (rows) => joined(rows).trimEnd()],
    ['tabs', (rows) => joined(rows, '\t')],
    ['semicolons and German numbers', (rows) => joined(localised(rows, 'de'), ';')],
    ['French numbers', (rows) => joined(localised(rows, 'fr'), ';')],
    ['Swedish minus signs', (rows) => joined(localised(rows, 'sv'), '\t')],
    ['Swiss numbers', (rows) => joined(localised(rows, 'de-CH'), ';')],
    ['English thousands in quotes', (rows) => joined(quoted(localised(rows, 'en')))],
    ['Indian thousands in quotes', (rows) => joined(quoted(localised(rows, 'en-IN')))],
    ['decimal commas in quotes', (rows) => joined(quoted(localised(rows, 'de')))],
    ['spaces around the cells', (rows) => joined(rows, ' , ')],
    ['a header in capitals', (rows) => joined(withHeader(rows, (name) => name.toUpperCase()))],
    ['spaces in the header', (rows) => joined(withHeader(rows, (name) => name.replace('_', ' ')))],
    ['the columns reversed', (rows) => joined(rows.map((row) => row.toReversed()))],
    [
      'extra columns',
      (rows) =>
        joined(
          rows.map((row) => ['note', ...row, '"a,\n""b"""', '']).with(0, ['n', ...rows[0], 'm']),
        ),
    ],
    [
      'a line break in a heading',
      (rows) =>
        joined(
          rows.map((row, at) => [at ? 'x' : '"Name\n(last, first)"', ...row, at ? '7' : '"a\nb"']),
        ),
    ],
    [
      'a column with no heading',
      (rows) => joined(rows.map((row, at) => [...row, at ? 'check' : ''])),
    ],
    ['a stray quote in a title', (rows) => `"3.5 disks\n${joined(rows)}`],
    ['a title', (rows) => `sep=,\n"Staff, by class",,\n\n${joined(rows)}`],
    ['empty rows', (rows) => joined(rows, ',', '\n,,\n\n')],
    ['a repeated header', (rows) => joined(rows.toSpliced(2, 0, rows[0]))],
    [
      'the other Unicode form',
      (rows) => joined(rows).normalize(rows[0][1] === 'key' ? 'NFD' : 'NFC'),
    ],
    [
      'children first',
      (rows) => joined(rows[0][1] === 'parent' ? [rows[0], ...rows.slice(1).reverse()] : rows),
    ],
  ])('%s', (_, save) => {
    const [{ scenario }] = planOf(SPEC, saved(save)).builds;
    expect(scenario.hierarchy).toEqual({
      names: ['Person', 'Élève', 'Œuvre'],
      parents: [-1, 0, 1],
    });
    // The keys in order are -20, -12.25, 999.5, 999.75, 1000, 1234567.5 and 2000000.
    expect([...scenario.data.objects.keys]).toEqual([2, 4, 1, 5]);
    expect([...scenario.data.objects.oids]).toEqual([1, 2000, 3, 4]);
    expect(rowsOf(SPEC, saved(save))).toMatchObject([{ operations: 3, results: (3 + 1) / 2 }]);
  });
});

const KEY_SPEC = 'data: {file: o.csv}\nindexes: [h-tree]\nworkloads: {w: {type: point}}\n';
const keyed = (keys, delimiter = ';') => ({
  'o.csv': joined([['class', 'key'], ...keys.map((key) => ['A', `"${key}"`])], delimiter),
});
const ranksOf = (files, settings = '') => [
  ...planOf(KEY_SPEC + settings, files).builds[0].scenario.data.objects.keys,
];

describe('keys', () => {
  test.each([
    [
      ['($5.50)', '-$2', '3-', '$1,200.00', '$999', '$ -'],
      [0, 2, 1, 5, 4, 3],
    ],
    [
      ['12 %', '0,5', '7,5%'],
      [1, 2, 0],
    ],
    [
      ['9,007,199,254,740,993', '9007199254740992', '1e16'],
      [1, 0, 2],
    ],
    [
      ['52.000', '9.500', '100.250'],
      [1, 0, 2],
    ],
    [
      ['03/04/2020', '25/03/2020', '1/5/2020'],
      [1, 0, 2],
    ],
    [
      ['03/04/2020', '03/25/2020', '1/5/2020'],
      [1, 2, 0],
    ],
    [
      ['03.04.2020', '04.03.2020', '1.1.2021'],
      [1, 0, 2],
    ],
    [
      ['2020/4/3', '3 Apr 2020', 'April 3rd, 2020', '03-APR-20', 'Fri, 3 Apr 2020'],
      [0, 0, 0, 0, 0],
    ],
    [
      ['12/31/99', '1/1/00', '6/15/69'],
      [1, 2, 0],
    ],
    [
      ['4/13/2020 12:30 AM', '4/13/2020 1:00 PM', '4/13/2020 12:30 PM'],
      [0, 2, 1],
    ],
    [
      ['2020-01-02 01:00+0200', '2020-01-01 23:00 UTC', '2020-01-01T23:00:00.000000001Z'],
      [0, 0, 1],
    ],
    [
      ['1899-12-31', '0800-12-25', '1970-01-01'],
      [1, 0, 2],
    ],
  ])('%j have the ranks %j', (keys, ranks) => {
    expect(ranksOf(keyed(keys))).toEqual(ranks);
  });

  test.each([
    [
      ['05/05/2020', '03/04/2020'],
      /^o.csv:3: "03\/04\/2020" is ambiguous.*"files.dateOrder: day-first"/,
    ],
    [['2', '1.234'], /^o.csv:3: "1.234" is ambiguous.*"files.decimal: comma"/],
    [
      ['25/03/2020', '03/25/2020'],
      /^o.csv:3: .* has the month first, but .* on line 2 has the day first/,
    ],
    [['1,5', '2.5'], /^o.csv:3: "2.5" has a decimal point, but "1,5" on line 2/],
    [['1', 'tbd', '2'], /^o.csv:3: the key "tbd" is not a number.*"data.keyType: text"/],
    [['2020-02-01', '2020-02-30', '2020-03-01'], /^o.csv:3: the key "2020-02-30" is not a date/],
    [['Apr 2020', 'May 2020'], /^o.csv:2: the key "Apr 2020" is ambiguous/],
    [['Jan-20', 'Feb-20'], /^o.csv:2: the key "Jan-20" is ambiguous/],
    [['$5', '4 €'], /^o.csv:3: the key "4 €" is not in \$/],
  ])('%j are refused with the line, the cause and the fix', (keys, message) => {
    expect(refusalOf(KEY_SPEC, keyed(keys))).toMatch(message);
  });

  test('a setting settles what the file does not, and may not contradict it', () => {
    const dates = keyed(['03/04/2020', '04/03/2020']);
    expect(ranksOf(dates, 'files: {dateOrder: day-first}')).toEqual([1, 0]);
    expect(ranksOf(dates, 'files: {dateOrder: month-first}')).toEqual([0, 1]);
    expect(ranksOf(keyed(['2', '1.234']), 'files: {decimal: comma}')).toEqual([0, 1]);
    expect(ranksOf(keyed(['2', '1.234']), 'files: {decimal: point}')).toEqual([1, 0]);
    expect(refusalOf(`${KEY_SPEC}files: {decimal: point}`, keyed(['1,234', '0,5']))).toMatch(
      /^o.csv:3: "0,5" has a decimal comma, but files.decimal is point/,
    );
  });

  test.each([
    [keyed(['999', '1,200'], ','), /o.csv:3: the comma in "1,200" is taken to part thousands/],
    [keyed(['CHF 900', 'CHF 1200']), /ordered as text/],
    [keyed(['4/25/20']), /o.csv:2: "4\/25\/20" is taken to end in a year from 1969 to 2068/],
    [{ 'o.csv': Buffer.from('class,key\n\xc9,1\n', 'latin1') }, /read as Windows-1252/],
  ])('an assumption gets a note: %#', (files, note) => {
    expect(planOf(KEY_SPEC, files).notes).toContainEqual(expect.stringMatching(note));
  });
});

test.each([
  [Buffer.from('class,key\n\xc3\xa9,1\n\xe9,2\n', 'latin1'), /^o.csv:3: this is not text in UTF-8/],
  ['class,key,oid\nA,1,1.23457E+11\n', /^o.csv:2: the id "1.23457E\+11" has lost digits/],
  ['PK\x03\x04\x14\0\0', /^o.csv:1: this is a workbook/],
  ['class,key\nA,1,5\n', /^o.csv:2: the row has 3 cells and the header 2/],
  [
    `class,key\nA,${'x'.repeat(2 ** 22 + 2 ** 17)}`,
    /^o.csv:2: the row has over 4194304 characters/,
  ],
])('a file that cannot be read is refused: %#', (content, message) => {
  expect(refusalOf(KEY_SPEC, { 'o.csv': content })).toMatch(message);
});

test('a column of operations that goes unread gets a note, if one that is read is absent', () => {
  const files = { ...saved(joined), 'q.csv': 'op,class,scope,key,upper,oid\nquery,Person,,1,3,\n' };
  expect(planOf(SPEC, files).notes).toContainEqual(
    expect.stringMatching(/q.csv has no column key_high, and these are not read: "upper"/),
  );
});

longTest('letters, line ends and quoted cells may straddle the blocks of a large file', () => {
  const count = 30_000;
  const rows = Array.from({ length: count }, (_, at) => `€é,${count - at},"a\r\nb"\r\n`).join('');
  const text = `class,key,note\r\n${rows}`;
  const { hierarchy, data } = planOf(KEY_SPEC, { 'o.csv': text }).builds[0].scenario;
  expect(hierarchy.names).toEqual(['€é']);
  expect(data.objects.keys).toEqual(Int32Array.from({ length: count }, (_, at) => count - 1 - at));
  expect(refusalOf(KEY_SPEC, { 'o.csv': `${text}€é,x` })).toMatch(`o.csv:${2 * count + 2}: `);
});

test('a step may be written as a spreadsheet formats a number', () => {
  const spec =
    'kind: paths\ndata: {file: r.csv}\nindexes: [full-index]\nworkloads: {w: {type: simple}}';
  const files = { 'r.csv': 'step,object,value\n1.0,1,7\n1,2,7\n2E+00,7,red\n' };
  expect(rowsOf(spec, files)).toMatchObject([{ results: 2 }]);
});
