import { readdirSync, rmSync, truncateSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { doubtAbout } from '../results/results.js';
import { project } from './pipeline.test-kit.js';
import { mergeShards } from './shards.js';

const SPEC = `
hierarchy: {tree: {A: {B: {}}}}
data: {objects: 40, keys: 10}
indexes: [h-tree, ch-tree]
workloads: {w: {type: range, count: 8, perClass: true}}`;

const files = { 's.yaml': SPEC, 't.yaml': SPEC };
const resume = { resume: true };
const withoutLastLine = (text) => text.replace(/[^\n]*\n$/, '');
const unsealed = (json) => JSON.stringify({ ...JSON.parse(json), csv: undefined });

describe('while a run goes on', () => {
  test('one of the same result or trace is refused, and others share its folder', async () => {
    const { at, bench, read } = project(files);
    await bench('s.yaml', { out: at('plain'), trace: at('plain.csv') });
    await bench('s.yaml', { trace: at('trace.csv') }, async (_, count) => {
      if (count > 1) return;
      await Promise.all([
        expect(bench('s.yaml')).rejects.toThrow(/s.csv is being written by another run/),
        expect(bench('t.yaml', { out: at('t'), trace: at('trace.csv') })).rejects.toThrow(
          /trace.csv is being written by another run/,
        ),
        bench('t.yaml'),
        bench('s.yaml', { shard: { index: 1, count: 2 } }),
      ]);
    });
    expect(read('trace.csv')).toBe(read('plain.csv'));
    expect(readdirSync(at('results')).sort().join()).toBe(
      's.csv,s.json,s.shard-1-of-2.csv,s.shard-1-of-2.json,t.csv,t.json',
    );
  });

  const firstPart = ({ options }) => join(options.logs.folder, 'trace-0');
  test.each([
    ['a part is removed', 2, (saved) => rmSync(firstPart(saved)), /trace-0 is missing/, 1],
    ['a part is cut', 2, (saved) => truncateSync(firstPart(saved), 9), /trace-0 has changed/, 1],
    ['its checkpoint is removed', 1, (saved) => saved.remove(), /trace-1: there is no such/, 2],
  ])('%s: nothing is replaced, and resuming mends it', async (_, when, harm, message, left) => {
    const { at, bench, read } = project(files);
    const trace = at('trace.csv');
    const written = () => ['trace.csv', 'results/s.csv', 'results/s.json'].map(read);
    await bench('s.yaml', { trace });
    const whole = written();
    await expect(
      bench('s.yaml', { trace }, (saved, count) => count === when && harm(saved)),
    ).rejects.toThrow(message);
    expect(written()).toEqual(whole);
    expect(await bench('s.yaml', { trace, resume: true })).toBe(left);
    expect(written()).toEqual(whole);
  });
});

describe('resuming a finished result', () => {
  test.each([
    ['as written', (text) => text, 0, 0],
    ['with CRLF', (text) => text.replaceAll('\n', '\r\n'), 0, 0],
    ["without its last class's row", withoutLastLine, 2, 2],
    ['without its last index', (text) => text.replace(/^s,ch-tree.*\n/gm, ''), 2, 2],
    ['cut in its last cell', (text) => text.slice(0, -2), 2, 2],
    ['cut in its header', (text) => text.slice(0, 14), 2, 2],
    ['with another figure', (text) => text.replace(/\d\n$/, '77\n'), 2, 0],
  ])('%s', async (_, change, sealedRuns, unsealedRuns) => {
    const { bench, edit, read } = project(files);
    await bench('s.yaml');
    const whole = read('results/s.csv');
    edit('results/s.csv', change);
    expect(await bench('s.yaml', resume)).toBe(sealedRuns);
    edit('results/s.csv', () => change(whole));
    edit('results/s.json', unsealed);
    expect(await bench('s.yaml', resume)).toBe(unsealedRuns);
  });

  test('runs again if its JSON is cut', async () => {
    const { bench, edit } = project(files);
    await bench('s.yaml');
    edit('results/s.json', (text) => text.slice(0, 99));
    expect(await bench('s.yaml', resume)).toBe(2);
  });

  test('distrusts an unsealed CSV beside the checkpoint of another spec', async () => {
    const { bench, edit } = project({ ...files, 'results/s.unfinished-0123456789ab/0.json': '' });
    await bench('s.yaml');
    expect(await bench('s.yaml', resume)).toBe(0);
    edit('results/s.json', unsealed);
    expect(await bench('s.yaml', resume)).toBe(2);
  });
});

test('a reader is told of a CSV that has changed in more than its line ends', async () => {
  const { at, bench, edit } = project(files);
  await bench('s.yaml');
  const doubtAfter = (change) => {
    edit('results/s.csv', change);
    return doubtAbout(at('results/s.csv'));
  };
  expect(doubtAfter((text) => text.replaceAll('\n', '\r\n'))).toBeUndefined();
  expect(doubtAfter((text) => `\uFEFF${text}`)).toMatch(/changed or saved anew/);
  // Each of the two indexes has a row for the workload, and one for each of the two classes.
  expect(doubtAfter(withoutLastLine)).toMatch(/has 5 rows, where \S+ records 6/);
});

test('a shard merges if its CSV was saved anew or is absent, and not if it is cut', async () => {
  const { at, bench, edit, read } = project(files);
  for (const index of [1, 2]) await bench('s.yaml', { shard: { index, count: 2 } });
  const [csv, json] = ['csv', 'json'].map((type) => `results/s.shard-1-of-2.${type}`);
  const merge = () => mergeShards([at(json), at('results/s.shard-2-of-2.json')])[0].rows;
  const whole = read(csv);
  edit(csv, withoutLastLine);
  expect(merge).toThrow(/1-of-2.csv: it is cut short/);
  edit(csv, () => whole.replaceAll(',', ';'));
  expect(merge()).toHaveLength(6);
  rmSync(at(csv));
  expect(merge()).toHaveLength(6);
  edit(json, (text) =>
    JSON.stringify(JSON.parse(text), (key, value) =>
      key === 'rows' && Array.isArray(value) ? [] : value,
    ),
  );
  expect(merge).toThrow(/1-of-2.json: it has 0 of its 3 rows/);
  edit(json, unsealed);
  expect(merge).toThrow(/rows are missing/);
});
