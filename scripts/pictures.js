// Draws the bundled examples for the docs. Usage: node scripts/pictures.js [FOLDER], after a build.
import { fileURLToPath } from 'node:url';
import { main } from '../dist/cli/main.js';
import { bundledExamples } from '../dist/spec/bundled.js';

/** These show most in a query on several classes. */
const OPERATIONS = { 'tiny-h-tree': '2', 'tiny-class-division': '2' };

const folder = process.argv[2] ?? fileURLToPath(new URL('../docs/pictures', import.meta.url));
for (const name of bundledExamples().keys()) {
  const flags = ['--operation', OPERATIONS[name] ?? '1', '--out', `${folder}/${name}.svg`];
  process.exitCode ||= await main(['explain', name, ...flags, '--quiet']);
}
