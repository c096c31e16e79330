import { stringify } from 'yaml';
import { checksOf, experimentsOf } from '../../papers/judging/checks.js';
import type { Evidence } from '../../papers/judging/evidence.js';
import { ledgerOf, remarksOn, type Entry } from '../../papers/ledger.js';
import { type Paper } from '../../papers/papers.js';
import type { Experiment } from '../../results/results.js';
import { valueAt } from '../../spec/settings-tree.js';
import { highlights, JUDGING_RULES, summaryTable } from '../ledger/ledger-summary.js';
import { FINDINGS } from '../ledger/wording.js';
import { resultTables } from '../result-tables.js';
import { escapeHtml, renderTable } from '../table.js';
import { details, element, htmlPage, links } from './html.js';
import { stylesOf, chartsHtml } from './charts-html.js';
import type { Charts } from './figures.js';

const TABLE_WIDTH = 140;

/** An experiment stands under its paper only if it is among the evidence. */
export function reportPage(
  title: string,
  experiments: readonly Experiment[],
  papers: readonly Paper[],
  evidence: Evidence,
  charts: ReadonlyMap<string, Charts>,
): string {
  const paperOf = (name: string): Paper | undefined =>
    papers.find((paper) => evidence.has(name) && paper.experiments.has(name));
  const ledger = ledgerOf(papers, evidence);
  const styleOf = stylesOf(charts.values());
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
      chartsHtml(charts.get(plan.name), styleOf),
      claims,
      details(
        'Tables',
        resultTables(plan, rows, { width: TABLE_WIDTH })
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
  return htmlPage(ledger.length > 0 ? "The papers' claims, measured" : title, body);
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
