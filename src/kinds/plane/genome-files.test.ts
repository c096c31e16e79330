import { expect, test } from 'vitest';
import { Random } from '../../sampling/random.js';
import { planOf, refusalOf, rowsOf } from '../../run/spec.test-kit.js';

const spec = (workload, file = 'data.bed') =>
  `{kind: intervals, data: {file: ${file}}, indexes: [endpoint-btree], workloads: {w: ${workload}}}`;
const bed = (...rows) => rows.map((row) => `${row.replaceAll(' ', '\t')}\n`).join('');
const pairsIn = ([{ operations, results }]) => Math.round(operations * results);

test.each([
  ['neighbours do not meet', bed('c 0 10', 'c 10 20'), 2],
  ['one shared base is enough', bed('c 0 11', 'c 10 20'), 4],
  ['chromosomes are apart', bed('c1 0 10', 'c2 0 10', 'c1 5 6'), 5],
  [
    'a feature of no length meets both its neighbours',
    bed('c 8 9', 'c 9 10', 'c 10 10', 'c 10 11', 'c 11 12'),
    9,
  ],
  [
    'headers are no features',
    `browser hide all\ntrack name="a, b\n# note\nchrom\tstart\tend\n${bed('track1 0 1 x"y')}`,
    1,
  ],
  ['spaces may part the cells', 'c 0 10 a\nc  5 6 b\n', 4],
])('%s', (_, text, pairs) => {
  expect(pairsIn(rowsOf(spec('{type: join}'), { 'data.bed': text }))).toBe(pairs);
});

test('a BED file of queries finds what a comparison of all pairs does', () => {
  const random = new Random(1, 'features');
  const draw = () =>
    Array.from({ length: 150 }, () => {
      const start = random.below(200);
      return [`chr${random.below(3)}`, start, start + 1 + random.below(12)];
    });
  const [features, queries] = [draw(), draw()];
  const pairs = queries.flatMap(([chromosome, start, end]) =>
    features.filter((other) => other[0] === chromosome && other[1] < end && start < other[2]),
  );
  const [data, asked] = [features, queries].map((rows) => bed(...rows.map((row) => row.join(' '))));
  const files = { 'data.BED': data, 'queries.bed': asked };
  expect(pairsIn(rowsOf(spec('{type: file, file: queries.bed}', 'data.BED'), files))).toBe(
    pairs.length,
  );
});

test('a table of operations names chromosomes, and its ends are as in BED', () => {
  const operations = [
    'insert,b,0,5,',
    'delete,a,0,10,1',
    'query,b,4,,',
    'query,b,5,9,',
    'query,a,0,11,',
  ];
  const files = {
    'data.bed': bed('a 0 10', 'a 10 20'),
    'ops.csv': ['op,chrom,low,high,oid', ...operations].join('\n'),
  };
  const replay = spec('{type: file, file: ops.csv}');
  expect(rowsOf(replay, files)[0].results).toBeCloseTo(2 / 3);
  expect(planOf(replay, files).notes).toEqual([
    expect.stringMatching(/chromosomes that the data lacks, such as "b"/),
    expect.stringMatching(/read 2 intervals as BED, on 1 chromosome, with 4 distinct ends/),
  ]);
});

test.each([
  [bed('c 0 1', 'c 9 3'), /^data.bed:2: the start is above the end/],
  [bed('c 0 1', 'c 1.23457e+08 200000000'), /^data.bed:2: "1.23457e\+08" is no position/],
  ['low,high\n1,2\n', /^data.bed:1: a row of BED has/],
])('refuses %j', (text, message) => {
  expect(refusalOf(spec('{type: join}'), { 'data.bed': text })).toMatch(message);
});

// The data has one feature for each of the bases 1 to 12, so a query finds as many as it covers.
const BASES = bed(...Array.from({ length: 12 }, (_, at) => `c ${at} ${at + 1}`));
const variant = (position, ...rest) =>
  `##fileformat=VCFv4.2\n#CHROM\tPOS\n${bed(`c ${position} . ${rest.join(' ')}`)}`;

test.each([
  ['q.gtf', bed('c s exon 1 3 . + . x'), 3],
  ['q.txt', `#!build\n${bed('c s exon 1 3 . + . gene_id').trim()} "g";\n`, 3],
  ['q.gff3', `${bed('c s gene 12 20 . + . ID=a')}##FASTA\n>c\nACGT\n`, 1],
  ['q.vcf', variant(12, 'A T'), 1],
  ['q.tsv', variant(2, 'ACG A . . CIEND=0,9'), 3],
  ['q.vcf', variant(2, 'A <DEL> . . SVLEN=-9;END=6'), 5],
  ['q.vcf', variant(2, 'A <DEL> . . SVLEN=-3'), 4],
  ['q.vcf', variant(2, 'A <INS> . . SVLEN=7'), 1],
  ['q.vcf', variant(2, 'A <TRA> . . SVTYPE=TRA;END=9'), 1],
  ['q.bdg', bed('c 10 1e+05 0.5'), 2],
  ['q.gappedPeak', bed('c 1 4'), 3],
])('%s with %j covers %i bases', (name, text, bases) => {
  const files = { 'data.bed': BASES, [name]: text };
  expect(pairsIn(rowsOf(spec(`{type: file, file: ${name}}`), files))).toBe(bases);
});

test('GTF keeps chromosomes apart and includes both ends, as its table of operations does', () => {
  const files = {
    'd.gtf': bed('1 s exon 1 10', '1 s exon 10 20', '2 s exon 1 10'),
    'o.csv': 'op,chrom,low,high\nquery,1,10,\nquery,1,20,20\n',
  };
  expect(pairsIn(rowsOf(spec('{type: join}', 'd.gtf'), files))).toBe(5);
  expect(pairsIn(rowsOf(spec('{type: file, file: o.csv}', 'd.gtf'), files))).toBe(3);
});
