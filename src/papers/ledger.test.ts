/** Holds the bundled claims, on the stored results, to the ledger's own rules. */
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { beforeAll, expect } from 'vitest';
import { parse } from 'yaml';
import { selectedBy } from './judging/figures.js';
import { checksOf, selectionsOf, withControl } from './judging/checks.js';
import { Judge } from './judging/verdict.js';
import { ledgerOf } from './ledger.js';
import { bundledPapers } from './papers.js';
import { storedSeeds } from './stored-runs.js';
import { longTest } from '../cli/long.test-kit.js';

const ROOT = fileURLToPath(new URL('../../', import.meta.url));
const text = (path) => readFileSync(ROOT + path, 'utf8');
const papers = bundledPapers();
const specs = new Map(papers.flatMap(({ experiments }) => [...experiments]));
const those = (entries, isFaulty) => entries.filter(isFaulty).map(({ claim }) => claim.says);

let evidence, verdicts, findings, bounds;
beforeAll(() => {
  evidence = new Map(
    [...specs].map((entry) => [entry[0], storedSeeds(`${ROOT}results/papers`, entry, 1)]),
  );
  const ledger = ledgerOf(papers, evidence);
  verdicts = ledger.flatMap((section) => section.verdicts);
  findings = ledger.flatMap((section) => section.findings);
  bounds = verdicts.filter(({ claim }) => checksOf(claim).some(({ bound }) => bound));
}, 120_000);

longTest('every claim is judged on five seeds, and every check has a control', () => {
  expect(verdicts).toHaveLength(papers.flatMap(({ claims }) => claims).length);
  expect(findings).toHaveLength(papers.flatMap((paper) => paper.findings).length);
  const all = [...verdicts, ...findings];
  expect(those(all, ({ seeds }) => seeds !== 5 && seeds !== 1)).toEqual([]);
  expect(those(all, ({ claim }) => checksOf(claim).some(({ control }) => !control))).toEqual([]);
});

longTest('what is said beside a claim fits its verdict', () => {
  expect(
    those(verdicts, ({ name, claim }) => name === 'differs' && !(claim.ruledOut ?? claim.flaw)),
  ).toEqual([]);
  expect(
    those(
      verdicts,
      ({ name, claim }) =>
        name === 'reproduced' && (claim.ruledOut ?? claim.cause ?? claim.flaw ?? claim.beyondReach),
    ),
  ).toEqual([]);
  expect(those(findings, ({ name }) => name !== 'reproduced')).toEqual([]);
});

longTest('a test that explains a claim is there', () => {
  const slips = verdicts.filter(({ claim }) => claim.flaw);
  expect(slips.length).toBeGreaterThan(0);
  const titlesIn = (file) =>
    [...text(file).matchAll(/\btest\(\s*(['"`])(.*?)\1,/g)].map(([, , title]) => title);
  expect(those(slips, ({ claim: { flaw } }) => !titlesIn(flaw.file).includes(flaw.test))).toEqual(
    [],
  );
});

/** The reproduced claims that read a row which stands for another reading of their paper. */
function offTheReading(paper) {
  const variants = Object.entries({ ...paper.assumptions, ...paper.ideas });
  const cells = variants.flatMap(([name, { experiments, instead }]) => [
    ...experiments.map((own) => ['experiment', `${own}-${name}`]),
    ...Object.entries(instead).flatMap(([column, swaps]) =>
      Object.values(swaps).map((cell) => [column, String(cell)]),
    ),
  ]);
  const isOther = ({ identity }) => cells.some(([column, cell]) => identity.get(column) === cell);
  const readsOther = (selection) =>
    selection.experiment
      .flatMap((name) => evidence.get(name)[0])
      .filter(selectedBy(selection))
      .some(isOther);
  const judge = new Judge(evidence, paper);
  return paper.claims
    .filter((claim) => selectionsOf(checksOf(claim)).some(readsOther))
    .filter((claim) => judge.verdictOn(claim).name === 'reproduced')
    .map(({ says }) => says);
}

longTest('the reproduced claims of a paper need no different assumptions', () => {
  expect(papers.flatMap(offTheReading)).toEqual([]);
  // Claim 4 holds with a lookup for each object, and claim 18 only without.
  const paper = papers.find(({ name }) => name === 'full-index');
  const { rows, ...fourth } = paper.claims[3];
  const other = { ...fourth, rows: { ...rows, 'model.lookups': ['each-object'] } };
  expect(offTheReading({ ...paper, claims: [other, paper.claims[17]] })).toEqual([fourth.says]);
});

longTest(
  "a paper's experiments of one kind have one layout, and chapter 7's one kind of pool",
  () => {
    const storagesOf = (pattern) =>
      [...specs]
        .filter(([name, { overrides }]) => pattern.test(name) && !overrides)
        .map(([, { path }]) => parse(readFileSync(path, 'utf8')).storage)
        .filter(Boolean)
        .map(({ layout, split, poolPer }) => JSON.stringify([layout, split, poolPer]));
    for (const pattern of [
      /^hcc/,
      /^cg/,
      /^htree(?!.*record-header)/,
      /^thesis-(figure|hierarchy)/,
    ])
      expect(new Set(storagesOf(pattern)).size, String(pattern)).toBe(1);
  },
);

/** The verdict if another entry of the claim's specs had been run under the name of its subject. */
function verdictWith(claim, isStandIn) {
  const each = checksOf(claim).map((check) => {
    const entries = parse(readFileSync(specs.get(check.rows.experiment[0]).path, 'utf8')).indexes;
    const labelOf = (entry) => entry.label ?? entry.index ?? entry;
    const subject = entries.find((entry) => check.rows.index.includes(labelOf(entry)));
    const standIn = entries.find((entry) => isStandIn(entry, subject));
    return standIn ? withControl(check, { rows: { index: [labelOf(standIn)] } }) : check;
  });
  return new Judge(evidence).verdictOn({ says: claim.says, each }).name;
}

longTest('with caches turned off, no path-caching bound holds', () => {
  const cached = bounds.filter(({ claim }) => /^(Theorem|Lemma) 6\./.test(claim.source));
  expect(cached.length).toBeGreaterThanOrEqual(9);
  const isCacheless = (entry, subject) =>
    entry.caching === false && entry.index === (subject.index ?? subject);
  expect(those(cached, ({ claim }) => verdictWith(claim, isCacheless) !== 'differs')).toEqual([]);
});

longTest('one B+-tree for all classes fails Theorem 3.2.4', () => {
  const { claim } = bounds.find((one) => one.claim.source === 'Theorem 3.2.4');
  expect(verdictWith(claim, (entry) => (entry.index ?? entry) === 'single-index')).toBe('differs');
});

longTest('the README has the counts', () => {
  const count = (wanted) => verdicts.filter(({ name }) => name === wanted).length;
  expect(text('README.md').replace(/\s+/g, ' ')).toContain(
    `Of ${verdicts.length} claims, ${count('reproduced')} are reproduced, ${count('explained')} fail for a cause that a run shows, ` +
      `${count('inconclusive')} are inconclusive and ${count('differs')} differ`,
  );
});
