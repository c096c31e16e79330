/** The bundled papers: a folder of `experiments` each, with its specs and its claims. */
import { readdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { readTextFile } from '../input/text/text-file.js';
import { bundledExperiments, isClaimsFile, paperOf } from '../spec/bundled.js';
import { SpecSource, type Override } from '../spec/spec-source.js';
import { validate } from '../spec/validate.js';
import { claimsFile, type ChartRecipe, type ClaimsFile } from './claims.js';

/** A bundled spec, as it is or as a variant sets it. */
export interface PaperSpec {
  readonly path: string;
  readonly overrides?: readonly Override[];
}

export interface Paper extends Required<ClaimsFile> {
  readonly name: string;
  readonly experiments: ReadonlyMap<string, PaperSpec>;
}

export function bundledPapers(): Paper[] {
  const folders = [...bundledExperiments().values()].map((path) => dirname(path));
  return [...new Set(folders)].map(paperIn);
}

export function paperIn(folder: string): Paper {
  const experiments = [...bundledExperiments()].filter(([, path]) => dirname(path) === folder);
  // The shortest name, claims.yaml, comes first, and has the citation.
  const files = readdirSync(folder)
    .filter(isClaimsFile)
    .sort()
    .sort((one, other) => one.length - other.length)
    .map((file) => {
      const source = new SpecSource(readTextFile(join(folder, file)), []);
      return source.explaining(() => validate(claimsFile, source.settings));
    });
  const {
    citation = 'Experiments of our own',
    title = citation,
    summary = '',
    mainFigure = '',
    words,
    assumptions,
    ideas,
  } = files.at(0) ?? claimsFile.parse({});
  const specs = new Map<string, PaperSpec>(experiments.map(([name, path]) => [name, { path }]));
  for (const [variant, { experiments: varied, set, says }] of Object.entries({
    ...assumptions,
    ...ideas,
  }))
    for (const base of varied) {
      const name = `${base}-${variant}`;
      const settings = {
        ...set,
        name,
        title: `${base}, ${variant in ideas ? 'without' : 'with one assumption changed:'} ${says}`,
        parameters: {},
      };
      const overrides = Object.entries(settings).map(([setting, value]) => ({
        setting,
        value: JSON.stringify(value),
        flag: name,
      }));
      if (!specs.has(name)) specs.set(name, { path: join(folder, `${base}.yaml`), overrides });
    }
  return {
    name: paperOf(experiments[0][1]),
    experiments: specs,
    citation,
    title,
    summary,
    mainFigure,
    words,
    assumptions,
    ideas,
    claims: files.flatMap(({ claims }) => claims),
    findings: files.flatMap(({ findings }) => findings),
    charts: files.flatMap(({ charts }) => charts),
  };
}

/** A variant is drawn as its experiment is. */
export function recipesOf(name: string, paper?: Paper): ChartRecipe[] | undefined {
  const variants = Object.keys({ ...paper?.assumptions, ...paper?.ideas });
  const isIt = (own: string): boolean =>
    own === name || variants.some((variant) => `${own}-${variant}` === name);
  return paper?.charts.find(({ experiments }) => experiments.some(isIt))?.draw;
}
