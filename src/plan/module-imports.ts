/**
 * The files that a user's module imports, at any depth. Node does not list those of an ES module,
 * nor any that is yet to be loaded, so the source is scanned for them.
 */
import { readFileSync, realpathSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, isAbsolute, posix, relative, resolve, sep } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { resolve as resolveImport } from 'import-meta-resolve';
import jsTokens from 'js-tokens';
import { getOrCreate, groupBy } from '../collections/maps.js';
import { hashOf } from '../input/hash.js';
import { isTypeScript, resolveFromTypeScript } from '../kinds/own-index/load-module.js';
import type { Build } from './build.js';

/** A file that a plan has read. */
export interface Input {
  readonly path: string;
  readonly sha256: string;
}

const PACKAGE = /.*(node_modules\/(?:@[^/]+\/)?[^/]+)/;

/** By a module's whole path: its own file and all that it imports, each with its name. */
export type ModuleFiles = ReadonlyMap<string | undefined, readonly [string, Input][]>;

export function moduleFilesOf(
  inputs: ReadonlyMap<string, Input>,
  builds: readonly Build[],
): ModuleFiles {
  const modules = new Set(builds.map(({ module }) => module));
  const files = new Map<string, [string, Input][]>();
  for (const [name, input] of inputs) {
    const path = resolve(input.path);
    if (modules.has(path))
      getOrCreate(files, path, () => []).push([name, input], ...importsOf(name, path));
  }
  return files;
}

/** The inputs, followed by every file that the modules import. */
export function withImports(
  inputs: ReadonlyMap<string, Input>,
  modules: ModuleFiles,
): Map<string, Input> {
  const byName = groupBy([...inputs, ...[...modules.values()].flat()], ([name]) => name);
  return new Map(
    [...byName].map(([name, entries]) => {
      const hashes = [...new Set(entries.map(([, { sha256 }]) => sha256))].sort();
      const sha256 = hashes.length > 1 ? hashOf(hashes.join()) : hashes[0];
      return [name, { path: entries[0][1].path, sha256 }];
    }),
  );
}

/**
 * Named from the spec's folder, like the module's own `name`. The files of an installed package
 * share one name, which does not depend on where it lies.
 */
function importsOf(name: string, path: string): [string, Input][] {
  const module = realpathSync(path);
  const files = new Set([module]);
  for (const file of files) for (const imported of importedBy(file)) files.add(imported);
  files.delete(module);
  const nameOf = (file: string): string => {
    const way = relative(dirname(module), file).replaceAll(sep, '/');
    return PACKAGE.exec(way)?.[1] ?? posix.join(posix.dirname(name), way);
  };
  return [...files].map((file) => [
    nameOf(file),
    { path: file, sha256: hashOf(readFileSync(file)) },
  ]);
}

function importedBy(file: string): string[] {
  if (/\.(json|node|wasm)$/.test(file)) return [];
  const require = createRequire(file);
  const written = specifiersIn(readFileSync(file, 'utf8')).flatMap(({ specifier, isRequired }) => {
    // The release is part of a result's origin already.
    if (specifier === 'oodb-index') return [];
    if (isTypeScript(file)) return resolveFromTypeScript(specifier, file) ?? [];
    try {
      return isRequired
        ? require.resolve(specifier)
        : realpathSync(fileURLToPath(resolveImport(specifier, pathToFileURL(file).href)));
    } catch {
      // It is built into Node, or optional: a module that needs it has failed to load by now.
      return [];
    }
  });
  // CommonJS also tells what it has loaded under a computed name.
  const loaded = require.cache[file]?.children.map(({ filename }) => filename) ?? [];
  return [...written, ...loaded].filter((path) => isAbsolute(path));
}

function specifiersIn(source: string): { specifier: string; isRequired: boolean }[] {
  const tokens = [...jsTokens(source)]
    .filter(({ type }) => !/Comment|WhiteSpace|LineTerminator/.test(type))
    .map(({ value }) => value);
  const requires = new Set(['require']);
  const makers = new Set(['createRequire']);
  return tokens.flatMap((token, at) => {
    const [callee, before] = [tokens[at - 2], tokens[at - 1]];
    if (callee === 'createRequire' && (before === 'as' || before === ':')) makers.add(token);
    const start = before === '.' ? at - 2 : at;
    if (makers.has(token) && tokens[start - 1] === '=') requires.add(tokens[start - 2]);
    if (!/^(["'`]).+\1$/.test(token)) return [];
    const isCall = before === '(';
    const isImported = isCall ? callee === 'import' : before === 'import' || before === 'from';
    // The second is createRequire(import.meta.url)('name').
    const isRequired = isCall && (requires.has(callee) || makers.has(tokens[at - 9]));
    return isImported || isRequired ? { specifier: token.slice(1, -1), isRequired } : [];
  });
}
