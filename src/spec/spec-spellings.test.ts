import { describe, expect, test } from 'vitest';
import { CLASS_INDEXES } from '../indexes/classes/all.js';
import { planOf, refusalOf, rowsOf } from '../run/spec.test-kit.js';
import { IS_LONG, longTest } from '../cli/long.test-kit.js';

const WORKLOADS = 'workloads: {w: {type: point}}\n';
const resolved = (text, options) =>
  planOf(text.includes('workloads') ? text : WORKLOADS + text, {}, options).spec;

test.each([
  ...['4K', '4 KiB', '4kb', '4_096', '"4,096"', '4096 bytes'].map((size) => [
    `storage: {pageSize: ${size}}`,
    'storage: {pageSize: 4096}',
  ]),
  ...['1_500_000', '1.5e6', '1.5E+6', '1 500 000', '"1,500,000"', '1500000.0'].map((count) => [
    `data: {objects: ${count}}`,
    'data: {objects: 1500000}',
  ]),
  ['sweep: {storage.bufferPool: [1_024, 1e2]}', 'sweep: {storage.bufferPool: [1024, 100]}'],
  ['workloads: {w: {type: Range, range: 10 %}}', 'workloads: {w: {type: range, range: 0.1}}'],
  [
    'kind: Classes\nindexes: [H-Tree, hcC_tree]\nbaseline: CH tree',
    'indexes: [h-tree, hcc-tree]\nbaseline: ch-tree',
  ],
  [
    'indexes: [{index: CG-Tree, groups: 2.0, label: 1.50}]',
    'indexes: [{index: cg-tree, groups: 2, label: "1.50"}]',
  ],
  ['data: {overlap: Disjoint, contiguous: Yes}', 'data: {overlap: disjoint, contiguous: true}'],
  ['version: 1.0\nname: 2020', 'name: "2020"'],
])('%j means %j', (written, plain) => {
  expect(resolved(written)).toEqual(resolved(plain));
});

test('--index takes the same spellings', () => {
  expect(resolved('', { indexes: ['H-Tree'] }).indexes).toEqual([{ index: 'h-tree' }]);
});

test.each([
  (text) => `\uFEFF${text.replaceAll('\n', '\r\n')}`,
  (text) => Buffer.from(`\uFEFF${text}`, 'utf16le'),
  (text) => Buffer.from(text.replaceAll('\n', '\r'), 'latin1'),
])('a spec reads alike in any encoding: %#', (save) => {
  expect(planOf(save(`title: Élèves\n${WORKLOADS}`)).title).toBe('Élèves');
});

test('names that YAML would read as values keep their spelling', () => {
  const rows = rowsOf(`
    hierarchy: {tree: {NO: {007: {}, 7: {}, True: {}, 1e3: {}}}}
    data: {objects: 15, classSizes: {NO: 1, 007: 2, 7: 3, True: 4, 1e3: 5}}
    indexes: [ch-tree]
    workloads:
      one: {type: range, range: 100%, scope: class, sweep: {target: [NO, 007, 7, True, 1e3]}}
      two: {type: range, range: 100%, classes: [007, 7]}`);
  expect(rows.map(({ target, results }) => `${target} ${results}`)).toEqual([
    'NO 1',
    '007 2',
    '7 3',
    'True 4',
    '1e3 5',
    ' 5',
  ]);
});

describe('a spec is refused', () => {
  const upTo = (count) => `[${[...Array(count).keys()].map((at) => at + 1).join(', ')}]`;
  const laughs = [...Array(9).keys()].map(
    (at) => `a${at + 1}: &a${at + 1} [${`*a${at}, `.repeat(9)}]`,
  );

  test.each([
    [
      'where a comma splits a number',
      'sweep: {data.keys: [1,000, 5]}',
      /^spec.yaml:2: the comma in 1,000/,
    ],
    [
      'where a count has a unit',
      'data: {objects: 4K}',
      /^spec.yaml:2: data.objects: "4K" will not do/,
    ],
    ['where a key comes twice', 'seed: 1\nseed: 2', /^spec.yaml:3: the key "seed" is given twice/],
    ['past the objects', 'data: {objects: 1e12}', /too large. Write 100000000 or less/],
    ['past the classes', 'hierarchy: {classes: 1e6}', /too large. Write 100000 or less/],
    [
      'past the depth',
      'hierarchy: {shape: chain, classes: 20001}',
      /20001 levels, and the limit is 20000/,
    ],
    [
      'past the points',
      `sweep: {seed: ${upTo(999)}, data.keys: ${upTo(999)}}`,
      /998001 points, and the limit/,
    ],
    ['past the nesting', `x: ${'['.repeat(100_000)}`, /^spec.yaml:2: it is nested over 200 deep/],
    ['past the expansion', `a0: &a0 x\n${laughs.join('\n')}`, /expands to 5380840 values/],
    [
      'past the aliases',
      `a: &a x\nb: [${'*a,'.repeat(1001)}]`,
      /^spec.yaml:3: it has over 1000 aliases/,
    ],
    [
      'past the size',
      `#${' '.repeat(5 * 2 ** 20)}`,
      /the limit for this file is 4 MiB, and it has 6 MiB/,
    ],
    ['where its name leads out of the folder', 'name: ../x', /cannot name a file/],
  ])('%s', (_, text, message) => {
    expect(refusalOf(WORKLOADS + text)).toMatch(message);
  });

  test('past the rows', () => {
    const spec = `sweep: {seed: ${upTo(300)}}\nworkloads: {w: {type: point, sweep: {count: ${upTo(300)}}}}`;
    expect(refusalOf(spec)).toMatch(/810000 rows, and the limit is 500000/);
  });
});

longTest('a hierarchy 10,000 deep, listed from the bottom, overflows no stack', () => {
  const rows = Array.from({ length: 10_000 }, (_, at) => `k${at},${at < 9999 ? `k${at + 1}` : ''}`);
  const files = {
    'h.csv': `class,parent\n${rows.join('\n')}`,
    'o.csv': 'class,key\nk0,1\nk5000,1\n',
  };
  // Optimizing a plan for so many classes takes ten seconds, so only the long tests do it.
  const plan = IS_LONG ? 'optimized' : 'binary';
  const indexes = CLASS_INDEXES.map(({ name }) =>
    name === 'class-division' ? { index: name, plan } : name,
  );
  const spec = `
    hierarchy: {file: h.csv}
    data: {file: o.csv}
    indexes: ${JSON.stringify(indexes)}
    workloads: {w: {type: point, target: k9999, count: 1}}`;
  expect(rowsOf(spec, files).map(({ results }) => results)).toEqual(indexes.map(() => 2));
});
