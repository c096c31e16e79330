import { basename, join, resolve } from 'node:path';
import { InputError } from '../../input/errors.js';
import { quote } from '../../input/messages.js';
import { bundledPapers } from '../../papers/papers.js';
import { evidenceAmong } from '../../papers/stored-runs.js';
import { reportPage } from '../../report/page/report-page.js';
import { placesByIdentity } from '../../results/compare.js';
import { readExperiments } from '../../results/results.js';
import { prepareOutput, replaceFiles } from '../../results/safe-writing.js';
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
  for (const { stored } of experiments) placesByIdentity(stored);
  const { out, svg } = flags;
  preparePage(out, '--out');
  const papers = bundledPapers();
  const evidence = evidenceAmong(experiments, papers, folder);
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
