// Joins the compiled modules into a few files for the command and its workers. Loading many
// small ones would take most of a short run.
import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';

const root = fileURLToPath(new URL('..', import.meta.url));
const outdir = join(root, 'dist/bundle');

/** Those that nearly every run loads. The others stay packages, and load when they are used. */
const BUNDLED = [
  'cli-table3',
  'commander',
  'csv-stringify',
  'fastest-levenshtein',
  'import-meta-resolve',
  'js-tokens',
  'jstat',
  'seedrandom',
  'string-width',
  'tinyqueue',
  'yaml',
  'zod',
];

const { dependencies } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
const options = {
  absWorkingDir: root,
  outdir,
  bundle: true,
  splitting: true,
  minifyWhitespace: true,
  metafile: true,
  platform: 'node',
  format: 'esm',
  external: Object.keys(dependencies).filter((name) => !BUNDLED.includes(name)),
  // Bundled CommonJS asks for Node's own modules by require.
  banner: {
    js: "import { createRequire as requireFor } from 'node:module'; const require = requireFor(import.meta.url);",
  },
};

rmSync(outdir, { recursive: true, force: true });
const results = await Promise.all(
  ['dist/cli/main.js', 'dist/worker.js'].map((entry) =>
    build({ ...options, entryPoints: [entry] }),
  ),
);

const inputs = results.flatMap(({ metafile }) => Object.keys(metafile.inputs));
const packages = new Set(
  inputs.flatMap((path) => /.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? []),
);
const notices = [...packages].sort().map((path) => {
  const read = (name) => readFileSync(join(root, path, name), 'utf8');
  const { name, version } = JSON.parse(read('package.json'));
  const file = readdirSync(join(root, path)).find((one) => /^licen[cs]e/i.test(one));
  // A package without such a file has its licence at the end of its README.
  return `${name} ${version}\n\n${file ? read(file) : /^LICENSE.*/ms.exec(read('README.md'))[0]}`;
});
writeFileSync(join(outdir, 'LICENSES.txt'), notices.join('\n\n'));
