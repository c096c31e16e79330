import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parse } from 'csv-parse/sync';
import { expect, test } from 'vitest';
import { browse } from '../browser.test-kit.js';
import { shell } from '../cli.test-kit.js';

const PAPERS = fileURLToPath(new URL('../../../results/papers', import.meta.url));
const README_CHARTS = fileURLToPath(new URL('../../../docs/charts', import.meta.url));

test('the page of the papers has a chart for every experiment, and fits a phone', async ({
  skip,
}) => {
  if (!process.env.LONG_TESTS) {
    console.warn('The test of all the charts is skipped: it takes long. LONG_TESTS=1 runs it.');
    skip();
  }
  const { page, faults, open } = await browse(skip);
  const { run, read, cwd } = shell();
  expect(run(`report ${PAPERS} --svg charts`).status).toBe(0);
  for (const name of readdirSync(README_CHARTS))
    expect(readFileSync(join(README_CHARTS, name), 'utf8')).toBe(read(`charts/${name}`));
  await open(join(cwd, 'report.html'));
  const drawn = await page.locator('h3:has(+ p + .charts > svg.chart)').allTextContents();
  const stored = readdirSync(PAPERS).filter(
    (name) => name.endsWith('.csv') && name !== 'ledger.csv',
  );
  expect(drawn.map((name) => `${name}.csv`).sort()).toEqual(stored.sort());
  expect(await page.locator('#hcc-table-1 + p + .charts g[stroke="#000"] > path').count()).toBe(90);
  expect(await page.locator('caption').first().textContent()).toMatch(/claims reproduced/);
  expect(await page.evaluate('document.documentElement.scrollWidth')).toBe(360);
  expect(faults).toEqual([]);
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
    expect(await page.locator('script, parsererror').count()).toBe(0);
    expect(await page.locator('text').allTextContents()).toContain(NASTY);
  }
  expect(faults).toEqual([]);
}, 90_000);

test("users' text stays text in Markdown, LaTeX and CSV, and its rows still match", () => {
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

test("tables and figures compile with LaTeX, and users' text stays text in them", ({ skip }) => {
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
});
