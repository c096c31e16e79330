import { spawnSync } from 'node:child_process';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { runSpec } from '../index.js';
import { planOf, refusalOf, rowsOf } from '../run/spec.test-kit.js';
import { shell } from './cli.test-kit.js';
import { longTest } from './long.test-kit.js';

const ROOT = fileURLToPath(new URL('../..', import.meta.url));
const textOf = (path) => readFileSync(join(ROOT, path), 'utf8');
const BUFFERED = textOf('examples/buffered-tree.ts');
const lineOf = (text) => BUFFERED.split('\n').findIndex((line) => line.includes(text)) + 1;
const SPEC =
  '{data: {objects: 300}, indexes: [./m.ts], workloads: {w: {type: insert, count: 5}, q: {type: point, count: 5}}}';

longTest(
  'the starter of each kind, in each language, passes the audit and the type checker',
  () => {
    const { run, read, cwd } = shell();
    const modules = ['classes', 'paths', 'intervals', 'points'].flatMap((kind) =>
      ['ts', 'mjs'].map((ending) => {
        const name = `${kind}-${ending}`;
        expect(run(`init --module ${name}.${ending} --kind ${kind}`).status).toBe(0);
        if (ending === 'ts') {
          const files = { [`${name}.ts`]: read(`${name}.ts`) };
          const spec = read(`${name}.yaml`).replace(/objects: \d+/, 'objects: 300');
          const rows = rowsOf(spec, files, { audit: true, indexes: [name] });
          expect(rows[0].results).toBeGreaterThan(0);
        }
        return `${name}.${ending}`;
      }),
    );
    writeFileSync(join(cwd, 'typo.ts'), read('points-ts.ts').replace('key: x,', 'kye: x,'));
    writeFileSync(
      join(cwd, 'buffered.ts'),
      BUFFERED.replace("'oodb-index'", "'./classes-ts.types.js'"),
    );
    const flags = [
      '--strict',
      '--checkJs',
      '--noEmit',
      '--lib',
      'es2023',
      'typo.ts',
      'buffered.ts',
    ];
    const { stdout } = spawnSync(join(ROOT, 'node_modules/.bin/tsc'), [...flags, ...modules], {
      cwd,
      encoding: 'utf8',
    });
    expect(stdout.trim().split('\n')).toEqual([expect.stringMatching(/^typo\.ts.*'kye' does not/)]);
    expect(run('init --module x.ts --kind trees').stderr).toContain('one of classes, paths');
  },
);

test('the manual prints the buffered tree as it is', () => {
  expect(textOf('docs/extending.md')).toContain(BUFFERED);
});

test('a fault in TypeScript names the line of the source', () => {
  const withFault = (right, wrong) => ({ 'm.ts': BUFFERED.replace(right, wrong) });
  expect(() => rowsOf(SPEC, withFault('pending.clear()', 'pending.claer()'))).toThrow(
    new RegExp(`m\\.ts:${lineOf('pending.clear()')}: pending.claer is not a function`),
  );
  expect(refusalOf(SPEC, withFault('function flush(): void', 'function flush(): =>'))).toContain(
    `m.ts:${lineOf('function flush')}: Unexpected token`,
  );
  expect(refusalOf(SPEC, withFault('type Item', 'await 0;\ntype Item'))).toContain(
    'top-level await',
  );
});

test.each(['./size.js', './size', './size.ts'])(
  'TypeScript imports %s, and its hash is kept',
  (name) => {
    const { inputs } = planOf(SPEC, {
      'm.ts': `import { Size } from '${name}';\n${BUFFERED.replace('> capacity', '> Size.None')}`,
      'size.ts': 'export enum Size { None }',
    });
    expect([...inputs.keys()]).toEqual(['./m.ts', 'size.ts']);
  },
);

longTest('an undeclared buffer gets a warning, and its parts are drawn', () => {
  const code = BUFFERED.replace(/capacity = .*;/, 'capacity = 3000;');
  const { run, read } = shell({ 's.yaml': SPEC, 'm.ts': code });
  expect(run('bench s.yaml --quiet')).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(/warning: m: an update changed no page.*"memory"/),
  });
  expect(run('explain s.yaml --workload q --out p.svg').stdout).toMatch(/m +.*leaf/);
  expect(read('p.svg')).toContain('>c1<');
});

longTest('--index takes a path from the working folder, and the result runs again', () => {
  const { run, read, cwd } = shell({
    'mine.mjs': textOf('starters/classes.mjs'),
    'wrong.mjs': textOf('starters/classes.mjs').replace('emit(oid)', 'emit(oid + 1)'),
  });
  const { stdout } = run(
    'bench cg-figure-12 --scale 0.002 --index ch-tree,./mine.mjs --format csv',
  );
  expect(stdout).toMatch(/^cg-figure-12,mine,/m);
  expect(read('results/cg-figure-12.json')).not.toContain(cwd);
  expect(run('bench results/cg-figure-12.json --out again --format csv').stdout).toBe(stdout);

  mkdirSync(join(cwd, 'specs'));
  writeFileSync(join(cwd, 'specs/s.yaml'), SPEC.replace('point', 'range, range: 1'));
  const [, command] = /To see its pages: oodb-index (.*)/.exec(
    run('bench specs/s.yaml --index wrong.mjs').stderr,
  );
  expect(run(command).stderr).toContain('wrong answer');
});

longTest('--index picks the entry of the same file, and refuses a second index of one name', () => {
  const files = { 'm.mjs': textOf('starters/classes.mjs') };
  const spec = SPEC.replace('./m.ts', '{module: m.mjs, label: kept, memory: 8KiB}');
  const { run } = shell({ ...files, 's.yaml': spec, 'h-tree.mjs': files['m.mjs'] });
  expect(run('bench s.yaml --index ./m.mjs --dry-run').stderr).toContain(
    "kept leaves it 126 of the pool's 128",
  );
  expect(run('bench s.yaml --index h-tree,h-tree.mjs').stderr).toContain('two of these are named');
});

test('runSpec takes the path of a module', async () => {
  const spec = { data: { objects: 100 }, workloads: { w: { type: 'point' } } };
  const { rows } = await runSpec(spec, {
    indexes: ['sc-index', join(ROOT, 'starters/classes.mjs')],
  });
  expect(rows.map(({ index }) => index)).toEqual(['sc-index', 'classes']);
});

test.each(['version-1', 'release-0.2'])('the module of %s runs unchanged', (release) => {
  const spec = `{hierarchy: {classes: 4}, data: {objects: 1400}, indexes: [{module: m.mjs}],
    workloads: {a: {type: point, scope: class}, b: {type: delete}, c: {type: range, range: 1, limit: 3}}}`;
  const files = { 'm.mjs': textOf(`src/cli/fixtures/${release}/class-lists.mjs`) };
  // 350 objects of 12 bytes in each class, and 340 to a page.
  expect(rowsOf(spec, files, { audit: true })[0].page_accesses).toBe(2);
});

longTest(
  'a buffer is below the bound: declared, it gets no warning, and else one for all seeds',
  () => {
    const spec = `{data: {objects: 300}, indexes: [{module: m.ts, memory: 0}], sweep: {seed: [1, 2]},
    workloads: {w: {type: mixed, count: 50, parts: [{type: insert, weight: 9}, {type: range, range: 100%, scope: class}]}}}`;
    const files = { 's.yaml': spec, 'm.ts': BUFFERED.replace(/capacity = .*;/, 'capacity = 100;') };
    const { run } = shell(files);
    expect(run('bench s.yaml').stderr.match(/below the lower bound/g)).toHaveLength(1);
    expect(run('bench s.yaml --set indexes.0.memory=4KiB').stderr).not.toContain('warning');
  },
);
