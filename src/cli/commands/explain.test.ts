import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parse } from 'csv-parse/sync';
import { expect, test } from 'vitest';
import { choose } from '../../explain/choose.js';
import { planOf } from '../../run/spec.test-kit.js';
import { browse } from '../browser.test-kit.js';
import { shell } from '../cli.test-kit.js';
import { longTest } from '../long.test-kit.js';

const ROOT = fileURLToPath(new URL('../../..', import.meta.url));

const SWEPT = `hierarchy: {classes: 4}
data: {objects: 3000, keys: 500}
indexes: [ch-tree, {index: hcc-tree, until: hires}]
workloads:
  load: {type: build}
  hires: {type: insert, count: 30}
  scans: {type: range, count: 4, warmup: 2, sweep: {range: [1%, 30%]}}
sweep: {storage.pageSize: [256, 512]}`;

// A page has room for three records of 20 bytes.
const GROWING = `storage: {pageSize: 64, layout: {pageHeader: 0, recordHeader: 0, key: 8, pointer: 8, oid: 10, counter: 2}}
data: {file: keys.csv}
indexes: [single-index]
workloads: {load: {type: build}}`;
const KEYS = 'class,key\nA,10\nA,20\nA,30\nA,40\nA,50\nA,60\n';

longTest('the operation is the one that bench ran, at the chosen point of the sweeps', () => {
  const { run, read } = shell({ 's.yaml': SWEPT });
  run('bench s.yaml --seed 5 --trace t.csv');
  const { stdout, stderr } = run(
    'explain s.yaml --seed 5 --workload scans --operation 3 --at range=0.3 --at storage.pageSize=0.5KiB --format json',
  );
  const traced = parse(read('t.csv'), { columns: true, cast: true }).filter(
    (row) => row.range === 0.3 && row['storage.pageSize'] === 512 && row.operation === 3,
  );
  expect(traced.length).toBeGreaterThan(10);
  expect(JSON.parse(stdout)).toEqual([
    {
      index: 'ch-tree',
      pages: traced.map(({ page, access }) => ({ page, access, role: expect.any(String) })),
    },
  ]);
  expect(stderr).toContain('not run on hcc-tree');
});

test.each([
  [{ workload: 'scan' }, 'Did you mean "scans"?'],
  [{ operation: 31 }, '"hires" has no operation 31. Write one from 1 to 30'],
  [{ workload: 'scans', operation: 5 }, 'from 1 to 4'],
  [{ at: [['range', '1%']] }, '"range" is not swept here'],
  [{ workload: 'scans', at: [['range', '2%']] }, 'Use one of: 0.01, 0.3'],
])('%j is refused', (question, message) => {
  expect(() => choose(planOf(SWEPT), { operation: 1, at: [], ...question })).toThrow(message);
});

test('a method without pages is refused', () => {
  expect(() =>
    choose(planOf('{method: postgres, workloads: {w: {type: point}}}'), { operation: 1, at: [] }),
  ).toThrow('--set method=simulate');
});

test("the table gives the tiny hcC-tree's query as its picture shows it", () => {
  // The Students' two oid nodes hold all seven, and four are from 20 to 25.
  expect(shell().run('explain tiny-hcc-tree').stdout).toMatch(
    /inner node +1 .*\n +leaf +1 .*\n +oid node +2 +7 +4 +57%\n +in all +4 +7 +4 +57%/,
  );
});

longTest('the pictures in the docs are those that the examples give', () => {
  const { cwd, read } = shell();
  execFileSync(process.execPath, [join(ROOT, 'scripts/pictures.js'), cwd]);
  const docs = readdirSync(join(ROOT, 'docs')).filter((name) => name.endsWith('.md'));
  const text = docs.map((name) => readFileSync(join(ROOT, 'docs', name), 'utf8')).join();
  expect(readdirSync(cwd)).toEqual(readdirSync(join(ROOT, 'docs/pictures')));
  for (const name of readdirSync(cwd)) {
    expect(read(name)).toBe(readFileSync(join(ROOT, 'docs/pictures', name), 'utf8'));
    expect(text).toContain(`(pictures/${name})`);
  }
});

test('a browser steps through a query and an insert', async ({ skip }) => {
  const { page, faults, open } = await browse(skip);
  const { run, cwd } = shell();
  const current = () => page.locator('.box.current .heading').allTextContents();
  const now = () => page.locator('.now').textContent();

  run('explain tiny-hcc-tree --out query.html');
  await open(join(cwd, 'query.html'));
  expect(await page.locator('.box').count()).toBe(14);
  expect(await current()).toEqual([]);
  // Six entries point into the two oid nodes, and the query follows one of them.
  const count = (selector) => page.locator(selector).count();
  expect(await count('.arrow.taken')).toBe(3);
  const [roles, bold, marked] = [[], [], []];
  for (let step = 0; step < 5; step++) {
    await page.keyboard.press('ArrowRight');
    roles.push((await current())[0].replace(/p\d+ /, ''));
    bold.push(await count('.arrow.taken'));
    marked.push(await page.locator('.entry.current + text').allTextContents());
  }
  expect(bold).toEqual([0, 1, 2, 3, 3]);
  expect(marked).toEqual([[], ['< 35'], ['20'], [], []]);
  expect(roles).toEqual(['inner node', 'leaf', 'oid node', 'oid node', 'oid node']);
  await page.getByText('Back').click();
  expect(await now()).toMatch(/chain of Student\)\. It holds 5 oids, and adds 3 to the answer/);
  expect(await page.locator('.box.later').count()).toBe(1);
  // On a phone, the step has brought its page into view.
  const place = await page.locator('.box.current').boundingBox();
  expect([place.x >= 0, place.x + place.width <= 360]).toEqual([true, true]);
  const sentence = await page.locator('.now').boundingBox();
  expect([
    sentence.y >= 0,
    sentence.y + sentence.height <= place.y,
    place.y + place.height <= 800,
  ]).toEqual([true, true, true]);
  await page.reload();
  expect(await page.locator('output').textContent()).toBe('Step 3 of 4');
  // With the focus, the picture scrolls and the step stays.
  const scrolled = await page.locator('.frame').evaluate((frame) => frame.scrollLeft);
  await page.locator('.frame').press('ArrowRight');
  await expect
    .poll(() => page.locator('.frame').evaluate((frame) => frame.scrollLeft))
    .toBeGreaterThan(scrolled);
  expect(await page.locator('output').textContent()).toBe('Step 3 of 4');
  expect(await page.evaluate('document.documentElement.scrollWidth')).toBe(360);

  // The Students' first leaf holds three records, and the middle one splits.
  run('explain tiny-h-tree --operation 3 --out insert.html');
  await open(join(cwd, 'insert.html'));
  const [before, after] = await page.locator('figure').all();
  expect(await after.locator('.box').count()).toBe((await before.locator('.box').count()) + 1);
  expect(await before.locator('text').allTextContents()).not.toContain('#19');
  expect(await after.locator('text.changed').allTextContents()).toContain('#19');
  await page.getByText('Next').click();
  expect(await now()).toMatch(/Reads and writes page \d+ \(inner node, Student\)/);
  expect(await current()).toHaveLength(2);
  await page.keyboard.press('End');
  expect(await now()).toMatch(/inner node, Person/);
  await page.keyboard.press('ArrowLeft');
  expect(await now()).toMatch(/^Writes the new page/);
  expect(await current()).toHaveLength(1);
  expect(faults).toEqual([]);
});

test('indexes keep pace page by page, and a run of inserts shows a split', async ({ skip }) => {
  const { page, faults, open } = await browse(skip);
  const { run, cwd } = shell({
    'scan.yaml': `{storage: {pageSize: 256}, hierarchy: {classes: 10}, data: {objects: 4000}, indexes: [ch-tree, h-tree], workloads: {w: {type: range, range: 40%, level: 2, scope: class}}}`,
    'grow.yaml': GROWING,
    'keys.csv': KEYS,
  });
  const listed = JSON.parse(run('explain scan.yaml --format json --out scan.html').stdout);
  const [long, short] = listed.map(({ pages }) => pages.map((own) => own.page));
  await open(join(cwd, 'scan.html'));
  const sections = await page.locator('section').all();
  expect(await sections[0].locator('.fold.read').count()).toBeGreaterThan(0);
  for (const [at, pages] of [long, short].entries()) {
    const steps = await sections[at].locator('li').allTextContents();
    expect(steps.map((words) => Number(/Reads page (\d+)/.exec(words)[1]))).toEqual(pages);
  }
  for (let step = 0; step <= short.length; step++) await page.keyboard.press('ArrowRight');
  expect(await page.locator('.now').allTextContents()).toEqual([
    expect.stringContaining(`Reads page ${long[short.length]} `),
    `It has finished, after ${short.length} pages.`,
  ]);

  run('explain grow.yaml --operation 1-6 --out grow.html');
  await open(join(cwd, 'grow.html'));
  const shown = page.locator('article:visible');
  // Each of the first three inserts has its overview and one step.
  for (let press = 0; press < 6; press++) await page.keyboard.press('ArrowRight');
  await page.reload();
  expect(await shown.locator('p').allTextContents()).toContainEqual(
    expect.stringMatching(
      /Page 1 \(leaf\) splits: key 30 moves to the new page 2\. Page 3 \(inner node\) is the new root/,
    ),
  );
  expect(await shown.locator('figcaption').allTextContents()).toEqual([
    'Before: 1 page',
    'After: 3 pages',
  ]);
  await page.keyboard.press('n');
  await page.keyboard.press('ArrowRight');
  await page.keyboard.press('ArrowRight');
  expect(await shown.locator('.now').textContent()).toBe(
    '50 is at least 30, so go right from page 3. Reads and writes page 2 (leaf). Page 2 gains key 50 and #5.',
  );
  expect(faults).toEqual([]);
});

test('a page has a key to its notation, follows a dark preference and fits a phone', async ({
  skip,
}) => {
  const { page, open } = await browse(skip, {
    colorScheme: 'dark',
    viewport: { width: 390, height: 800 },
  });
  const { run, cwd } = shell();
  run('explain tiny-hcc-tree --index hcc-tree,h-tree --operation 2-3 --out p.html');
  await open(join(cwd, 'p.html'));
  expect(await page.locator('.key').innerText()).toMatch(
    /an oid.*a bitmap.*an L pointer.*a colour/s,
  );
  const brightness = (selector, property) =>
    page
      .locator(selector)
      .first()
      .evaluate((one, name) => parseInt(globalThis.getComputedStyle(one)[name].slice(4)), property);
  for (const selector of ['body', '.controls', '.now'])
    expect(await brightness(selector, 'backgroundColor')).toBeLessThan(64);
  expect(await brightness('body', 'color')).toBeGreaterThan(192);
  expect(await page.evaluate('document.documentElement.scrollWidth')).toBe(390);
});

longTest('a run is numbered in JSON, and must rise and exist', () => {
  const { run } = shell({ 'grow.yaml': GROWING, 'keys.csv': KEYS });
  const listed = JSON.parse(run('explain grow.yaml --operation 3-4 --format json').stdout);
  // The split reads and writes the leaf, and writes a new leaf and a new root.
  expect(listed.map(({ operation, pages }) => [operation, pages.length])).toEqual([
    [3, 2],
    [4, 4],
  ]);
  expect(run('explain grow.yaml --operation 4-3').stderr).toContain('as in 1-16');
  expect(run('explain grow.yaml --operation 4-7').stderr).toContain('from 1 to 6');
});

const NASTY = `<script>"'&lt;\\N</svg>`;

test('class names and keys stay text in a page and in an SVG', async ({ skip }) => {
  const { page, faults, open } = await browse(skip);
  const cell = `"${NASTY.replaceAll('"', '""')}"`;
  const { run, cwd } = shell({
    'o.csv': `class,key\n${cell},${cell}\nB,plain\n`,
    's.json': JSON.stringify({
      hierarchy: { tree: { [NASTY]: { B: {} } } },
      data: { file: 'o.csv' },
      indexes: [{ index: 'sc-index', label: NASTY }, 'cg-tree'],
      workloads: { load: { type: 'build' }, [NASTY]: { type: 'range', range: 1, level: 1 } },
    }),
  });
  for (const [file, scripts] of [
    ['p.html', 1],
    ['p.svg', 0],
  ]) {
    expect(run(`explain s.json --out ${file}`).status).toBe(0);
    await open(join(cwd, file));
    expect(await page.locator('script, parsererror').count()).toBe(scripts);
    for (const where of ['text.name', '.box text'])
      expect(await page.locator(where).allTextContents()).toContain(NASTY);
    if (scripts)
      expect(await page.locator('ol li').first().textContent()).toContain(`root for ${NASTY}.`);
  }
  run('explain s.json --workload load --operation 1-2 --out run.html');
  await open(join(cwd, 'run.html'));
  await page.keyboard.press('ArrowRight');
  expect(await page.locator('script').count()).toBe(1);
  expect(await page.locator('.now').first().textContent()).toContain(
    `gains key ${NASTY.slice(0, 12)}`,
  );
  expect(faults).toEqual([]);
});

longTest('a scan of 1.5 million objects gives a page under 2 MB', () => {
  const { run, cwd } = shell({
    's.yaml':
      '{hierarchy: {classes: 40}, data: {objects: 1500000}, indexes: [sc-index, ch-tree, h-tree, cg-tree], workloads: {w: {type: range, range: 50%, level: 1}}}',
  });
  expect(run('explain s.yaml --out p.html')).toMatchObject({ status: 0, stderr: 'Wrote p.html\n' });
  expect(statSync(join(cwd, 'p.html')).size).toBeLessThan(2e6);
});

test("a listing's rows are shown apart, and its objects count once", () => {
  const spec = `data: {objects: 100, keys: 100, overlap: disjoint}
table: {rowBytes: 400, order: key}
indexes: [single-index]
workloads: {w: {type: range, range: 100%, level: 1, limit: 15, fetch: true}}`;
  const { stdout } = shell({ 's.yaml': spec }).run('explain s.yaml');
  expect(stdout).toMatch(/rows +2 +20 +15 +75%\n +in all +3 +100 +15 +15%/);
});
