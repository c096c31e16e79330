import { syncBuiltinESMExports } from 'node:module';
import os from 'node:os';
import v8 from 'node:v8';
import { afterEach, expect, test, vi } from 'vitest';
import { checkMemory, jobsThatFit, refuseLongFile } from './memory.js';
import { planOf } from '../run/spec.test-kit.js';

afterEach(() => {
  vi.unstubAllEnvs();
  vi.restoreAllMocks();
  syncBuiltinESMExports();
});

const GIB = 2 ** 30;
const plan = (objects) =>
  planOf(
    `data: {objects: ${objects}}\nindexes: [sc-index, ch-tree, h-tree]\nworkloads: {w: {type: point}}`,
  );

/** In GiB. */
function machine({ total, free = total, container = 0, heap = 4, options = '' }) {
  vi.spyOn(os, 'totalmem').mockReturnValue(total * GIB);
  vi.spyOn(os, 'freemem').mockReturnValue((container ? total : free) * GIB);
  vi.spyOn(process, 'availableMemory').mockReturnValue(free * GIB);
  vi.spyOn(process, 'constrainedMemory').mockReturnValue(container * GIB);
  vi.spyOn(v8, 'getHeapStatistics').mockReturnValue({ total_available_size: heap * GIB });
  syncBuiltinESMExports();
  vi.stubEnv('NODE_OPTIONS', options);
}

function warningsOf(objects) {
  const warnings = [];
  checkMemory([plan(objects)], (message) => warnings.push(message));
  return warnings;
}

test.each([{ total: 4 }, { total: 64, container: 4 }])(
  'a build beyond all the memory is refused with the estimate: %o',
  (memory) => {
    machine(memory);
    expect(() => warningsOf(1e8)).toThrow(
      /would need about \d+\.\d GiB of memory, and this machine or container has 4.0 GiB in all/,
    );
  },
);

test.each([{ total: 8 }, { total: 64, container: 8 }])(
  'one beyond the free memory only gets a warning: %o',
  (memory) => {
    machine({ ...memory, free: 128 / 1024 });
    expect(warningsOf(1e6)).toEqual([expect.stringMatching(/warning: .* 128 MiB are free/)]);
    expect(warningsOf(1000)).toEqual([]);
    expect(() => refuseLongFile({ path: 'o.csv', lineCount: 1e6 })).not.toThrow();
  },
);

test('fewer builds run at once where memory is short, and a full cache is no shortage', () => {
  const jobs = [{ total: 2 }, { total: 4 }, { total: 64 }, { total: 8, free: 0.1 }].map(
    (memory) => {
      machine(memory);
      return jobsThatFit([plan(1e7)], 8);
    },
  );
  expect(jobs).toEqual([1, 2, 3, 2]);
});

test('the advice for a long file leaves the workers all the memory', () => {
  machine({ total: 16, heap: 2 });
  expect(() => refuseLongFile({ path: 'o.csv', lineCount: 1e7 })).toThrow(
    'Set NODE_OPTIONS=--max-old-space-size=16384,',
  );
});

test('a heap that is set too low for a build gets a warning', () => {
  machine({ total: 16, options: '--max-old-space-size=1024' });
  expect(warningsOf(1e7)).toEqual([expect.stringMatching(/heap to 1.0 GiB.* raise it to 16384/)]);
  expect(warningsOf(1e6)).toEqual([]);
});

test('a table adds to the estimate, and more so with wide rows', () => {
  const [none, narrow, wide] = ['', 'table: {rowBytes: 50}', 'table: {rowBytes: 2000}'].map(
    (table) => planOf(`${table}\nworkloads: {w: {type: point}}`).builds[0].memoryBytes,
  );
  expect(narrow).toBeGreaterThan(none);
  expect(wide).toBeGreaterThan(narrow);
});

const MIB = 2 ** 20;
const estimates = (spec) => planOf(spec).builds.map(({ memoryBytes }) => memoryBytes);

test('an index of chains is refused where sets multiply them, and the others are not', () => {
  machine({ total: 64 });
  // 50 objects, and 5 values at each of 13 steps: 6 * 10^10 chains on 3,250 references.
  const check = (index) =>
    checkMemory([
      planOf(`kind: paths
data: {length: 13, objects: 50, setSize: 5, sharing: 1}
indexes: [${index}]
workloads: {q: {type: simple}}`),
    ]);
  for (const index of ['path-index', 'access-support-relation'])
    expect(() => check(index)).toThrow(/would need about/);
  for (const index of ['nested-index', 'full-index', 'multiindex', 'join-index'])
    expect(() => check(index)).not.toThrow();
});

test('the estimate grows with the classes, and more so with a tree for each', () => {
  const [few, many] = [5, 5000].map((classes) =>
    estimates(`hierarchy: {classes: ${classes}}
indexes: [single-index, sc-index]
workloads: {w: {type: point}}`),
  );
  expect(many[0] - few[0]).toBeGreaterThan(10 * MIB);
  expect(many[1] - many[0]).toBeGreaterThan(10 * MIB);
});

test("a baseline's reads are counted for each pool", () => {
  const [[one], [three]] = ['[4]', '[4, 8, 16]'].map((pools) =>
    estimates(`indexes: [ch-tree]
baseline: ch-tree
workloads: {w: {type: point, count: 1000000}}
sweep: {storage.bufferPool: ${pools}}`),
  );
  expect(three - one).toBeGreaterThanOrEqual(2 * 8 * 1e6);
});
