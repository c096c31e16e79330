import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename, resolve } from 'node:path';
import { ifPossible, InputError } from '../../input/errors.js';
import { packagePath } from '../../input/package-files.js';
import { quoted } from '../../plan/explain-command.js';
import { NewFiles } from '../new-files.js';
import { print, warn } from '../terminal.js';
import type { PostgresFlags } from './init-postgres.js';

export type InitFlags = Partial<PostgresFlags> & { readonly module?: boolean };

export async function init(
  file: string | undefined,
  { module, ...flags }: InitFlags,
): Promise<void> {
  const { postgres } = flags;
  if (postgres !== undefined) {
    const { initFromPostgres } = await import('./init-postgres.js');
    return initFromPostgres(file, { ...flags, postgres });
  }
  const stray = Object.keys(flags).at(0)?.replace('maxRows', 'max-rows');
  if (stray) throw new InputError(`--${stray}`, 'it goes with "--postgres URL". Add that.');
  (module ? initModule : initStarter)(file);
}

function starter(name: string): string {
  return readFileSync(packagePath(`starters/${name}`), 'utf8');
}

function initStarter(file?: string): void {
  if (file === undefined) {
    print(starter('spec.yaml'));
    return;
  }
  writeNew([[file, starter('spec.yaml')]]);
  warn(`Wrote ${file}. Run it with: oodb-index bench ${quoted(file)}`);
}

/** The name may be that of the module or of the spec. The other is named after it. */
function initModule(name = 'my-index'): void {
  const stem = name.replace(/\.(mjs|ya?ml)$/i, '');
  if (/(^|[/\\])$|\.([cm]?[jt]s|json)$/i.test(stem))
    throw new InputError('', `${name} will not do. Give a name such as mine or mine.mjs.`);
  const [module, spec] = [`${stem}.mjs`, /\.ya?ml$/i.test(name) ? name : `${stem}.yaml`];
  const named = JSON.stringify(`./${basename(module)}`);
  const files: [string, string][] = [
    [module, starter('own-index.mjs')],
    [spec, starter('own-index.yaml').replace('./class-lists.mjs', () => named)],
  ];
  // A global install is out of an editor's sight, so the module then gets a copy of the types.
  if (!seesPackage(module)) {
    const types = JSON.stringify(`./${basename(stem)}.types.mjs`);
    files[0][1] = files[0][1].replaceAll("'oodb-index'", () => types);
    const declarations = packagePath('dist/kinds/own-index/types.d.ts');
    files.push([`${stem}.types.d.mts`, readFileSync(declarations, 'utf8')]);
  }
  writeNew(files);
  warn(
    `Wrote ${files.map(([path]) => path).join(', ')}. Run it with: oodb-index bench ${quoted(spec)} --audit`,
  );
}

function seesPackage(file: string): boolean {
  const path = ifPossible(() => createRequire(resolve(file)).resolve('oodb-index/package.json'));
  return path !== undefined && existsSync(path);
}

/** Writes all of them or none, and replaces nothing. */
function writeNew(files: readonly (readonly [path: string, text: string])[]): void {
  const made = new NewFiles(files.map(([path]) => path));
  for (const [path, text] of files) made.append(path, text);
}
