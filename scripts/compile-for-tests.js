// Vitest's set-up when it reads the source. Worker threads and the command can load only compiled
// code, so this compiles it before each run. esbuild skips the declarations, and takes a second.
import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';

export default async function setUp(project) {
  const { root } = project.config;
  const run = (script) => execFileSync(process.execPath, [join(root, 'scripts', script)]);

  async function compile() {
    const entryPoints = readdirSync(join(root, 'src'), { recursive: true })
      .filter((name) => /(?<!\.test|\.test-kit|\.d)\.ts$/.test(name))
      .map((name) => join(root, 'src', name));
    await build({ entryPoints, outdir: join(root, 'dist'), logLevel: 'silent' });
    run('bundle.js');
  }

  // A few tests read the declarations.
  if (existsSync(join(root, 'dist/index.d.ts'))) await compile();
  else run('setup.js');
  // A half-written file must not end the watch. The tests then fail on it too.
  project.onTestsRerun(() => compile().catch(({ message }) => console.error(message)));
}
