// Installs if need be, then builds, so that every npm script works on a fresh clone.
import { spawnSync } from 'node:child_process';
import { existsSync, rmSync } from 'node:fs';

const root = new URL('..', import.meta.url);

function run(command) {
  // Standard output is kept for results.
  const { status } = spawnSync(command, { cwd: root, shell: true, stdio: ['ignore', 2, 2] });
  if (status !== 0) process.exit(status ?? 1);
}

if (!existsSync(new URL('node_modules/typescript', root))) {
  run('npm ci --include=dev --ignore-scripts');
}
rmSync(new URL('dist', root), { recursive: true, force: true });
run('npm run --silent build');
