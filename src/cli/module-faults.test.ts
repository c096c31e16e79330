/** Broken modules must fail with their fault named, and honest ones pass. */
import { spawnSync } from 'node:child_process';
import { mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { readResults } from '../index.js';
import { kindNamed } from '../kinds/all.js';
import { planOf, refusalOf, rowsOf } from '../run/spec.test-kit.js';
import { measureBuild } from '../run/driver/measure-build.js';
import { BIN, shell } from './cli.test-kit.js';
import { longTest } from './long.test-kit.js';

const ROOT = fileURLToPath(new URL('../..', import.meta.url));
const LISTS = readFileSync(join(ROOT, 'starters/own-index.mjs'), 'utf8');
const lineOf = (text) => LISTS.split('\n').findIndex((line) => line.includes(text)) + 1;

/** It changes a page, as an honest delete would, and leaves the object there. */
const IDLE_DELETE = LISTS.replace(
  'delete(item) {',
  'delete(item) { pages.write(heads[item.classId]); return;',
);

const SPEC = `hierarchy: {classes: 2}
data: {objects: 1500, keys: 600}
indexes: [{module: m.mjs}]
workloads:
  scans: {type: range, range: 50%, level: 1, count: 5}
  removals: {type: delete, count: 20}`;
const audited = (code, spec = SPEC) => rowsOf(spec, { 'm.mjs': code }, { audit: true });

const inMemory = (touch = '') => `export default ({ pages }) => {
  const [items, token] = [new Map(), pages.allocate({ count: 7 }, () => 20)];
  return {
    insert: (item) => pages.write(token) && items.set(item.oid, item),
    delete: (item) => pages.write(token) && items.delete(item.oid),
    query({ classes, low, high }, emit) {
      ${touch}
      for (const { classId, key, oid } of items.values())
        if (classes.includes(classId) && low <= key && key <= high) emit(oid);
    },
  };
}`;

/** It keeps its pages in order, and answers from a copy. */
const cached = (touch = '') => `${LISTS.replace('export default', 'const paged =')};
${inMemory(touch).replace('export default', 'const copy =')};
export default (context) => {
  const [one, other] = [paged(context), copy(context)];
  const both = (name) => (item) => void [one[name](item), other[name](item)];
  return { insert: both('insert'), delete: both('delete'), query: other.query };
};`;

test('the audit fails data that is kept beside the pages, however small the answers', () => {
  const spec = SPEC.replace('type: range, range: 50%', 'type: point');
  expect(() => audited(inMemory('pages.read(token);'), spec)).toThrow(
    /could not have held the index's data: 1,500 items need .* its 1 page/,
  );
});

test.each([
  [
    'does nothing, however many updates follow',
    IDLE_DELETE,
    SPEC.replace(/scans[^]*/, 'few: {type: delete, count: 2}\n  more: {type: insert, count: 520}'),
    /after the last update.*Extra oids/,
  ],
  [
    'also removes a neighbour, though no query follows',
    LISTS.replaceAll('splice(at, 1)', 'splice(at, 2)'),
    SPEC,
    /after the last update.*Missing oids/,
  ],
])('the audit fails a delete that %s', (_, code, spec, message) => {
  expect(() => audited(code, spec.replace('keys: 600}', 'keys: 600000}'))).toThrow(message);
});

test('top-level await is refused by name', () => {
  expect(refusalOf(SPEC, { 'm.mjs': `await 0;\n${LISTS}` })).toMatch(/may not use top-level await/);
});

test('--index takes a label with a comma', () => {
  const spec = SPEC.replace('{module: m.mjs}', '{index: ch-tree, label: "a, b"}, h-tree');
  const rows = rowsOf(spec, {}, { indexes: ['a', 'b', 'h-tree'] });
  expect([...new Set(rows.map(({ index }) => index))]).toEqual(['a, b', 'h-tree']);
});

test.each([
  ['no page', cached(), /could not have held the answer of \d+ oids: the query read no page/],
  ['a token page', cached('pages.read(token);'), /could not have held .* the 1 page that it read/],
  [
    'a size without the arrays',
    LISTS.replace('page.keys.length * (key + oid)', '0'),
    /far more than its stated size/,
  ],
  [
    'a size that is far too small',
    LISTS.replace('pageHeader + page.keys.length * (key + oid)', 'page.keys.length / 50'),
    /far more than its stated size/,
  ],
  [
    'a delete that does nothing',
    IDLE_DELETE,
    /after the last update, .* delete oid (\d+) .*Extra oids: .*\b\1\b/,
  ],
  [
    'a height that is text',
    LISTS.replace('check(claim)', "height: () => '3', check(claim)"),
    /height is '3'/,
  ],
  ['no height', LISTS.replace('check(claim)', 'height() {}, check(claim)'), /height is undefined/],
  [
    'a height of NaN',
    LISTS.replace('check(claim)', 'height: () => NaN, check(claim)'),
    /height is NaN/,
  ],
  [
    'an async method that throws',
    LISTS.replace('insert(item) {', 'async insert(item) { null.x;'),
    /async method has thrown/,
  ],
  [
    'a query that waits',
    LISTS.replace(/query(.*emit\) \{)/, 'async query$1 await 0;'),
    /still waiting/,
  ],
  ['a query that is a generator', LISTS.replace('    query(', '    *query('), /is a generator/],
  [
    'a page without sizeOf',
    LISTS.replace('[] }, sizeOf)', '[] })'),
    /m\.mjs:\d+: allocate needs a sizeOf/,
  ],
])('the audit fails %s', (_, code, message) => {
  expect(() => audited(code)).toThrow(message);
});

/** Pages of (key, class, oid) in the order of the oids. `sizeOf` is that of a real bit-packed coding. */
const packed = (fields) => `export default ({ pages }) => {
  const bitsFor = (numbers) => numbers.length * Math.ceil(Math.log2(1 + Math.max(0, ...numbers)));
  const sizeOf = ({ keys, classIds, oids }) =>
    24 + (bitsFor(keys) + bitsFor(classIds) + bitsFor(oids.slice(1).map((oid, at) => oid - oids[at]))) / 8;
  let head = 0;
  function* all() { for (let id = head; id; id = pages.read(id).next) yield id; }
  return {
    load(items) {
      for (items.sort((one, other) => one.oid - other.oid); items.length > 0; ) {
        const own = items.splice(0, 1000);
        const column = (name) => ${fields}.from(own, (item) => item[name]);
        head = pages.allocate({ next: head, keys: column('key'), classIds: column('classId'), oids: column('oid') }, sizeOf);
      }
    },
    query({ classes, low, high }, emit) {
      for (const { keys, classIds, oids } of [...all()].map(pages.read))
        keys.forEach((key, at) => low <= key && key <= high && classes.includes(classIds[at]) && emit(oids[at]));
    },
  };
}`;

/** For each key and class, the oids as runs: the first and how many. */
const RUNS = `export default ({ pages }) => {
  let id;
  return {
    load(items) {
      const runs = [];
      for (const { key, oid } of items) {
        if (runs.at(-3) === key && runs.at(-2) + runs.at(-1) === oid) runs[runs.length - 1]++;
        else runs.push(key, oid, 1);
      }
      id = pages.allocate({ runs }, (page) => 16 + 4 * page.runs.length);
    },
    query({ low, high }, emit) {
      const { runs } = pages.read(id);
      for (let at = 0; at < runs.length; at += 3)
        for (let more = 0; low <= runs[at] && runs[at] <= high && more < runs[at + 2]; more++) emit(runs[at + 1] + more);
    },
  };
}`;

longTest('honest compressed indexes pass the audit, though they are below the lower bound', () => {
  const spec = SPEC.replace(/\n {2}removals.*/, '')
    .replace('1500', '4000')
    .replace('50%', '100%');
  const rows = ['Array', 'Int32Array', 'Uint16Array'].map(
    (fields) => audited(packed(fields), spec)[0],
  );
  const sorted = Array.from({ length: 20000 }, (_, at) => `A,${at >> 12}\n`).join('');
  const runs =
    '{data: {file: o.csv}, indexes: [{module: m.mjs}], workloads: {w: {type: range, range: 1, count: 2}}}';
  rows.push(...rowsOf(runs, { 'm.mjs': RUNS, 'o.csv': `class,key\n${sorted}` }, { audit: true }));
  for (const row of rows) expect(row.page_accesses).toBeLessThan(row.lower_bound);
});

test.each([
  ['classes', 'sc-index'],
  ['paths', 'multiindex'],
  ['intervals', 'endpoint-btree'],
  ['points', 'x-btree'],
])('the audit asks a built-in index of %s about its last updates', (name, index) => {
  const [build] = planOf(
    `{kind: ${name}, data: {objects: 200}, indexes: [${index}], workloads: {w: {type: delete, count: 9}}}`,
  ).builds;
  const kind = kindNamed(name);
  const forgetful = {
    ...kind,
    createIndex(...given) {
      const own = kind.createIndex(...given);
      let deletes = 0;
      const apply = (operation, answer) =>
        (operation.op === 'delete' && ++deletes === 4) || own.apply(operation, answer);
      return Object.create(own, { apply: { value: apply } });
    },
  };
  expect(() => measureBuild(build, {}, undefined, { kind: forgetful })).not.toThrow();
  expect(() => measureBuild(build, { audit: true }, undefined, { kind: forgetful })).toThrow(
    /after the last update.*Extra oids: \d+$/,
  );
});

longTest(
  'without the audit a figure below the bound gets a warning, and advice leaves the module out',
  () => {
    const { run } = shell({ 's.yaml': SPEC, 'm.mjs': inMemory() });
    const bench = run('bench s.yaml --quiet');
    expect(bench.status).toBe(0);
    expect(bench.stderr).toMatch(
      /warning: m takes 0 page accesses in scans, below the lower bound of 2/,
    );
    const { stdout, stderr } = run('advise s.yaml --format json');
    expect(JSON.parse(stdout).map(({ label }) => label)).not.toContain('m');
    expect(stderr).toContain("could not have held the index's data");
  },
);

test.each([
  [
    'an exception',
    'page.keys.push(item.key)',
    'page.kees.push(item.key)',
    'Cannot read properties',
  ],
  [
    'a page that is not there',
    'pages.write(id);',
    'pages.write(id + 99);',
    'page 1\\d\\d is not allocated',
  ],
  ['a bad oid', 'emit(oids[at])', 'emit(oids[-1])', 'the index emitted undefined'],
  ['a fault in sizeOf', 'page.keys.length *', 'page.kees.length *', 'Cannot read properties'],
])("%s names the module's line", (_, right, wrong, message) => {
  expect(() => audited(LISTS.replace(right, wrong))).toThrow(
    new RegExp(`m\\.mjs:${lineOf(right)}: ${message}`),
  );
});

test.each([
  [
    'm.mjs',
    { 'm.mjs': LISTS.replace('page.oids.push(', 'page.oids.push((') },
    `m.mjs:${lineOf('page.oids.push')}: `,
  ],
  ['m.mjs', { 'm.mjs': "export { default } from './b.mjs';", 'b.mjs': '\nlet let;' }, 'b.mjs:2: '],
  ['m.cjs', { 'm.cjs': '\n\nmodule.exports = => 1;' }, 'm.cjs:3: '],
  ['m.mjs', { 'm.mjs': '\nmissing();' }, 'm.mjs:2: missing is not defined'],
])('a fault in loading %s names its line: %#', (name, files, place) => {
  expect(refusalOf(SPEC.replace('m.mjs', name), files)).toContain(place);
});

longTest('a wrong answer shows oids, and a command that explains it', () => {
  const { run, cwd } = shell({
    'my spec.yaml': `${SPEC.replace('scans:', `"it's":`).replace('50%', '100%')}\nsweep: {storage.pageSize: [512]}`,
    'm.mjs': LISTS.replace('emit(oids[at])', 'emit(oids[at] === 700 ? 9999 : oids[at])'),
  });
  const inShell = (line) =>
    spawnSync('sh', ['-c', line], {
      cwd,
      encoding: 'utf8',
      env: { PATH: `${cwd}${delimiter}${process.env.PATH}` },
    });
  symlinkSync(BIN, join(cwd, 'oodb-index'));
  const { stderr } = inShell("oodb-index bench 'my spec.yaml' --seed 3 --set data.keys=90");
  const [, query, command] =
    /(query .*?): wrong answer.*Missing oids: 700\. Extra oids: 9999\. To see its pages: (.*)/.exec(
      stderr,
    );
  const explained = inShell(command);
  expect(explained.stdout).toContain(query);
  expect(explained.stdout).toMatch(/m +list page +\d+/);
  expect(explained).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('Missing oids: 700'),
  });
  expect(run('explain tiny-h-tree --out x.csv').status).toBe(2);
});

test('a module without describe is drawn by its fields', () => {
  const { run, read } = shell({ 's.yaml': SPEC, 'm.mjs': LISTS.replace('describe(', 'unused(') });
  expect(run('explain s.yaml --out p.svg').stdout).toMatch(/m +page +6 /);
  expect(read('p.svg')).toMatch(/>p1 page<.*>keys<.*>oids</);
});

longTest("each build gets its own copy of a module's top-level state", () => {
  const { run, cwd } = shell({
    's.yaml': `${SPEC}\nsweep: {seed: [1, 2, 3]}`,
    'state.mjs': 'export const state = { builds: 0 };',
    'm.mjs': `import { state } from './state.mjs';\n${LISTS.replace('  return {\n', '  const builds = ++state.builds;\n  return {\n height: () => builds,')}`,
  });
  run('bench s.yaml --jobs 1');
  expect(readResults(join(cwd, 'results/s.csv')).map(({ height }) => height)).toEqual(
    Array(6).fill(1),
  );
});

longTest.each([false, true])(
  'init --module passes the audit and the type checker; installed beside it: %s',
  (isInstalled) => {
    const { run, read, cwd } = shell();
    if (isInstalled) {
      mkdirSync(join(cwd, 'node_modules'));
      symlinkSync(ROOT, join(cwd, 'node_modules/oodb-index'));
    }
    expect(run('init --module').status).toBe(0);
    if (!isInstalled) expect(run('bench my-index.yaml --audit').status).toBe(0);
    writeFileSync(
      join(cwd, 'typo.mjs'),
      read('my-index.mjs')
        .replace('page.oids.push', 'page.odis.push')
        .replace('(id).next', '(id).nxet'),
    );
    const flags =
      '--checkJs --strict --noEmit --lib es2023 --module nodenext my-index.mjs typo.mjs';
    const { stdout } = spawnSync(join(ROOT, 'node_modules/.bin/tsc'), flags.split(' '), {
      cwd,
      encoding: 'utf8',
    });
    expect(stdout.trim().split('\n')).toEqual([
      expect.stringMatching(/^typo\.mjs.*'nxet' does not exist/),
      expect.stringMatching(/^typo\.mjs.*'odis' does not exist/),
    ]);
  },
);

test('init --module writes nothing if one of its files is there', () => {
  const { run, read, cwd } = shell({ 'mine.yaml': 'kept' });
  expect(run('init --module mine.mjs')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('mine.yaml'),
  });
  expect([readdirSync(cwd), read('mine.yaml')]).toEqual([['mine.yaml'], 'kept']);
});

test('what a module prints goes to standard error, and leaves the CSV whole', () => {
  const code = `console.log('at the top');\n${LISTS}`
    .replace('const heads', "console.info('at the start');\nconst heads")
    .replace('query({ classes, low, high }, emit) {', "$& process.stdout.write('in a query\\n');");
  const { run, read } = shell({ 'm.mjs': code, 's.yaml': SPEC });
  const { stdout, stderr } = run('bench s.yaml --format csv');
  expect(stdout).toBe(read('results/s.csv'));
  expect(stderr).toContain('at the top');
  expect(stderr).toContain('at the start');
  expect(stderr.match(/in a query/g)).toHaveLength(5);
});

longTest(
  'a failed run keeps the earlier trace too, and one with no rows says whose result is left',
  () => {
    const spec = SPEC.replace('[{module', '[sc-index, {module');
    const { cwd, run, read } = shell({ 'm.mjs': LISTS, 's.yaml': spec });
    run('bench s.yaml --trace t.csv');
    const whole = read('t.csv');
    writeFileSync(join(cwd, 'm.mjs'), LISTS.replace('found <= high', 'false'));
    expect(run('bench s.yaml --trace t.csv').status).toBe(1);
    expect(read('t.csv.bak')).toBe(whole);
    expect(run('bench s.yaml --index m').stderr).toMatch(/s\.csv is still that of an earlier run/);
  },
);
