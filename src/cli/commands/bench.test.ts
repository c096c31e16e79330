import { createHash } from 'node:crypto';
import { parse } from 'csv-parse/sync';
import { expect, test } from 'vitest';
import { shell } from '../cli.test-kit.js';
import { longTest } from '../long.test-kit.js';

const SPEC = `
data: {objects: 2000, keys: 300}
storage: {pageSize: 512}
workloads:
  churn: {type: mixed, count: 30, parts: [{type: insert}, {type: delete}, {type: point}]}
  scans: {type: range, count: 10, sweep: {range: [1%, 20%]}}
sweep: {storage.bufferPool: [0, 8]}`;

const rowsIn = (text) => parse(text, { columns: true });

longTest('every file is the same at one job and at two', () => {
  const { run, read } = shell({ 's.yaml': SPEC });
  const [one, two] = [1, 2].map((jobs) => {
    const logs = `--trace ${jobs}/trace.csv --operations-out ${jobs}/ops.csv`;
    const { status, stdout } = run(`bench s.yaml --jobs ${jobs} --out ${jobs} ${logs}`);
    return [
      status,
      stdout,
      ...['s.csv', 's.json', 'trace.csv', 'ops.csv'].map((name) => read(`${jobs}/${name}`)),
    ];
  });
  expect(one[0]).toBe(0);
  expect(two).toEqual(one);
});

longTest('a trace replayed through another LRU gives the disk reads of the results', () => {
  const { run, read } = shell({ 's.yaml': SPEC });
  const { stdout } = run(
    'bench s.yaml --index hcc-tree --set storage.bufferPool=8 --trace t.csv --format csv',
  );
  expect(stdout).toBe(read('results/s.csv'));
  const results = rowsIn(stdout);
  expect(results).toHaveLength(3);
  for (const row of results) {
    const trace = rowsIn(read('t.csv')).filter(
      ({ workload, range }) => workload === row.workload && range === row.range,
    );
    let pool = [];
    let misses = 0;
    for (const { page, access } of trace) {
      if (access === 'read' && !pool.includes(page)) misses++;
      pool = [page, ...pool.filter((other) => other !== page)].slice(0, 8);
    }
    expect(trace.length / row.operations).toBeCloseTo(Number(row.page_accesses), 5);
    expect(misses / row.operations).toBeCloseTo(Number(row.disk_reads), 5);
  }
});

longTest("a user's files give each answer's size and sum, and are named in the description", () => {
  const objects = 'class,key,oid\nA,1,10\nB,1,20\nB,2,40\n';
  const { run, read } = shell({
    'in/s.yaml':
      'hierarchy: {tree: {A: {B: {}}}}\ndata: {file: o.csv}\nworkloads: {w: {type: file, file: q.csv}}',
    'in/o.csv': objects,
    'in/q.csv': 'op,class,scope,key,key_high\nquery,A,subtree,1,\nquery,B,class,1,2\n',
  });
  const { stdout } = run('bench in/s.yaml --index h-tree --operations-out ops.csv --format json');
  expect(JSON.parse(stdout)).toMatchObject([{ experiment: 's', index: 'h-tree', results: 2 }]);
  expect(rowsIn(read('ops.csv'))).toMatchObject([
    { operation: '1', results: '2', oid_sum: '30' },
    { operation: '2', results: '2', oid_sum: '60' },
  ]);
  const description = JSON.parse(read('results/s.json'));
  expect(description).toMatchObject({ formatVersion: 1, spec: { seed: 1 } });
  expect(description.inputs).toContainEqual({
    file: 'o.csv',
    sha256: createHash('sha256').update(objects).digest('hex'),
  });
});

test.each([
  [
    'bench s.yaml --set data.keys=none',
    /^error: --set data.keys=none: data.keys: "none" will not do/,
  ],
  ['bench s.yaml --out s.yaml/results', /^error: --out: cannot write/],
  ['bench s.yaml --trace s.yaml', /^error: --trace: s.yaml would be overwritten/],
  ['bench s.yaml', /^error: --out: results.s.csv would be overwritten, and it is no result/],
  ['bench hcc-table1', /Did you mean "hcc-table-1"/],
  ['bench s.yaml --jbos 2', /unknown option '--jbos'/],
  ['init s.yaml', /^error: cannot write s.yaml/],
])('"%s" ends with status 2, and loses nothing', (line, message) => {
  const { run, read } = shell({ 's.yaml': SPEC, 'results/s.csv': 'earlier' });
  expect(run(line)).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringMatching(message),
  });
  expect([read('s.yaml'), read('results/s.csv')]).toEqual([SPEC, 'earlier']);
});

longTest('the starter spec runs, and the schema and the lists describe it', () => {
  const { run } = shell();
  run('init staff.yaml');
  expect(run('bench staff.yaml --scale 0.01 --format markdown').stdout).toContain(
    '| target | index | 1% | 5% | 10% |',
  );
  expect(run('schema').stdout).toContain('"bufferPool"');
  expect(run('list').stdout).toMatch(/hcc-tree[^]*hcc-table-1/);
});
