import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { STANDARD } from './csv-records.js';
import { CsvTable } from './csv.js';
import * as write from './dialects.test-kit.js';

function read(text, columns = ['class', 'key'], { pieceLength = 2 ** 16, dialect } = {}) {
  const pieces = () => text.match(new RegExp(`[^]{1,${pieceLength}}`, 'g')) ?? [];
  const notes = [];
  const note = (message) => notes.push(message);
  const table = new CsvTable({ path: 'f', pieces }, columns, 'Fix it.', { note, dialect });
  const readers = columns.map((column) => table.column(column));
  const rows = [];
  table.forEachRow((row) => rows.push(readers.map((cellOf) => cellOf(row))));
  return { rows, notes, brief: rows.map((row) => row.join('=')).join(' ') };
}

test.each([
  ['a space after a closing quote', 'class,key\n"A" ,1\n "B"\t,2\n', 'A=1 B=2'],
  [
    'a long cell that opens with a quote',
    'class,key,n\nA,1,"""Go"" now\nor never"\nB,2,x\n',
    'A=1 B=2',
  ],
  ['text after a quote', 'class,key\n"A" b,1\n', '"A" b=1'],
  ['one stray quote among tabs', 'class\tkey\n"A\t1\nB\t2\n', '"A=1 B=2'],
  ['two stray quotes in a row', 'class\tkey\tn\n"A\t1\t15"\n', '"A=1'],
  ['quotes as text beside a loose one', 'class\tkey\n"A"\t1\n15"\t2\n', '"A"=1 15"=2'],
  ['quoted tabs', 'class\tkey\tn\n"A"\t1\t"x\ny"\nB\t2\t\n', 'A=1 B=2'],
  ['an address in quotes', 'class,key,n\nA,1,"1 High St\nBath, Avon, UK"\n', 'A=1'],
  ['Windows paths', 'class,key\n"C:\\dir\\",1\nC:\\,2\n', 'C:\\dir\\=1 C:\\=2'],
  [
    'paths that look like escapes',
    'class\tkey\n\\\\nas\\temp\t1\nC:\\new\\\t2\n',
    '\\\\nas\\temp=1 C:\\new\\=2',
  ],
  ['namespaces beside a null', 'class\tkey\nApp\\User\t\\N\n', 'App\\User=\\N'],
  ['escaped namespaces', 'class\tkey\nApp\\\\User\t1\n', 'App\\User=1'],
  ['escaped quotes', 'class,key\n"say \\"hi\\", ok",1\n', 'say "hi", ok=1'],
  ['escapes in quotes alone', 'class,key\n"15\\"",1\nC:\\dir,2\n', '15"=1 C:\\dir=2'],
  ['an escaped line end', 'class,key\nA\\\nB,1\n', 'A\nB=1'],
  ['rows that leave out their last cells', 'class\tkey\tn\nA\nB\t1\tx\nC\t2\n', 'A= B=1 C=2'],
  ['a footer in German, and a time', 'class|key\nA|1\n(1 Zeile)\nZeit: 0,3 ms\n', 'A=1'],
  ['a footer in Korean', ' class | key\n-------+-----\n A     |   1\n(1개 행)\n', 'A=1'],
  ['a long time', 'class|key\nA|1\nTime: 1234.5 ms (00:01.235)\n', 'A=1'],
  [
    'a row that starts like a time',
    'class        key\n-----------  ---\nTime: 30 ms  1\n',
    'Time: 30 ms=1',
  ],
  [
    "psql's echo of the query",
    'select oid, class, key, n from t\noid,class,key,n\n7,A,1,x\n',
    'A=1',
  ],
  ['a ruler with commas', 'class,key\n-----,---\nA,1\n', 'A=1'],
  ['a table within a cell', 'class,key,n\nA,1,"\nclass | key\n------+----\n"\n', 'A=1'],
  ['loose Markdown', '| class | key |\n| --- | --: |\n|C++|1|\n| a\\|b | 2 |\n', 'C++=1 a|b=2'],
  ['wrapped cells', ' class | key\n-------+-----\n Stude.|   1\n.nt    |\n(1 row)\n', 'Student=1'],
  [
    'old-ascii',
    ' key | class\n-----+-------\n   1 | Stude\n     ; nt\n     : body\n',
    'Student\nbody=1',
  ],
  ['qbox', "┌────────┬─────┐\n│ class  │ key │\n├────────┼─────┤\n│ 'O''N' │ 1   │\n", "O'N=1"],
  ['unistr', "'class','key'\nunistr('a\\u000ab\\\\'),NULL\n", 'a\nb\\=NULL'],
])('%s', (_, text, brief) => {
  expect(read(text)).toMatchObject({ brief, notes: [] });
});

test.each([
  ['\t', 'A=1 B=2 C=3', /^f:2: a quote is taken to be text.*line 4/],
  ['|', 'A=1 B=2 C=3', /^f:2: a quote is taken to be text.*line 4/],
  [',', 'A=1', /^f:2: a quote is taken to open a cell that ends on line 4/],
])('two quotes with rows between them get a note, with %j', (delimiter, brief, note) => {
  const text = 'class,key,n\nA,1,"Deluxe\nB,2,ok\nC,3,15"\n'.replaceAll(',', delimiter);
  expect(read(text)).toMatchObject({ brief, notes: [expect.stringMatching(note)] });
});

test.each(['\t', '|'])(
  'rows of numbers outweigh a doubled quote elsewhere, with %j',
  (delimiter) => {
    const text = 'A,1,"Deluxe\nB,2,ok\nC,3,15"\nD,4,"a ""b"" c"\n'.replaceAll(',', delimiter);
    expect(read(text, [1, 2]).brief).toBe('A=1 B=2 C=3 D=4');
  },
);

test('words in a quoted cell are no rows, if another has a doubled quote', () => {
  expect(read('class\tkey\tn\nA\t1\t"x\na\tb\tc"\nD\t4\t"a ""b"" c"\n').brief).toBe('A=1 D=4');
});

test('a short row among tabs gets one note, since an editor may have trimmed it', () => {
  expect(read('class\tkey\nA\tMain St\nFlat 2\nFlat 3\n')).toMatchObject({
    brief: 'A=Main St Flat 2= Flat 3=',
    notes: [expect.stringMatching(/^f:3: .*line break/)],
  });
});

// Stored specs rely on the first, and nothing tells it from the others, which a line break has cut up.
test.each([
  ['class|key\nA|1\nB\nC|3\n', 'A=1 B= C=3', /^f:3: .*line break/],
  ['class|key\nA|Main St\nFlat 2\n', 'A=Main St Flat 2=', /^f:3: .*line break/],
  ['class|key\nSenior\nClerk|1\n', 'Senior= Clerk=1', /^f:2: .*line break/],
  ['class|key|n\nA|1|x\nB\n', 'A=1 B=', /^f:3: .*line break/],
  ['class\tkey\tn\nA\t1\tx\nB\nC\t3\ty\n', 'A=1 B= C=3', /^f:3: .*line break/],
  ['class|key|n|m\nA|1|x|y\nB|high\nC|3\n', 'A=1 B=high C=3', /^f:3: .*line break/],
])('the short row in %j is read, with a note', (text, brief, note) => {
  expect(read(text)).toMatchObject({ brief, notes: [expect.stringMatching(note)] });
});

test('a line of Markdown that may continue a text key gets a note', () => {
  const text = write.sqlite('markdown')([
    ['class', 'key'],
    ['A', 'Main St\nFlat 2'],
  ]);
  expect(read(text).notes).toEqual([expect.stringMatching(/^f:4: this line is taken as a row/)]);
});

test('a line of Markdown that may continue a cell gets a note', () => {
  const text = write.sqlite('markdown')([
    ['class', 'key'],
    ['A\nB', '1'],
  ]);
  expect(read(text).notes).toEqual([expect.stringMatching(/^f:4: this line is taken as a row/)]);
});

test.each([
  ['class,key\nA,1\nTotal,1\n\n', 1],
  ['id,class,key\n1,A,1\nGRAND TOTAL:,,1\n', 1],
  ['class,key\nTotal,1\nTotal Recall,1\n', 0],
])('a last row of totals gets a note: %j', (text, count) => {
  expect(read(text).notes).toEqual(Array(count).fill(expect.stringMatching(/^f:3: the last row/)));
});

test('a known dialect is not guessed at', () => {
  const text = 'class,key\na\\\\b,\\N\n';
  expect(read(text).brief).toBe('a\\b=\\N');
  expect(read(text, undefined, { dialect: STANDARD }).brief).toBe('a\\\\b=\\N');
});

test.each([
  ['A;1,5\nB;2,5\n', 'A=1,5 B=2,5'],
  [' A|B |   1 | C++\n C   |   2 | x  +\n     |     | y\n', 'A|B=1 C=2'],
  ['+---+---+\n| A | 1 |\n+---+---+\n', 'A=1'],
  ['| A | 1 |\n| B  | 2 |\n', 'A=1 B=2'],
  [' a | b\n---+---\n A | 1\n(1 row)\n', 'A=1'],
])('positions in %j', (text, brief) => {
  expect(read(text, [1, 2]).brief).toBe(brief);
});

test.each([
  ['A,1\n', undefined, /^f:1: there is no column "class".*positions/],
  ['A,1\n', [1, 3], /^f:1: there is no column 3, as the rows have 2/],
  ['A  1\nB  2\n', [1, 2], /spaces are not read/],
  ['class|key|n|m\nZ|0|a|b\nA|1|x\ny|z\n', undefined, /^f:4: the row has 2 cells .*line break/],
  ['class|key|n\nA|1|x\nA|B|2|\n', undefined, /^f:3: the row has 4 cells/],
  ['class,key\nA\nB,1\n(1 row)\n', undefined, /^f:4: this line counts 1 rows, but there are 2/],
  [' class | key\n-------+-----\n A     |   1\nB\n', undefined, /^f:4: the line does not fit/],
  [
    'class | key\n------+----\nA | 1\n(1 row)\n\nx | y\n---+---\n',
    undefined,
    /^f:6: a second table/,
  ],
  [
    write.sqlite('box')([
      ['class', 'key'],
      ['A\nB', '1'],
      ['C', '2'],
    ]),
    undefined,
    /^f:4: .*whether it was wrapped/,
  ],
  ['-[ RECORD 1 ]\nclass | A\nkey   | 1\n', undefined, /a line for each value/],
  ['class = A\n  key = 1\n', undefined, /a line for each value/],
  ['class,A\nkey,1\n'.repeat(3), [1, 2], /a line for each value/],
  ['<TR><TH>class</TH>\n', undefined, /HTML/],
  ['[{"class":"A","key":1}]\n', [1, 2], /JSON/],
  ["INSERT INTO t VALUES('A',1);\n", [1, 2], /SQL/],
  ['\\begin{tabular}{l | r}\n', [1, 2], /LaTeX/],
  ['"class" "key"\n"A" 1\n', undefined, /parted by spaces/],
])('%j is refused', (text, columns, message) => {
  expect(() => read(text, columns)).toThrow(message);
});

describe('a random table comes back whole from', () => {
  const LETTERS = [...'abnt1 ,;\t|"\'\\\n+.-é電😀'];
  const textWithout = (banned) =>
    fc
      .array(fc.constantFrom(...LETTERS.filter((letter) => !banned.includes(letter))), {
        maxLength: 8,
      })
      .map((letters) => letters.join('').trim());

  // `banned` is what a format cannot hold, and `bannedInClass` what it can hold only in an unread column.
  test.each([
    ['CSV', write.csv({}), {}],
    ['CSV with semicolons', write.csv({ delimiter: ';' }), {}],
    ['CSV all in quotes', write.csv({ quoted: true, delimiter: '\t' }), {}],
    ['quoted tabs', write.csv({ delimiter: '\t' }), { last: '15"' }],
    ['quoted bars', write.csv({ delimiter: '|' }), { last: '15"' }],
    ['bare tabs', write.bare('\t'), { banned: '\t\n\\', last: '15"' }],
    ['bare bars', write.bare('|'), { banned: '|\n\\', last: '15"' }],
    ['COPY', write.copyText, { none: '\\N' }],
    ['OUTFILE', write.outfile('\t'), { none: '\\N' }],
    ['OUTFILE with commas', write.outfile(','), { none: '\\N', last: '15"' }],
    ['OUTFILE in quotes', write.enclosed, { none: '\\N' }],
    ["sqlite3's quote mode", write.sqlQuoted, { none: 'NULL' }],
    ["sqlite3's ascii mode", write.ascii, {}],
    ['psql with no border', write.psql(0), { banned: '\t', isDrawn: true }],
    ['psql', write.psql(1), { banned: '\t', isDrawn: true }],
    ['psql in a frame', write.psql(2), { banned: '\t', isDrawn: true }],
    ['psql in Unicode', write.psql(1, '│─┼↵'), { banned: '\t', isDrawn: true }],
    ['mysql with bars', write.mysqlTable, { banned: '\n', none: 'NULL' }],
    ['mysql with line breaks', write.mysqlTable, { banned: '|', none: 'NULL' }],
    ...['box', 'markdown', 'column'].map((mode) => [
      `sqlite3's ${mode} mode`,
      write.sqlite(mode),
      { banned: '\t', bannedInClass: '\n', isDrawn: true },
    ]),
  ])('%s', (_, save, { banned = '', bannedInClass = '', none = '', last = 'x', isDrawn }) => {
    const row = fc.tuple(
      textWithout(banned + bannedInClass),
      fc.nat(999).map(String),
      fc.option(textWithout(banned)),
    );
    const order = fc.shuffledSubarray([0, 1, 2], { minLength: 3 });
    const pieceLength = fc.integer({ min: 1, max: 200 });
    fc.assert(
      fc.property(
        fc.array(row, { maxLength: 6 }),
        order,
        pieceLength,
        (drawn, order, pieceLength) => {
          // Without a null, or a quote that is surely text, two dialects may write the same file.
          const rows = [...drawn, ['Y', '1', null], ['Z', '2', last]];
          const header = ['class', 'key', 'note'];
          const text = save([header, ...rows].map((cells) => order.map((at) => cells[at])));
          const columns = header.slice(0, bannedInClass ? 2 : 3);
          // Padding hides the spaces at the end of a line.
          const seen = (cell) => (isDrawn ? cell.replace(/ +\n/g, '\n') : cell);
          const expected = rows.map((cells) => columns.map((_, at) => seen(cells[at] ?? none)));
          expect(read(text, columns, { pieceLength }).rows.map((cells) => cells.map(seen))).toEqual(
            expected,
          );
        },
      ),
      {
        seed: Number(process.env.PROPERTY_SEED ?? 1),
        numRuns: 30 * Number(process.env.PROPERTY_RUNS ?? 1),
      },
    );
  });
});
