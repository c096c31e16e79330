import { createRequire } from 'node:module';
import type * as Jiti from 'jiti';

const require = createRequire(import.meta.url);

/** Runs a CommonJS or ES module, and returns its exports. */
export function loadModule(path: string): unknown {
  try {
    return require(path);
  } catch (error) {
    if (codeOf(error) === 'ERR_REQUIRE_ASYNC_MODULE')
      throw new Error('a module may not use top-level await, nor import one that does', {
        cause: error,
      });
    if (process.features.require_module || !mayBeEsModule(error)) throw error;
    // Node 21, and 22 before 22.12, cannot require an ES module, so jiti translates it.
    const { createJiti } = require('jiti') as typeof Jiti;
    return createJiti(import.meta.url, { fsCache: false })(path);
  }
}

/** A `.js` file that no package.json calls a module is read as CommonJS, and fails to parse. */
function mayBeEsModule(error: unknown): boolean {
  return error instanceof SyntaxError || codeOf(error) === 'ERR_REQUIRE_ESM';
}

function codeOf(error: unknown): unknown {
  return error instanceof Error && 'code' in error ? error.code : undefined;
}
