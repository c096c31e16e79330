import { basename, extname, join, resolve } from 'node:path';
import { InputError } from '../../input/errors.js';
import { bundledPapers } from '../../papers/papers.js';
import { evidenceAmong } from '../../papers/stored-runs.js';
import { reportPage } from '../../report/page/report-page.js';
import { prepareOutput, replaceFiles, type NewFile } from '../../results/safe-writing.js';
import { warn } from '../terminal.js';
import { drawFigure, drawChart } from '../../report/page/chart.js';
import { stylesOf } from '../../report/page/charts-html.js';
import { chartsOfAll, type Charts } from '../../report/page/figures.js';
import { pgfplotsFigures } from '../../report/pgfplots.js';
import { listFlag } from '../flags.js';
import { experimentsAt } from '../result-files.js';

export interface ReportFlags {
  readonly out: string;
  readonly svg?: string;
  readonly metric?: readonly string[];
}

export async function report(folder: string, flags: ReportFlags): Promise<void> {
  const metrics = listFlag(flags.metric);
  const experiments = experimentsAt(folder, metrics);
  const { out, svg } = flags;
  const isTex = /\.tex$/i.test(out);
  if (!isTex && !/^(\.html?)?$/i.test(extname(out)))
    throw new InputError(
      '--out',
      `${out} would get a web page or LaTeX. Choose a name that ends in .html or .tex.`,
    );
  prepareOutput(out, '--out');
  const papers = bundledPapers();
  const evidence = evidenceAmong(experiments, papers, folder);
  const charts = chartsOfAll(experiments, papers, evidence, metrics);
  const text = isTex
    ? pgfplotsFigures([...charts.values()].flatMap(({ figures }) => figures))
    : reportPage(basename(resolve(folder)), experiments, papers, evidence, charts);
  const pictures = svg === undefined ? [] : picturesOf(charts, svg);
  for (const { path } of pictures) prepareOutput(path, '--svg');
  await replaceFiles([{ path: out, content: [text] }, ...pictures]);
  warn(`Wrote ${out}${svg === undefined ? '' : `, and ${pictures.length} charts to ${svg}`}`);
}

/** Each figure under its name, and each of its panels under a number. */
function picturesOf(charts: ReadonlyMap<string, Charts>, folder: string): NewFile[] {
  const styleOf = stylesOf(charts.values());
  const figures = [...charts.values()].flatMap((own) =>
    own.figures.map((figure) => [figure.name, drawFigure(figure, styleOf)] as const),
  );
  const panels = [...charts].flatMap(([name, own]) =>
    own.panels.map((panel, at) => [`${name}-${at + 1}`, drawChart(panel, styleOf)] as const),
  );
  return [...new Map([...figures, ...panels])].map(([name, picture]) => ({
    path: join(folder, `${name.replace(/[/\\]/g, '-')}.svg`),
    content: [`${picture}\n`],
  }));
}
