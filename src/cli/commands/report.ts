import { basename, join, resolve } from 'node:path';
import { byIdentity } from '../../results/compare.js';
import { prepareOutput, replaceFiles } from '../../results/safe-writing.js';
import { readExperiments } from '../../results/results.js';
import { InputError, quote } from '../../input/errors.js';
import { bundledPapers } from '../../papers/papers.js';
import { isRunOf, matcherOf, storedSeeds } from '../../papers/stored-runs.js';
import type { Seeds } from '../../papers/judging/try-check.js';
import { reportPage } from '../../report/page/report-page.js';
import { preparePage, resultFiles } from '../result-files.js';
import { warn } from '../terminal.js';

export interface ReportFlags {
  readonly out: string;
  readonly svg?: string;
}

export async function report(folder: string, flags: ReportFlags): Promise<void> {
  const experiments = resultFiles(folder).flatMap(readExperiments);
  const twice = experiments.find(
    ({ plan }, at) => experiments.findIndex((other) => other.plan.name === plan.name) < at,
  );
  if (twice)
    throw new InputError(
      folder,
      `two files hold the experiment ${quote(twice.plan.name)}. Move one away.`,
    );
  for (const { stored } of experiments) byIdentity(stored);
  const { out, svg } = flags;
  preparePage(out, '--out');
  const evidence = new Map<string, Seeds>();
  const papers = bundledPapers().map((paper) => {
    for (const [name, path] of paper.experiments) {
      const run = experiments.find(({ plan }) => plan.name === name);
      if (run && isRunOf(run, matcherOf(path), 1))
        evidence.set(name, [run.stored, ...storedSeeds(folder, [name, path], 2)]);
    }
    const own = [...paper.experiments].filter(([name]) => evidence.has(name));
    return { ...paper, experiments: new Map(own) };
  });
  const { html, charts } = reportPage(basename(resolve(folder)), experiments, papers, evidence);
  const pictures =
    svg === undefined
      ? []
      : [...charts].flatMap(([name, own]) =>
          own.map((chart, at) => ({
            path: join(svg, `${name.replace(/[/\\]/g, '-')}-${at + 1}.svg`),
            content: [`${chart}\n`],
          })),
        );
  for (const { path } of pictures) prepareOutput(path, '--svg');
  await replaceFiles([{ path: out, content: [html] }, ...pictures]);
  warn(`Wrote ${out}${svg === undefined ? '' : `, and ${pictures.length} charts to ${svg}`}`);
}
