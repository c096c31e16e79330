import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parse } from 'csv-parse/sync';
import { expect, test } from 'vitest';
import { browse } from '../browser.test-kit.js';
import { shell } from '../cli.test-kit.js';
import { longTest } from '../long.test-kit.js';

const PAPERS = fileURLToPath(new URL('../../../results/papers', import.meta.url));
const README_CHARTS = fileURLToPath(new URL('../../../docs/charts', import.meta.url));

longTest(
  'the page of the papers has a chart for every experiment, and fits a phone',
  async ({ skip }) => {
    const { page, faults, open } = await browse(skip);
    const { run, read, cwd } = shell();
    expect(run(`report ${PAPERS} --svg charts`).status).toBe(0);
    // The manual's own example draws that one, and compares it.
    for (const name of readdirSync(README_CHARTS).filter((own) => own !== 'buffered.svg'))
      expect(readFileSync(join(README_CHARTS, name), 'utf8')).toBe(read(`charts/${name}`));
    await open(join(cwd, 'report.html'));
    const drawn = await page
      .locator('.experiment > div:has(svg.chart)')
      .evaluateAll((all) => all.map(({ id }) => `${id}.csv`));
    const stored = readdirSync(PAPERS).filter(
      (name) => name.endsWith('.csv') && name !== 'ledger.csv',
    );
    expect(drawn.sort()).toEqual(stored.sort());
    const lost = await page
      .locator('a[href^="#"]:not(.save, [href="#top"])')
      .evaluateAll((links) =>
        links.flatMap(({ hash, ownerDocument }) =>
          ownerDocument.getElementById(decodeURIComponent(hash.slice(1))) ? [] : hash,
        ),
      );
    expect(lost).toEqual([]);
    expect(await page.locator('#cg-claims + .claims > li').count()).toBe(36);
    expect(await page.locator('[id="thesis-figure-7.12"]').textContent()).toContain(
      'single-index over class-division',
    );
    expect(await page.evaluate('document.documentElement.scrollWidth')).toBe(360);
    expect(faults).toEqual([]);
  },
  90_000,
);

/** A folder with the stored result of one paper's experiment. */
function paperResult(name) {
  const files = readdirSync(PAPERS).filter((file) => file.startsWith(`${name}.`));
  return shell(Object.fromEntries(files.map((file) => [file, readFileSync(join(PAPERS, file))])));
}

test('a claim leads to its own chart, beside the published figures', async ({ skip }) => {
  const { page, faults, open } = await browse(skip);
  const { run, cwd } = paperResult('hcc-table-1');
  expect(run('report .').status).toBe(0);
  await open(join(cwd, 'report.html'));
  const claim = page.locator('#hcc-8');
  const verdict = await claim.getAttribute('class');
  await page.getByLabel('differs', { exact: true }).check();
  expect(await claim.isVisible()).toBe(false);
  await page.getByLabel(verdict, { exact: true }).check();
  expect(await page.locator('#hcc-table-1').isVisible()).toBe(false);

  await claim.getByRole('link', { name: 'Chart' }).click();
  const [chart, nav] = [page.locator('.panel:target'), page.locator('nav')];
  const [chartBox, navBox] = [await chart.boundingBox(), await nav.boundingBox()];
  expect(navBox.y).toBe(0);
  expect(chartBox.y).toBeGreaterThan(navBox.height);
  expect(chartBox.y + chartBox.height).toBeLessThan(800);
  expect(await chart.locator('text').allTextContents()).toEqual(
    expect.arrayContaining(['hcC-tree', 'H-tree', 'CH-tree', 'published']),
  );
  // Sreenath and Seshadri (1994), Table 1, has 90 cells, of which the largest is 2459.
  const published = page.locator('#hcc-table-1 tr:has(td:text-is("published")) td.figure');
  const cells = (await published.allTextContents()).map(Number);
  expect([cells.length, Math.max(...cells)]).toEqual([90, 2459]);
  expect(await page.evaluate('document.documentElement.scrollWidth')).toBe(360);
  expect(faults).toEqual([]);
}, 90_000);

const PAGE_SIZES = `
data: {objects: 500, keys: 500}
indexes: [single-index, sc-index]
hierarchy: {classes: 3}
workloads: {lookups: {type: point, classes: [c1, c2, c3]}}
sweep: {storage.pageSize: [512, 16384]}`;

test('a chart gives its values to a pointer and to the keyboard, and can be saved', async ({
  skip,
}) => {
  const { page, faults, open } = await browse(skip, { colorScheme: 'dark' });
  const { run, cwd } = shell({ 's.yaml': PAGE_SIZES });
  run('bench s.yaml --jobs 1');
  run('report results');
  await open(join(cwd, 'report.html'));
  const [panel, tip] = [page.locator('.panel').first(), page.getByRole('status')];
  await panel.locator('.chart').focus();
  const first = await tip.textContent();
  await page.keyboard.press('ArrowRight');
  expect(await tip.textContent()).not.toBe(first);
  // All 500 objects fit one page of 16K.
  const point = panel.locator('g > *:has(> title)').filter({ hasText: /single-index.*16384/ });
  await point.hover({ force: true });
  expect(await tip.textContent()).toBe('single-index, Page size 16384: 1.0');

  const [download] = await Promise.all([
    page.waitForEvent('download'),
    panel.getByText('Save as SVG').click(),
  ]);
  expect(readFileSync(await download.path(), 'utf8')).toMatch(/^<svg.*Lower is better/s);
  expect(await page.evaluate('getComputedStyle(document.body).backgroundColor')).toBe(
    'rgb(26, 26, 26)',
  );
  expect(faults).toEqual([]);
}, 90_000);

test('a report can be read with scripts off', async ({ skip }) => {
  const { page, open } = await browse(skip, { javaScriptEnabled: false });
  const { run, cwd } = shell({ 's.yaml': PAGE_SIZES });
  run('bench s.yaml --jobs 1');
  run('report results');
  await open(join(cwd, 'report.html'));
  expect(await page.locator('li').textContent()).toBe('lookups: single-index in 2 of 2 cases');
  expect(await page.locator('.chart').first().isVisible()).toBe(true);
  await page.getByText('Tables').click();
  expect(await page.locator('table').first().isVisible()).toBe(true);
}, 90_000);

const NASTY = `=<script>"'|%&</svg>`;
const NASTY_SPEC = JSON.stringify({
  title: NASTY,
  hierarchy: { tree: { [NASTY]: { B: {} } } },
  data: { objects: 500 },
  indexes: [{ index: 'ch-tree', label: NASTY }],
  workloads: { [NASTY]: { type: 'point', perClass: true } },
  sweep: { [`${NASTY}s`]: { [NASTY]: { seed: 1 }, plain: { seed: 2 } } },
});

test("users' text stays text in a page and in its charts", async ({ skip }) => {
  const { page, faults, open } = await browse(skip);
  const { run, cwd } = shell({ 's.json': NASTY_SPEC });
  run('bench s.json');
  run('report results --svg charts');
  expect(run('compare results results --html both.html').status).toBe(0);
  for (const file of ['report.html', 'both.html', 'charts/s-1.svg']) {
    await open(join(cwd, file));
    // A page has one script of its own.
    expect(await page.locator('script, parsererror').count()).toBe(file.endsWith('svg') ? 0 : 1);
    expect(await page.locator('text').allTextContents()).toContain(NASTY);
  }
  expect(faults).toEqual([]);
}, 90_000);

longTest("users' text stays text in Markdown, LaTeX and CSV, and its rows still match", () => {
  const { run, read } = shell({ 's.json': NASTY_SPEC });
  expect(run('bench s.json --format markdown').stdout).toContain(`=&lt;script&gt;"'\\|%&amp;`);
  expect(run('bench s.json --format latex --out again').stdout).toContain(
    `=\\textless{}script\\textgreater{}"'\\textbar{}\\%\\&`,
  );
  const cells = parse(read('results/s.csv')).flat();
  expect(cells).toContain(`'${NASTY}`);
  expect(cells.filter((cell) => cell.startsWith('='))).toEqual([]);
  expect(run('compare results again').stdout).toContain('The results agree. Rows matched: 6.');
});

longTest(
  "tables and figures compile with LaTeX, and users' text stays text in them",
  ({ skip }) => {
    if (spawnSync('pdflatex', ['--version']).error || spawnSync('pdftotext', ['-v']).error) {
      console.warn('The test of LaTeX is skipped: it needs pdflatex and pdftotext.');
      skip();
    }
    const name = '5%_a\\b#&';
    const spec = {
      title: name,
      data: { objects: 500 },
      indexes: [{ index: 'ch-tree', label: name }],
      workloads: { [name]: { type: 'range', sweep: { range: [0.1, 0.5] } }, w: { type: 'insert' } },
    };
    const preamble = '\\documentclass{article}\\usepackage{pgfplots}\\pgfplotsset{compat=1.16}';
    // The typewriter font has every character of ASCII, so the text can be read back.
    const body =
      '\\renewcommand\\familydefault\\ttdefault\\def\\_{\\char95}\\begin{document}\\input{tables}\\clearpage\\input{figures}\\end{document}';
    const { run, read, cwd } = shell({
      's.json': JSON.stringify(spec),
      'paper.tex': preamble + body,
    });
    writeFileSync(
      join(cwd, 'tables.tex'),
      run('bench s.json --seeds 3 --format latex --jobs 1').stdout,
    );
    run('report results --out figures.tex');
    expect(read('figures.tex')).toMatch(/\(0\.5, [\d.]+\) \+- \(0, [\d.]+\)/);
    const compiled = spawnSync('pdflatex', ['-halt-on-error', 'paper.tex'], {
      cwd,
      encoding: 'utf8',
    });
    expect(compiled.status, compiled.stdout).toBe(0);
    const text = spawnSync('pdftotext', ['paper.pdf', '-'], { cwd, encoding: 'utf8' }).stdout;
    for (const kind of ['Table', 'Figure'])
      expect(text.replace(/\s+/g, ' ')).toContain(`${kind} 1: ${name}`);
  },
);
