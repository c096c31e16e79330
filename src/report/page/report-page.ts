import { stringify } from 'yaml';
import { checksOf, experimentsOf } from '../../papers/judging/checks.js';
import { publishedPoints } from '../../papers/judging/figures.js';
import type { Evidence } from '../../papers/judging/evidence.js';
import { ledgerOf, remarksOn, type Entry } from '../../papers/ledger.js';
import { recipesOf, type Paper } from '../../papers/papers.js';
import type { Comparison } from '../../results/compare.js';
import type { StoredRow } from '../../results/stored-row.js';
import type { Experiment } from '../../results/results.js';
import { valueAt } from '../../spec/settings-tree.js';
import { comparisonTables, comparisonVerdict } from '../comparison-text.js';
import { highlights, JUDGING_RULES, summaryTable } from '../ledger/ledger-summary.js';
import { FINDINGS } from '../ledger/wording.js';
import { resultTables } from '../result-tables.js';
import { escapeHtml, renderTable } from '../table.js';
import { fittingRecipes, groupRows, panelsOf, type Panel } from './chart-recipes.js';
import { drawChart } from './chart.js';
import { details, element, htmlPage, links } from './html.js';
import { styleSeries } from './series-styles.js';

export interface Report {
  readonly html: string;
  /** The SVG of each chart, for each experiment. */
  readonly charts: ReadonlyMap<string, readonly string[]>;
}

/** A large grid would bury the page. The tables have every figure. */
const MOST_PANELS = 24;
const TABLE_WIDTH = 140;

function drawAll(panels: ReadonlyMap<string, readonly Panel[]>): Map<string, string[]> {
  const styleOf = styleSeries([...panels.values()].flat());
  return new Map(
    [...panels].map(([name, own]) => [
      name,
      own.slice(0, MOST_PANELS).map((panel) => drawChart(panel, styleOf)),
    ]),
  );
}

function chartsHtml(charts: readonly string[] = [], panels: readonly Panel[] = []): string {
  const more = panels.length - charts.length;
  return `<div class="charts">${charts.join('\n')}</div>${more > 0 ? element('p', `${more} more charts are left out.`) : ''}`;
}

/** An experiment stands under its paper only if it is among the evidence. */
export function reportPage(
  title: string,
  experiments: readonly Experiment[],
  papers: readonly Paper[],
  evidence: Evidence,
): Report {
  const paperOf = (name: string): Paper | undefined =>
    papers.find((paper) => evidence.has(name) && paper.experiments.has(name));
  const paperRows = [...evidence.values()].flatMap(([firstSeed]) => firstSeed);
  const ledger = ledgerOf(papers, evidence);
  const publishedFor = publishedPoints(
    ledger.flatMap(({ verdicts }) => verdicts.map(({ claim }) => claim)),
    paperRows,
  );
  const panels = new Map(
    experiments.map(({ plan: { name }, stored }) => {
      const recipes = recipesOf(name, paperOf(name)) ?? fittingRecipes(stored);
      return [name, recipes.flatMap((recipe) => panelsOf(recipe, stored, publishedFor))];
    }),
  );
  const charts = drawAll(panels);
  const section = (experiment: Experiment, heading: string, claims = ''): string[] => {
    const { plan, rows, description } = experiment;
    const failures = valueAt(description, ['failures']);
    const spec = valueAt(description, ['spec']);
    return [
      element(heading, plan.name, plan.name),
      element('p', plan.title ?? ''),
      ...(Array.isArray(failures)
        ? failures.map((failure) => element('p', `Failed: ${String(failure)}`))
        : []),
      chartsHtml(charts.get(plan.name), panels.get(plan.name)),
      claims,
      details(
        'Tables',
        resultTables(plan, rows, TABLE_WIDTH)
          .map((table) => renderTable(table, 'html'))
          .join(''),
      ),
      spec === undefined
        ? ''
        : details(
            'Spec',
            `<pre>${stringify(spec, { aliasDuplicateObjects: false }).split('\n').map(escapeHtml).join('\n')}</pre>`,
          ),
    ];
  };

  const body = ledger.some(({ verdicts }) => verdicts.length > 0)
    ? [
        renderTable(summaryTable(ledger), 'html'),
        ...highlights(ledger).map(
          ({ heading, lines }) =>
            `<p>${element('b', heading)}</p><ul>${lines.map((line) => element('li', line)).join('')}</ul>`,
        ),
        details('How claims are judged', JUDGING_RULES.map((rule) => element('p', rule)).join('')),
      ]
    : [];
  if (ledger.length > 1) body.push(links(ledger.map(({ paper }) => paper.name)));
  for (const { paper, verdicts, findings, experiments: entries } of ledger) {
    const names = entries.map(({ name }) => name);
    body.push(
      element('h2', paper.name, names.includes(paper.name) ? undefined : paper.name),
      element('p', `${paper.citation}.`),
      links(names),
    );
    for (const experiment of names.flatMap((name) =>
      experiments.filter(({ plan }) => plan.name === name),
    )) {
      const isOwn = ({ claim }: Entry): boolean =>
        experimentsOf(checksOf(claim))[0] === experiment.plan.name;
      const claims =
        claimsHtml(verdicts.filter(isOwn), ({ number, name }) => `Claim ${number}: ${name}.`) +
        claimsHtml(findings.filter(isOwn), (entry) => `Our finding: ${FINDINGS.wordOf(entry)}.`);
      body.push(...section(experiment, 'h3', claims));
    }
  }
  const others = experiments.filter(({ plan }) => !paperOf(plan.name));
  if (others.length > 1) body.push(links(others.map(({ plan }) => plan.name)));
  body.push(...others.flatMap((experiment) => section(experiment, 'h2')));
  return {
    html: htmlPage(ledger.length > 0 ? "The papers' claims, measured" : title, body),
    charts,
  };
}

function claimsHtml(verdicts: readonly Entry[], headingOf: (entry: Entry) => string): string {
  const items = verdicts.map((verdict) => {
    const { claim, name, published, measured, control } = verdict;
    return (
      `<li class="${name}">${element('b', headingOf(verdict))} ${escapeHtml(`${claim.source}: ${claim.says}.`)}` +
      `${element('small', `Expected: ${published}. Measured: ${measured}. Control: ${control}.`)}${element('small', remarksOn(verdict))}</li>`
    );
  });
  return items.length === 0 ? '' : `<ul class="claims">${items.join('')}</ul>`;
}

/** Draws the old run dashed and the new one solid. */
export function comparisonPage(
  comparison: Comparison,
  names: readonly [string, string],
  runs: readonly (readonly StoredRow[])[],
): string {
  const rows = runs.flatMap((run, at) =>
    run.map((row) => ({
      identityColumns: row.identityColumns,
      measures: row.measures,
      identity: new Map([...row.identity, ['run', at === 0 ? 'old' : 'new']]),
    })),
  );
  const panels = new Map(
    groupRows(rows, ['experiment']).map((own) => [
      own[0].identity.get('experiment') ?? '',
      fittingRecipes(own).flatMap((recipe) => panelsOf(recipe, own)),
    ]),
  );
  const charts = drawAll(panels);
  return htmlPage(`${names[0]} against ${names[1]}`, [
    element('p', comparisonVerdict(comparison)),
    ...[...panels].flatMap(([name, own]) => [
      element('h2', name),
      chartsHtml(charts.get(name), own),
    ]),
    ...comparisonTables(
      { ...comparison, changes: comparison.changes.filter((change) => change.exceedsTolerance) },
      names,
    ).map((table) => renderTable(table, 'html')),
  ]);
}
