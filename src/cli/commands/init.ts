import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename, resolve } from 'node:path';
import { ifPossible, InputError } from '../../input/errors.js';
import { packagePath } from '../../input/package-files.js';
import { KINDS } from '../../kinds/all.js';
import { isTypeScript } from '../../kinds/own-index/load-module.js';
import { quoted } from '../../plan/explain-command.js';
import { badValue } from '../flag-values.js';
import { NewFiles } from '../new-files.js';
import { print, warn } from '../terminal.js';
import type { PostgresFlags } from './init-postgres.js';

export type InitFlags = Partial<PostgresFlags> & {
  readonly module?: boolean;
  readonly kind?: string;
};

export async function init(
  file: string | undefined,
  { module, kind, ...flags }: InitFlags,
): Promise<void> {
  if (kind !== undefined && !module)
    throw new InputError('--kind', 'it goes with "--module". Add that.');
  const { postgres } = flags;
  if (postgres !== undefined) {
    const { initFromPostgres } = await import('./init-postgres.js');
    return initFromPostgres(file, { ...flags, postgres });
  }
  const stray = Object.keys(flags).at(0)?.replace('maxRows', 'max-rows');
  if (stray) throw new InputError(`--${stray}`, 'it goes with "--postgres URL". Add that.');
  if (module) initModule(file, kind);
  else initStarter(file);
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
function initModule(name = 'my-index', kind?: string): void {
  const kinds = KINDS.map((own) => own.name);
  if (kind !== undefined && !kinds.includes(kind))
    throw badValue('--kind', kind, `one of ${kinds.join(', ')}`);
  const stem = name.replace(/\.m?ts$|\.m?js$|\.ya?ml$/i, '');
  if (/(^|[/\\])$|\.([cm]?[jt]s|json|d)$/i.test(stem))
    throw new InputError('', `${name} will not do. Give a name such as mine, mine.mjs or mine.ts.`);
  const module = /\.m?[jt]s$/.test(name) ? name : `${stem}.mjs`;
  const spec = /\.ya?ml$/i.test(name) ? name : `${stem}.yaml`;
  const isTyped = isTypeScript(module);
  const model = kind ?? (isTyped ? kinds[0] : 'own-index');
  const code = starter(`${model}.mjs`);
  const named = JSON.stringify(`./${basename(module)}`);
  const files: [string, string][] = [
    [module, isTyped ? asTypeScript(code) : code],
    [spec, starter(`${model}.yaml`).replace(/\.\/[\w-]+\.mjs/, () => named)],
  ];
  // A global install is out of an editor's sight, so the module then gets a copy of the types.
  if (!seesPackage(module)) {
    const m = /\.m[jt]s$/.test(module) ? 'm' : '';
    const types = JSON.stringify(`./${basename(stem)}.types.${m}js`);
    files[0][1] = files[0][1].replaceAll("'oodb-index'", () => types);
    const declarations = packagePath('dist/kinds/own-index/types.d.ts');
    files.push([`${stem}.types.d.${m}ts`, readFileSync(declarations, 'utf8')]);
  }
  writeNew(files);
  warn(
    `Wrote ${files.map(([path]) => path).join(', ')}. Run it with: oodb-index bench ${quoted(spec)} --audit`,
  );
}

/** A kind's starter has one annotation, from which all its other types follow. */
function asTypeScript(code: string): string {
  return code.replace(
    /\/\*\* @type \{import\('oodb-index'\)\.(.*)\} \*\/\nconst create/,
    "import type { CreateIndex } from 'oodb-index';\n\nconst create: $1",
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
