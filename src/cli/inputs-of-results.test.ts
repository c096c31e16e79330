import { cpSync, renameSync, rmSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { planRequest } from '../advice/request.js';
import { readTextFile } from '../input/text/text-file.js';
import { wayBetween } from '../plan/input-places.js';
import { saveResult } from '../run/outputs.js';
import { project } from '../run/pipeline.test-kit.js';
import { mergeShards } from '../run/shards.js';

const INDEX = '() => ({ insert() {}, query: (_, emit) => emit(1) })';
const FILES = {
  'specs/s.yaml': `
    hierarchy: {file: ../h.csv}
    data: {file: s.csv}
    indexes: [{module: own/m.cjs}]
    workloads: {w: {type: file, file: q.csv}}`,
  'h.csv': 'class,parent\nA,\n',
  'specs/s.csv': 'class,key\nA,1\n',
  'specs/q.csv': 'op,class,scope,key\nquery,A,class,1\n',
  'specs/own/m.cjs': `module.exports = ${INDEX};`,
};

test("a module's imports are inputs, however deep and in whichever way they are loaded", async () => {
  const { bench, edit, plan } = project({
    ...FILES,
    'specs/own/m.cjs': `require('./a.mjs'); require('./comp' + 'uted'); require('node:fs');
      // require('./unused.cjs')
      const later = () => require('./lazy');
      module.exports = ${INDEX};`,
    'specs/own/a.mjs': `import { createRequire } from 'node:module';
      export * from '../b%20c.mjs';
      import 'esm-only';
      const load = createRequire(import.meta.url);
      load('./one.json');
      createRequire(import.meta.url)('./two.json');
      import module, { createRequire as make } from 'node:module';
      const dotted = module.createRequire(import.meta.url), renamed = make(import.meta.url);
      dotted('./three.json'); renamed('./four.json');
      export const later = () => import("./dynamic.mjs");`,
    'specs/b c.mjs':
      "import './own/a.mjs'; import table from './table.json' with { type: 'json' };",
    'specs/table.json': '1',
    'node_modules/esm-only/package.json': '{"exports": {"import": "./i.mjs"}}',
    'node_modules/esm-only/i.mjs': "import './inner.mjs';",
    'node_modules/esm-only/inner.mjs': '',
    ...Object.fromEntries(
      [
        'computed.js',
        'unused.cjs',
        'lazy.js',
        'one.json',
        'two.json',
        'three.json',
        'four.json',
        'dynamic.mjs',
      ].map((name) => [`specs/own/${name}`, '1']),
    ),
  });
  expect([...plan('specs/s.yaml').inputs.keys()].slice(4).sort()).toEqual([
    'b c.mjs',
    'node_modules/esm-only',
    'own/a.mjs',
    'own/computed.js',
    'own/dynamic.mjs',
    'own/four.json',
    'own/lazy.js',
    'own/one.json',
    'own/three.json',
    'own/two.json',
    'table.json',
  ]);
  await bench('specs/s.yaml');
  expect(await bench('specs/s.yaml', { resume: true })).toBe(0);
  edit('node_modules/esm-only/inner.mjs', () => ';');
  await expect(bench('specs/s.yaml', { resume: true })).rejects.toThrow('esm-only differs');
  edit('node_modules/esm-only/inner.mjs', () => '');
  edit('specs/table.json', () => '2');
  await expect(bench('specs/s.yaml', { resume: true })).rejects.toThrow('table.json differs');
});

describe("a result's JSON", () => {
  const withoutFolder = (json) => JSON.stringify({ ...JSON.parse(json), inputFolder: undefined });

  test('runs again in place, but is not replaced by a run on other data', async () => {
    const { at, bench, edit, plan, read } = project(FILES);
    await bench('specs/s.yaml');
    const first = read('results/s.json');
    expect(JSON.parse(first).inputFolder).toBe('../specs');
    edit('results/s.json', (json) => json.replace(/("toolVersion": )".*"/, '$1"0.1.0"'));
    expect(await bench('results/s.json')).toBe(1);
    expect(read('results/s.json')).toBe(first);
    expect(planRequest(readTextFile(at('results/s.json')), {}).plan.inputs.size).toBe(4);
    edit('specs/s.csv', (text) => `${text}A,2\n`);
    expect(plan('results/s.json').notes).toContainEqual(expect.stringMatching(/s.csv has changed/));
    await expect(bench('results/s.json')).rejects.toThrow('would be overwritten');
  });

  test('that records no folder finds the very files that ran, or says what to do', async () => {
    const { at, bench, edit, plan } = project({ ...FILES, 's.csv': 'class,key\nA,7\n' });
    await bench('specs/s.yaml');
    edit('results/s.json', withoutFolder);
    expect(plan('results/s.json').inputs).toEqual(plan('specs/s.yaml').inputs);
    edit('specs/s.csv', (text) => `${text}A,2\n`);
    expect(() => plan('results/s.json')).toThrow(/data.file: cannot find the s.csv .* Copy /);
    cpSync(at('results/s.json'), at('specs/copy.json'));
    expect(plan('specs/copy.json').inputs).toEqual(plan('specs/s.yaml').inputs);
  });

  test('is the same when it is merged from a shard that was moved', async () => {
    const { at, bench, read } = project(FILES);
    await bench('specs/s.yaml');
    const plain = read('results/s.json');
    rmSync(at('results/s.json'));
    await bench('specs/s.yaml', { out: at('far/away'), shard: { index: 1, count: 1 } });
    renameSync(at('far/away'), at('near'));
    await saveResult(at('results'), mergeShards([at('near/s.shard-1-of-1.json')])[0]);
    expect(read('results/s.json')).toBe(plain);
  });

  test("spells out no machine's path", () => {
    expect(wayBetween('/scratch/out', '/people/ann/specs')).toBeUndefined();
    expect(wayBetween('results', 'experiments/hcc')).toBeUndefined();
    expect(wayBetween('/people/ann/out', '/people/ann')).toBe('..');
  });
});
