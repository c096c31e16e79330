import { existsSync, readdirSync, statSync } from 'node:fs';
import { basename, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { InputError, quote, suggest } from '../input/errors.js';
import { readTextFile, type TextFile } from '../input/text-file.js';

const FOLDER = fileURLToPath(new URL('../../experiments', import.meta.url));

/** The paths of the bundled specs, by name. */
export function bundledExperiments(): Map<string, string> {
  const paths = readdirSync(FOLDER, { recursive: true, encoding: 'utf8' })
    .filter((path) => path.endsWith('.yaml'))
    .sort(new Intl.Collator('en', { numeric: true }).compare);
  return new Map(paths.map((path) => [basename(path, '.yaml'), join(FOLDER, path)]));
}

/** Reads a spec file, or else the bundled experiment of that name. */
export function findSpec(argument: string): TextFile {
  const isFile = existsSync(argument) && !statSync(argument).isDirectory();
  if (isFile || /[./\\]/.test(argument)) return readTextFile(argument);
  const bundled = bundledExperiments();
  const path = bundled.get(argument);
  if (path !== undefined) return readTextFile(path);
  const hint = suggest(argument, [...bundled.keys()]);
  throw new InputError(
    '',
    `${quote(argument)} is neither a file nor a bundled experiment. ${hint}`,
  );
}
