import { createRequire } from 'node:module';
import type * as Jiti from 'jiti';

const require = createRequire(import.meta.url);

/** Runs a CommonJS or ES module, once for each thread, and returns its exports. */
export function loadModule(path: string): unknown {
  if (process.features.require_module) return require(path);
  // Node 21, and 22 before 22.12, cannot require an ES module, so jiti translates it.
  const { createJiti } = require('jiti') as typeof Jiti;
  return createJiti(import.meta.url, { fsCache: false, interopDefault: false })(path);
}
