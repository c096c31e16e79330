// Installs if need be, then builds, so that every npm script works on a fresh clone.
import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, realpathSync, rmSync, unlinkSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const root = realpathSync(fileURLToPath(new URL('..', import.meta.url)));

// Under "npm install -g", every npm that a script starts is global too, unless it is told otherwise.
const INSTALL =
  'npm ci --global=false --location=project --include=dev --ignore-scripts --no-audit --no-fund';

function run(command) {
  // Standard output is kept for results.
  const { status } = spawnSync(command, { cwd: root, shell: true, stdio: ['ignore', 2, 2] });
  if (status !== 0) process.exit(status ?? 1);
}

/**
 * To install globally from git, npm prepares a temporary clone with an install that is global by
 * mistake. That puts a link to the clone in place of the package's folder. npm would then unpack
 * through the link, and delete the clone. So the empty folder is made again here.
 *
 * This is safe only while npm unpacks nothing else. That is why package.json names one small package
 * in bundleDependencies: npm then finishes with this package before it starts on the dependencies.
 */
function restoreGlobalFolder() {
  const { _PACOTE_NO_PREPARE_: fromGit, npm_config_global_prefix: prefix } = process.env;
  if (!fromGit || !prefix) return;
  const folder = join(prefix, process.platform === 'win32' ? '' : 'lib', 'node_modules/oodb-index');
  if (!existsSync(folder) || realpathSync(folder) !== root) return;
  unlinkSync(folder);
  mkdirSync(folder);
}

if (!existsSync(join(root, 'node_modules/typescript'))) run(INSTALL);
rmSync(join(root, 'dist'), { recursive: true, force: true });
run('npm run --silent build');
restoreGlobalFolder();
