import { basename, join, resolve } from 'node:path';
import { byIdentity } from '../experiment/compare.js';
import { prepareOutput, replaceFiles } from '../experiment/output-files.js';
import { SpecSource } from '../experiment/spec-source.js';
import { readSpec } from '../experiment/spec.js';
import { readExperiments, type Experiment } from '../experiment/results.js';
import { valueAt } from '../experiment/settings-tree.js';
import { InputError, quote } from '../input/errors.js';
import { readTextFile } from '../input/text-file.js';
import { bundledPapers } from '../papers/claims.js';
import { reportPage } from '../report/page/report-page.js';
import { preparePage, resultFiles } from './result-files.js';
import { warn } from './terminal.js';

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
  const papers = bundledPapers().map((paper) => ({
    ...paper,
    experiments: new Map(
      [...paper.experiments].filter(([name, path]) =>
        isAsBundled(
          experiments.find(({ plan }) => plan.name === name),
          path,
        ),
      ),
    ),
  }));
  const { html, charts } = reportPage(basename(resolve(folder)), experiments, papers);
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

/** A run that was scaled or changed says nothing of its paper's claims. */
function isAsBundled(experiment: Experiment | undefined, specPath: string): boolean {
  const spec = valueAt(experiment?.description, ['spec']);
  if (spec === undefined || valueAt(experiment?.description, ['failures', 0])) return false;
  const { resolved, namesIndexes } = readSpec(
    new SpecSource(readTextFile(specPath), []),
    {},
    () => undefined,
  );
  const indexes = namesIndexes ? resolved.indexes : valueAt(spec, ['indexes']);
  return JSON.stringify(spec) === JSON.stringify({ ...resolved, indexes });
}
