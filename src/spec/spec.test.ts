import { describe, expect, test } from 'vitest';
import { bundledExperiments, findSpec } from './bundled.js';
import { planOf, planSpec, refusalOf, rowsOf } from '../run/spec.test-kit.js';
import { longTest } from '../cli/long.test-kit.js';

const WORKLOADS = 'workloads: {w: {type: point}}\n';
const set = (setting, value) => ({ setting, value, flag: `--set ${setting}` });

describe('a fault is refused with its line, cause and fix', () => {
  test.each([
    [
      'storage:\n  pagesize: 512',
      /^spec.yaml:3: storage.pagesize: there is no such key. Did you mean "pageSize"/,
    ],
    ['indexes: [h-trie]', /^spec.yaml:2: indexes.0: "h-trie" will not do. Did you mean "h-tree"/],
    [
      'indexes: [{index: ch-tree, directry: full}]',
      /directry: there is no such key. Did you mean "directory"/,
    ],
    [
      'indexes: [h-tree, h-tree]',
      /indexes.1: "h-tree" is listed twice. Give one of the two a "label"/,
    ],
    [
      'data: {objects: many}',
      /^spec.yaml:2: data.objects: "many" will not do. Write a (whole )?number/,
    ],
    [
      'data: {file: none.csv}',
      /^spec.yaml:2: data.file: cannot read none.csv: there is no such file/,
    ],
    ['data: {classSizes: {c11: 1}}', /data.classSizes.c11: the hierarchy has no class "c11"/],
    [
      'storage: {pageSize: 24}',
      /^spec.yaml:2: storage.pageSize: a page of 24 bytes is too small for sc-index/,
    ],
    ['pageSize: 512', /Did you mean "storage.pageSize"/],
    ['data: {objects:500}', /Put a space after the colon/],
    ['data: o.csv', /Write, say, {"file":"objects.csv"}/],
    ['seed: [1, 2]', /list them under "sweep"/],
    [
      'indexes: [{index: cg-tree, groups: [[c1, x]]}]',
      /^spec.yaml:2: indexes.0.groups.0: the hierarchy has no class "x"/,
    ],
    ['indexes: [{index: class-division, plan: [c1]}]', /no collection holds the class "c2"/],
    ['baseline: single', /^spec.yaml:2: baseline: there is no index "single"/],
    ['version: 2', /^spec.yaml:2: version: this release reads version 1. Upgrade/],
    ['name: ../up', /^spec.yaml:2: name: "..\/up" cannot name a file/],
    ['seed: [1', /^spec.yaml:\d: this is not valid YAML/],
    [
      'sweep:\n  data.key: [1, 2]',
      /^spec.yaml:3: data.key: there is no such key. Did you mean "keys"/,
    ],
    ['sweep: {storage.pageSize: [4096, 4KiB]}', /comes to "storage.pageSize = 4096" twice/],
  ])('%s', (lines, message) => {
    expect(refusalOf(WORKLOADS + lines)).toMatch(message);
  });

  test.each([
    ['type: pont', /w.type: "pont" will not do. Did you mean "point"/],
    ['type: point, target: c99', /w.target: the hierarchy has no class "c99"/],
    ['type: range, range: 10', /w.range: 10 will not do. Write a share/],
    [
      'type: point, classes: 5, select: subtree',
      /no subtree has exactly 5 classes. Use one of: 1, 2, 3, 6, 10/,
    ],
    ['type: delete, count: 100001', /would delete 100001 objects, and only 100000 are left/],
  ])('%s', (workload, message) => {
    expect(refusalOf(`workloads: {w: {${workload}}}`)).toMatch(message);
  });

  test('a fault in a flag names the flag', () => {
    expect(refusalOf(WORKLOADS, {}, { overrides: [set('data.keys', '0')] })).toMatch(
      /^--set data.keys: data.keys: 0 is too small/,
    );
  });
});

describe('a sweep', () => {
  const spec = `
    data: {objects: 100}
    indexes: [{index: ch-tree, label: mine}]
    workloads: {a: {type: point}, b: {type: range, sweep: {range: [0.7%, 0.5]}}}
    sweep: {storage.pageSize: [512, 1KiB], storage.bufferPool: [4KiB]}`;
  const identities = (options) =>
    rowsOf(spec, {}, options).map((row) => Object.values(row).slice(0, 6).join());

  test('is a full grid, with sizes in bytes, pools in pages and shares as fractions', () => {
    expect(identities({})).toEqual([
      'spec,mine,a,512,8,',
      'spec,mine,b,512,8,0.007',
      'spec,mine,b,512,8,0.5',
      'spec,mine,a,1024,4,',
      'spec,mine,b,1024,4,0.007',
      'spec,mine,b,1024,4,0.5',
    ]);
  });

  test('keeps its columns when flags narrow it', () => {
    const overrides = [set('storage.pageSize', '2KiB'), set('workloads.b.range', '3%')];
    expect(identities({ overrides, indexes: ['h-tree'] })).toEqual([
      'spec,h-tree,a,2048,2,',
      'spec,h-tree,b,2048,2,0.03',
    ]);
  });

  test('resolves to a spec that gives the same rows without the flags', () => {
    const options = { overrides: [set('seed', '9')], scale: 3 };
    expect(rowsOf(JSON.stringify(planOf(spec, {}, options).spec))).toEqual(
      rowsOf(spec, {}, options),
    );
  });
});

describe('named variants', () => {
  const spec = `
    data: {objects: 100, keys: 10, overlap: complete}
    indexes: [ch-tree]
    workloads: {w: {type: point, sweep: {classes: [2, 5]}}}
    sweep: {size: {small: {hierarchy.classes: 2, data.objects: 60}, usual: {}}}`;

  test('set several things at once, and skip the points that do not fit', () => {
    const rows = rowsOf(spec);
    expect(rows.map(({ size, classes }) => `${size} ${classes}`)).toEqual([
      'small 2',
      'usual 2',
      'usual 5',
    ]);
    expect(rows[2].results).toBe(5);
    expect(rowsOf(JSON.stringify(planOf(spec).spec))).toEqual(rows);
    expect(rowsOf(spec, {}, { overrides: [set('size', 'usual')] })).toEqual(rows.slice(1));
  });

  test('one can be run alone, and again from its result, though some points do not fit it', () => {
    const options = { overrides: [set('size', 'small')] };
    const rows = rowsOf(spec).slice(0, 1);
    expect(rowsOf(spec, {}, options)).toEqual(rows);
    expect(rowsOf(JSON.stringify(planOf(spec, {}, options).spec))).toEqual(rows);
    expect(refusalOf(spec.replace('[2, 5]', '[4, 5]'), {}, options)).toContain('2 classes, not 4');
    expect(refusalOf(spec.replace('[2, 5]', '[2, 50]'))).toContain('not 50');
  });
});

test("a default that follows from a swept value is not fixed in the result's spec", () => {
  const spec = `data: {objects: 300}\n${WORKLOADS}sweep: {hierarchy.shape: [balanced, random]}`;
  const stored = JSON.stringify({ formatVersion: 1, spec: planOf(spec).spec });
  expect(rowsOf(stored)).toEqual(rowsOf(spec));
});

longTest.each([...bundledExperiments().keys()])('%s is a valid spec under its own name', (name) => {
  expect(planSpec(findSpec(name))).toMatchObject({ name, title: expect.any(String) });
});
