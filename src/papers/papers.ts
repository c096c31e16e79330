/** The bundled papers: a folder of `experiments` each, with its specs and its claims. */
import { readdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { readTextFile } from '../input/text/text-file.js';
import { bundledExperiments, isClaimsFile, paperOf } from '../spec/bundled.js';
import { SpecSource } from '../spec/spec-source.js';
import { validate } from '../spec/validate.js';
import { claimsFile, type ClaimsFile } from './claims.js';

export interface Paper extends Required<ClaimsFile> {
  readonly name: string;
  /** The paths of its specs, by name. */
  readonly experiments: ReadonlyMap<string, string>;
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
  return {
    name: paperOf(experiments[0][1]),
    experiments: new Map(experiments),
    citation: files.at(0)?.citation ?? 'Experiments of our own',
    claims: files.flatMap(({ claims }) => claims),
    findings: files.flatMap(({ findings }) => findings),
    charts: files.flatMap(({ charts }) => charts),
  };
}
