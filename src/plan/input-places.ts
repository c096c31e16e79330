/** Leads from a result's JSON back to the files that its spec names. */
import { readdirSync, realpathSync, statSync } from 'node:fs';
import { dirname, isAbsolute, join, relative, resolve, sep } from 'node:path';
import { ifPossible, unlessRefused } from '../input/errors.js';
import { openFile } from '../input/text/text-file.js';
import { bundledExperiments } from '../spec/bundled.js';
import { valueAt } from '../spec/settings-tree.js';

/** A search stays short even if it starts in a home folder. */
const MOST_DEPTH = 3;
const MOST_FOLDERS = 2000;

/**
 * The way from a result to its inputs. One that leads through the root, or to where this package
 * is installed, would spell out a machine's path.
 */
export function wayBetween(resultFolder: string, inputFolder: string): string | undefined {
  const [from, to] = [resultFolder, inputFolder].map(realFolder);
  const [start, end] = [from, to].map((folder) => folder.split(sep, 2).join());
  if (start !== end || bundledFolders().includes(to)) return undefined;
  return relative(from, to).replaceAll(sep, '/') || '.';
}

/** The relative name with the fewest `..`. One such as ../data.csv fits several folders alike. */
export function nearestToSpec(names: readonly string[]): string | undefined {
  const climbs = (name: string): number => name.split('..').length;
  return names
    .filter((name) => !isAbsolute(name))
    .sort((one, other) => climbs(one) - climbs(other))
    .at(0);
}

/** Where a result's JSON says that its inputs are. */
export function recordedFolder(json: string, description: unknown): string | undefined {
  const way = valueAt(description, ['inputFolder']);
  if (typeof way !== 'string') return undefined;
  const folder = resolve(realFolder(dirname(json)), way);
  return isAbsolute(json) ? folder : relative('.', folder) || '.';
}

export function recordedHash(description: unknown, name: string): unknown {
  const inputs = valueAt(description, ['inputs']);
  const entries: unknown[] = Array.isArray(inputs) ? inputs : [];
  const input = entries.find((entry) => valueAt(entry, ['file']) === name);
  return valueAt(input, ['sha256']);
}

/**
 * The folder that holds an input of a result's JSON. Away from the JSON and the folder that it
 * records, only the very file that ran will do: a module is code, and a namesake is other data.
 */
export function folderOfInput(
  json: string,
  description: unknown,
  name: string,
): string | undefined {
  const hash = recordedHash(description, name);
  const holdsFile = (folder: string): boolean =>
    ifPossible(() => statSync(join(folder, name)).isFile()) ?? false;
  const holdsSame = (folder: string): boolean =>
    holdsFile(folder) && unlessRefused(() => openFile(join(folder, name)).sha256) === hash;
  const [beside, recorded] = [dirname(json), recordedFolder(json, description)];
  // A name that the result does not know was given on the command line.
  if (hash === undefined) return [beside, recorded ?? [], '.'].flat().find(holdsFile);
  if (recorded !== undefined && holdsFile(recorded))
    return holdsSame(beside) && !holdsSame(recorded) ? beside : recorded;
  for (const folder of foldersAround(beside)) if (holdsSame(folder)) return folder;
  // Data and result may well have one name.
  const isOwnCsv = resolve(beside, name) === resolve(json.replace(/json$/i, 'csv'));
  return holdsFile(beside) && !isOwnCsv ? beside : undefined;
}

/** A folder and those above it, those of the bundled specs, and those below its parent and the working folder. */
function* foldersAround(start: string): Generator<string> {
  yield start;
  for (let folder = start; resolve(folder) !== resolve(folder, '..');) {
    folder = join(folder, '..');
    yield folder;
  }
  yield* bundledFolders();
  let level = [join(start, '..'), '.'];
  for (let depth = 0; depth <= MOST_DEPTH; depth++) {
    yield* level;
    if (depth < MOST_DEPTH) level = level.flatMap(foldersIn).slice(0, MOST_FOLDERS);
  }
}

function bundledFolders(): string[] {
  return [...new Set([...bundledExperiments().values()].map((path) => dirname(path)))];
}

function foldersIn(folder: string): string[] {
  const entries = ifPossible(() => readdirSync(folder, { withFileTypes: true })) ?? [];
  return entries
    .filter((entry) => entry.isDirectory() && !/^(\.|node_modules$)/.test(entry.name))
    .map(({ name }) => join(folder, name))
    .sort();
}

function realFolder(folder: string): string {
  return ifPossible(() => realpathSync(folder)) ?? resolve(folder);
}
