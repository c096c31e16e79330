import { existsSync, readdirSync, statSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { InputError } from '../input/errors.js';
import { quote, suggest } from '../input/messages.js';
import { packagePath } from '../input/package-files.js';
import { readTextFile, type TextFile } from '../input/text/text-file.js';

const FOLDER = packagePath('experiments');
const EXAMPLES = packagePath('examples');

/** The paths of the bundled specs, by name. */
export function bundledExperiments(): Map<string, string> {
  return specsIn(FOLDER);
}

/** The tiny structures that `explain` can draw whole. They belong to no ledger. */
export function bundledExamples(): Map<string, string> {
  return specsIn(EXAMPLES);
}

function specsIn(folder: string): Map<string, string> {
  const paths = readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((path) => path.endsWith('.yaml') && !isClaimsFile(path))
    .sort(new Intl.Collator('en', { numeric: true }).compare);
  return new Map(paths.map((path) => [basename(path, '.yaml'), join(folder, path)]));
}

export function isBundled(path: string): boolean {
  return dirname(dirname(path)) === FOLDER;
}

export function isClaimsFile(path: string): boolean {
  return basename(path).startsWith('claims');
}

/** A bundled spec lies in its paper's folder. */
export function paperOf(path: string): string {
  return basename(dirname(path));
}

/** Figure 7.2 may be asked for as 7-2. */
export function sameExperiment(wanted: string, name: string): boolean {
  return wanted === name || wanted === name.replaceAll('.', '-');
}

/** Reads a spec file, or else the bundled experiment of that name. */
export function findSpec(argument: string): TextFile {
  const isFile = existsSync(argument) && !statSync(argument).isDirectory();
  if (isFile || /[/\\]|\.[a-z]+$/i.test(argument)) return readTextFile(argument);
  const bundled = new Map([...bundledExperiments(), ...bundledExamples()]);
  const path = [...bundled].find(([name]) => sameExperiment(argument, name))?.[1];
  if (path !== undefined) return readTextFile(path);
  const hint = suggest(argument, [...bundled.keys()]);
  throw new InputError(
    '',
    `${quote(argument)} is neither a file nor a bundled experiment. ${hint}`,
  );
}
