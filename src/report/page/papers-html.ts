/** The page that we would send to the papers' authors: each paper at a glance, then its claims, then its experiments. */
import { counted } from '../../kinds/data/summary.js';
import { experimentsOf } from '../../papers/judging/checks.js';
import { VERDICT_MEANINGS } from '../../papers/judging/verdict.js';
import { remarksOn, type Entry, type LedgerSection } from '../../papers/ledger.js';
import type { Experiment } from '../../results/results.js';
import {
  highlights,
  JUDGING_RULES,
  summaries,
  summaryTable,
  trialInWords,
} from '../ledger/ledger-summary.js';
import { FINDINGS } from '../ledger/wording.js';
import { publishedTable } from '../published-table.js';
import { escapeHtml, renderTable } from '../table.js';
import { drawChart } from './chart.js';
import { panelHtml, panelId } from './charts-html.js';
import { experimentHtml } from './experiment-html.js';
import { shows, subjectOf, type Charts } from './figures.js';
import { details, element, link, list, navigation } from './html.js';
import type { Styles } from './series-styles.js';

const VERDICTS = Object.keys(VERDICT_MEANINGS);

/** The choice of a verdict needs no script. A claim that a link leads to is shown whatever is chosen. */
export const PAPERS_STYLE = `
.reproduced { --verdict: #1a9850; } .explained { --verdict: #3d8fd1; } .inconclusive { --verdict: #e69f00; } .differs { --verdict: #e0463c; }
.paper { display: grid; grid-template-columns: repeat(auto-fit, minmax(min(100%, 22rem), 1fr)); gap: 0 2rem; max-width: 64rem; border-top: 1px solid #999; padding: 1rem 0; }
.paper h2 { margin: 0; border: 0; }
.tiles a { display: inline-block; min-width: 1.7em; margin: 0 2px 2px 0; text-align: center; font-size: .8rem; color: #000; background: var(--verdict); text-decoration: none; }
.key { border-left: .8em solid var(--verdict); padding: 0 .6em 0 .3em; white-space: nowrap; font-size: .9rem; }
nav label { display: inline-block; margin-right: .5em; font-size: .85rem; }
.claims { list-style: none; padding: 0; }
.claims li { margin: .6rem 0; padding-left: .7rem; border-left: 4px solid var(--verdict); break-inside: avoid; }
.claims small { display: block; }
.experiment > summary { margin: .3rem 0; }
${VERDICTS.map(
  (name) =>
    `body:has([value=${name}]:checked) { & .claims li:not(.${name}, :target) { display: none; } & .tiles a:not(.${name}) { opacity: .25; } }`,
).join('\n')}`;

export function foldedExperiment(name: string, title: string, body: string): string {
  return `<details class="experiment"><summary>${element('b', name)} ${escapeHtml(title)}</summary><div id="${escapeHtml(name)}">${body}</div></details>`;
}

export class PapersHtml {
  constructor(
    private readonly ledger: readonly LedgerSection[],
    private readonly drawn: ReadonlyMap<string, { experiment: Experiment; charts: Charts }>,
    private readonly styleOf: Styles,
  ) {}

  /** `others` are the experiments of no paper. */
  parts(others: readonly string[]): string[] {
    const { ledger } = this;
    const choices = ['all', ...VERDICTS].map(
      (name) =>
        `<label><input type="radio" name="verdict" value="${name}"${name === 'all' ? ' checked' : ''}> ${name}</label>`,
    );
    const hasVerdicts = ledger.some(({ verdicts }) => verdicts.length > 0);
    return [
      navigation([
        link('top', 'Top'),
        ...ledger.map(({ paper }) => link(`${paper.name}-claims`, paper.title)),
        `<div role="radiogroup" aria-label="Show the claims with this verdict">${choices.join('')}</div>`,
      ]),
      ...ledger.map((section) => this.glance(section)),
      hasVerdicts ? renderTable(summaryTable(ledger), 'html') : '',
      ...highlights(ledger, {
        text: escapeHtml,
        claim: (paper, number, words) => link(`${paper}-${number}`, words),
      }).map(({ heading, lines }) => element('h3', heading) + list(lines)),
      details('How claims are judged', JUDGING_RULES.map((rule) => element('p', rule)).join('')),
      ...ledger.flatMap((section) => this.section(section)),
      ...(others.length > 0 ? [element('h2', 'Other experiments'), ...others] : []),
    ];
  }

  private glance(section: LedgerSection): string {
    const { paper, verdicts } = section;
    const tiles = verdicts.map(
      ({ number, name, claim }) =>
        `<a class="${name}" href="#${paper.name}-${number}" title="${escapeHtml(`${name}: ${claim.says}`)}">${number}</a>`,
    );
    const counts = VERDICTS.flatMap((name) => {
      const { length } = verdicts.filter((own) => own.name === name);
      return length > 0 ? `<span class="key ${name}">${length} ${name}</span>` : [];
    });
    const main = this.drawn.get(paper.mainFigure) ?? this.drawn.get(section.experiments[0].name);
    const panel = main?.charts.figures.at(0)?.panels.at(0);
    const figure =
      main && panel
        ? `<figure>${panelHtml(`${paper.name}-main`, drawChart(panel, this.styleOf))}<figcaption>${link(main.experiment.plan.name, main.experiment.plan.title ?? '')}</figcaption></figure>`
        : '';
    return `<section class="paper"><div>${element('h2', paper.title)}${element('small', `${paper.citation}.`)}${element('p', summaries([section]).at(0)?.text ?? '')}<p>${counts.join(' ')}</p><p class="tiles">${tiles.join('')}</p></div>${figure}</section>`;
  }

  private section({ paper, verdicts, findings, trials, experiments }: LedgerSection): string[] {
    const claims = verdicts.map((entry) =>
      this.claim(entry, `${paper.name}-${entry.number}`, `Claim ${entry.number}: ${entry.name}.`),
    );
    const own = findings.map((entry) =>
      this.claim(
        entry,
        `${paper.name}-finding-${entry.number}`,
        `Finding ${entry.number}: ${FINDINGS.wordOf(entry)}.`,
      ),
    );
    const folded = experiments.flatMap(({ name, title }) => {
      const drawn = this.drawn.get(name);
      if (!drawn) return [];
      const published = publishedTable(drawn.charts.rows, paper.claims);
      return foldedExperiment(
        name,
        title,
        experimentHtml(
          drawn.experiment,
          drawn.charts,
          this.styleOf,
          published && renderTable(published, 'html'),
        ),
      );
    });
    return [
      element('h2', `${paper.title}: the claims`, `${paper.name}-claims`),
      `<ul class="claims">${claims.join('')}</ul>`,
      own.length > 0
        ? details('Findings of our own', `<ul class="claims">${own.join('')}</ul>`)
        : '',
      trials.length > 0
        ? details(
            'Other readings, and its ideas left out',
            list(trials.map((trial) => escapeHtml(trialInWords(trial)))),
          )
        : '',
      details(
        `Its ${counted(folded.length, 'experiment')}, with charts and tables`,
        folded.join('\n'),
      ),
    ];
  }

  private claim(entry: Entry, id: string, heading: string): string {
    const { claim, name, published, measured, control } = entry;
    const subject = subjectOf(claim);
    const names = experimentsOf([{ rows: subject }]);
    const charts = names.flatMap((own) => {
      const drawn = this.drawn.get(own)?.charts;
      const panel = drawn?.panels.find((one) => shows(one, subject));
      return drawn && panel ? link(panelId(own, drawn, panel), 'Chart') : [];
    });
    const figures = `Expected: ${published}. Measured: ${measured}. Control: ${control}. ${remarksOn(entry)}`;
    return (
      `<li class="${name}" id="${id}"><b>${link(id, heading)}</b> ${escapeHtml(`${claim.source}: ${claim.says}.`)} ` +
      `${charts.at(0) ?? link(names[0], 'Tables')}${element('small', figures)}</li>`
    );
  }
}
