import { rmSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { shell } from '../cli/cli.test-kit.js';
import { prepareResult, saveResult } from './outputs.js';
import { project } from './pipeline.test-kit.js';
import { mergeShards } from './shards.js';
import { IS_LONG, longTest } from '../cli/long.test-kit.js';

const START = {
  name: 's',
  seed: 1,
  hierarchy: { classes: 4 },
  data: { objects: 150, keys: 60 },
  storage: { pageSize: 256, bufferPool: 4 },
  indexes: ['sc-index', 'class-division', { module: 'm.cjs', options: { reads: 1 } }],
  workloads: {
    scans: { type: 'range', range: '30%', count: 6, perClass: true },
    adds: { type: 'insert', count: 6 },
    replay: { type: 'file', file: 'ops.csv' },
  },
};

/** Its costs follow from its option, its own text and the file that it imports. */
const MODULE = `const imported = require('./extra.cjs');
module.exports = ({ builtIn, pages, options }) => {
  const index = builtIn('single-index');
  const ids = Array.from({ length: options.reads + imported + 0 }, () => pages.allocate({}, () => 1));
  return { ...index, query: (query, emit) => (ids.forEach(pages.read), index.query(query, emit)) };
};`;

const FILES = {
  'm.cjs': MODULE,
  'extra.cjs': 'module.exports = 0;',
  'ops.csv': 'op,class,key,key_high\nquery,c1,1,20\n',
};

/** Each changes one input, and gives the builds that must then run, of the first three. */
const CHANGES = {
  nothing: [() => undefined, 0],
  title: [(spec) => (spec.title = 'Other'), 0],
  label: [(spec) => (spec.indexes[0] = { index: 'sc-index', label: '=one, "tree"' }), 0],
  order: [(spec) => spec.indexes.reverse(), 0],
  'an index less': [(spec) => spec.indexes.splice(1, 1), 0],
  'an index more': [(spec) => spec.indexes.unshift('cg-tree'), 1],
  'a seed more': [(spec) => (spec.sweep = { ...spec.sweep, seed: [2, 1] }), 3],
  seed: [(spec) => (spec.seed += 1), 3],
  objects: [(spec) => (spec.data.objects += 9), 3],
  classes: [(spec) => (spec.hierarchy.classes += 1), 3],
  pool: [(spec) => (spec.storage.bufferPool += 5), 3],
  pools: [(spec) => (spec.sweep = { ...spec.sweep, 'storage.bufferPool': [9, 4] }), 3],
  layout: [(spec) => (spec.storage.layout = { oid: 16 }), 3],
  workload: [(spec) => (spec.workloads.scans.count += 1), 3],
  baseline: [(spec) => (spec.baseline = 'class-division'), 3],
  option: [(spec) => (moduleIn(spec).options.reads += 1), 1],
  memory: [(spec) => (moduleIn(spec).memory = 512), 1],
  until: [(spec) => (moduleIn(spec).until = 'adds'), 1],
  module: [(_, files) => (files['m.cjs'] = files['m.cjs'].replace('+ 0', '+ 0 + 1')), 1],
  import: [(_, files) => (files['extra.cjs'] = files['extra.cjs'].replace(';', '+ 2;')), 1],
  operations: [(_, files) => (files['ops.csv'] += 'query,c2,1,50\n'), 3],
};

const moduleIn = (spec) => spec.indexes.find(({ module }) => module);

/** Node runs a module once for each path, so each state of the files gets a folder of its own. */
function inputsAt(spec, files) {
  return project({ ...files, 's.yaml': JSON.stringify(spec) });
}

async function runAfter(changes) {
  const [spec, files] = structuredClone([START, FILES]);
  let stored = {};
  const counts = [];
  for (const change of ['nothing', ...changes]) {
    CHANGES[change][0](spec, files);
    if (spec.baseline && !spec.indexes.includes(spec.baseline)) delete spec.baseline;
    const { bench, read } = inputsAt(spec, { ...files, ...stored });
    counts.push(await bench('s.yaml', { reuse: true }));
    const result = () =>
      Object.fromEntries(['results/s.csv', 'results/s.json'].map((name) => [name, read(name)]));
    stored = result();
    await bench('s.yaml');
    expect(stored).toEqual(result());
  }
  return counts.slice(1);
}

test.each(Object.entries(CHANGES))('a change of %s runs only what it must', async (name, [, n]) => {
  expect(await runAfter([name])).toEqual([n]);
});

test('after any changes, one at a time, the result has the bytes of a fresh run', async () => {
  const changes = fc.shuffledSubarray(Object.keys(CHANGES), { minLength: 4, maxLength: 4 });
  const fits = (some) => !(some.includes('label') && some.includes('order'));
  await fc.assert(
    fc.asyncProperty(changes.filter(fits), async (some) => void (await runAfter(some))),
    { seed: 31, numRuns: IS_LONG ? 30 : 5 },
  );
});

test('a new ratio needs its baseline run, and the other ratios are kept', async () => {
  expect(await runAfter(['baseline', 'nothing', 'an index more', 'option'])).toEqual([3, 0, 2, 2]);
});

test('nothing is kept of an edited CSV, or for an audit', async () => {
  const { bench, edit, at } = inputsAt(START, FILES);
  await bench('s.yaml');
  expect(await bench('s.yaml', { reuse: true, audit: true })).toBe(3);
  expect(await bench('s.yaml', { reuse: true, trace: at('t.csv') })).toBe(3);
  edit('results/s.csv', (text) => text.replace(',6,', ',7,'));
  expect(await bench('s.yaml', { reuse: true })).toBe(3);
  edit('results/s.json', (text) => text.replace(/"rows": "1,[\d,]*"/, '"rows": "1"'));
  expect(await bench('s.yaml', { reuse: true })).toBe(1);
  rmSync(at('results/s.csv'));
  expect(await bench('s.yaml', { reuse: true, resume: true })).toBe(3);
});

test('a merged result is kept like any other', async () => {
  const { bench, at, read } = inputsAt({ ...START, baseline: 'sc-index' }, FILES);
  for (const index of [1, 2, 1, 2])
    await bench('s.yaml', { shard: { index, count: 2 }, out: at('shards'), reuse: true });
  const [merged] = mergeShards([1, 2].map((n) => at(`shards/s.shard-${n}-of-2.json`)));
  prepareResult(at('results'), 's');
  await saveResult(at('results'), merged);
  await bench('s.yaml', { out: at('whole') });
  expect(read('results/s.csv')).toBe(read('whole/s.csv'));
  expect(await bench('s.yaml', { reuse: true })).toBe(0);
});

longTest('bench says how many builds it kept', () => {
  const { run } = shell({ 's.yaml': '{data: {objects: 100}, workloads: {w: {type: point}}}' });
  run('bench s.yaml --index ch-tree');
  const { stdout, stderr } = run('bench s.yaml --index ch-tree,h-tree --reuse');
  expect(stderr).toContain('s: kept 1 of 2 builds');
  expect(stdout).toBe(run('bench s.yaml --index ch-tree,h-tree').stdout);
});
