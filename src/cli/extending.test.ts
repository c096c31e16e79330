import { spawnSync } from 'node:child_process';
import { mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { readResults } from '../index.js';
import { refusalOf, rowsOf } from '../run/spec.test-kit.js';
import { BIN, shell } from './cli.test-kit.js';
import { longTest } from './long.test-kit.js';

const ROOT = fileURLToPath(new URL('../..', import.meta.url));
const textOf = (path) => readFileSync(join(ROOT, path), 'utf8');
const INDEX = textOf('starters/own-index.mjs');
const SPEC = textOf('starters/own-index.yaml');
const [, PROGRAM] = /```js\n(.*?)```/s.exec(textOf('docs/extending.md'));

longTest(
  "the starter with its own pages passes the audit, and reads each class's three pages",
  () => {
    const { run, cwd } = shell({ 'class-lists.mjs': INDEX, 'mine.yaml': SPEC });
    expect(run('bench mine.yaml --audit').status).toBe(0);
    // 1,000 objects of 12 bytes in each class, and 340 to a page.
    expect(readResults(join(cwd, 'results/mine.csv'))[0]).toMatchObject({
      index: 'class-lists',
      page_accesses: 3,
      index_pages: 12,
    });
  },
);

longTest('an index that drops answers is caught, with the query', () => {
  const { run } = shell({
    'class-lists.mjs': INDEX.replace('found <= high', 'found < high'),
    'mine.yaml': SPEC,
  });
  const { status, stderr, stdout } = run('bench mine.yaml');
  expect(status).toBe(1);
  expect(stderr).toMatch(
    /class-lists: lookups, operation \d+, query .*c\d.*: wrong answer: 0 results/,
  );
  expect(stdout).toContain('sc-index');
});

test.each([
  ['pages.write(id);', 'pages.write(heads[0]);', 'changed without a write'],
  ['> pages.pageSize', '> 2 * pages.pageSize', 'bytes of 4096'],
  ['heads.forEach(', 'heads.slice(1).forEach(', 'leaked'],
])('the audit catches a change to %s', (right, wrong, message) => {
  const spec = SPEC.replace('4000', '1500');
  expect(() =>
    rowsOf(spec, { 'class-lists.mjs': INDEX.replace(right, wrong) }, { audit: true }),
  ).toThrow(message);
});

test.each([
  ['export default 1', 'not a function'],
  ['export default () => ({})', 'no "query"'],
  ['export default () => ({ query() {} })', 'no "insert"'],
  ['export default (', 'indexes.0.module'],
])('a faulty module is refused before the run: %s', (code, message) => {
  expect(refusalOf(SPEC, { 'class-lists.mjs': code })).toContain(message);
});

/** Each keeps its items in memory, which shows that the shapes in the manual are enough. */
const SCANS = {
  intervals: [
    'intersect',
    'items.filter((i) => i.low <= q.high && i.high >= q.low).map((i) => i.oid)',
  ],
  points: [
    'box',
    'items.filter((i) => i.x >= q.x && i.x <= q.xHigh && i.y >= q.y && i.y <= q.yHigh).map((i) => i.oid)',
  ],
  paths: [
    'complex',
    `q.predicates.map(({ to, value }) => {
      let found = [value];
      for (let step = to; step >= q.step; step--)
        found = [...new Set(items.filter((i) => i.step === step && found.includes(i.value)).map((i) => i.object))];
      return found;
    }).reduce((one, other) => one.filter((object) => other.includes(object)))`,
  ],
};

test.each(Object.entries(SCANS))(
  'an own index of %s agrees with the oracle',
  (kind, [type, answer]) => {
    const code = `export default () => {
    let items = [];
    return {
      insert: (item) => items.push(item),
      delete: (item) => (items = items.filter((other) => JSON.stringify(other) !== JSON.stringify(item))),
      query: (q, emit) => ${answer}.forEach((oid) => emit(oid)),
    };
  }`;
    const parts = [type, 'insert', 'delete', ...(kind === 'paths' ? ['update'] : [])];
    const spec = `{kind: ${kind}, data: {objects: 200${kind === 'paths' ? '' : ', keys: 5000'}}, indexes: [{module: scan.mjs}],
    workloads: {mix: {type: mixed, count: 200, parts: [${parts.map((part) => `{type: ${part}}`)}]}}}`;
    expect(rowsOf(spec, { 'scan.mjs': code })[0].results).toBeGreaterThan(0);
  },
);

longTest("the manual's program runs", () => {
  const { cwd } = shell({ 'program.mjs': PROGRAM });
  mkdirSync(join(cwd, 'node_modules'));
  symlinkSync(ROOT, join(cwd, 'node_modules/oodb-index'));
  const { stdout } = spawnSync(process.execPath, ['program.mjs'], { cwd, encoding: 'utf8' });
  expect(stdout).toMatch(/^ch-tree [\d.]+\nhcc-tree [\d.]+\n$/);
});

longTest('a module and its imports load on a Node that cannot require an ES module', () => {
  const { cwd } = shell({
    'class-lists.mjs': "export { default } from './lists.js';",
    'lists.js': `import assert from 'node:assert';\nassert.ok(import.meta.url);\n${INDEX}`,
    'mine.yaml': SPEC,
  });
  const flags = process.features.require_module ? ['--no-experimental-require-module'] : [];
  const line = [...flags, BIN, ...'bench mine.yaml --index class-lists --jobs 1'.split(' ')];
  expect(spawnSync(process.execPath, line, { cwd, encoding: 'utf8' })).toMatchObject({ status: 0 });
  expect(readResults(join(cwd, 'results/mine.csv'))[0].page_accesses).toBe(3);
});
