import type { Evidence } from '../../papers/judging/evidence.js';
import { ledgerOf } from '../../papers/ledger.js';
import type { Paper } from '../../papers/papers.js';
import type { Experiment } from '../../results/results.js';
import { CHART_SCRIPT } from './chart-script.js';
import { stylesOf } from './charts-html.js';
import { experimentHtml } from './experiment-html.js';
import type { Charts } from './figures.js';
import { element, htmlPage, link, navigation } from './html.js';
import { foldedExperiment, PAPERS_STYLE, PapersHtml } from './papers-html.js';

/** An experiment stands under its paper only if it is among the evidence, and the paper has claims. */
export function reportPage(
  title: string,
  experiments: readonly Experiment[],
  papers: readonly Paper[],
  evidence: Evidence,
  charts: ReadonlyMap<string, Charts>,
): string {
  const ledger = ledgerOf(papers, evidence).filter(
    ({ verdicts, findings }) => verdicts.length + findings.length > 0,
  );
  const styleOf = stylesOf(charts.values());
  const drawn = new Map(
    experiments.flatMap((experiment) => {
      const own = charts.get(experiment.plan.name);
      return own ? [[experiment.plan.name, { experiment, charts: own }] as const] : [];
    }),
  );
  const others = [...drawn].filter(
    ([name]) => !ledger.some((own) => own.experiments.some((entry) => entry.name === name)),
  );
  const isOfPapers = ledger.length > 0;
  const sections = others.map(([name, { experiment, charts: own }]) => {
    const body = experimentHtml(experiment, own, styleOf);
    const about = experiment.plan.title ?? '';
    return isOfPapers
      ? foldedExperiment(name, about, body)
      : element('h2', name, name) + element('p', about) + body;
  });
  if (!isOfPapers)
    return htmlPage(title, [navigation(others.map(([name]) => link(name, name))), ...sections], {
      script: CHART_SCRIPT,
    });
  const body = new PapersHtml(ledger, drawn, styleOf).parts(sections);
  return htmlPage("The papers' claims, measured", body, {
    style: PAPERS_STYLE,
    script: CHART_SCRIPT,
  });
}
