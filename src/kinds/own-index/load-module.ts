import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import type * as Jiti from 'jiti';
import { causeOf, ifPossible } from '../../input/errors.js';

const require = createRequire(import.meta.url);

export function isTypeScript(path: string): boolean {
  return /\.[cm]?ts$/.test(path);
}

/** Runs a CommonJS, ES or TypeScript module, and returns its exports. */
export function loadModule(path: string): unknown {
  try {
    return exportsOf(path);
  } catch (error) {
    const isWaiting =
      codeOf(error) === 'ERR_REQUIRE_ASYNC_MODULE' ||
      // Translated code is the body of a function, so this is what its top-level await gives.
      causeOf(error).includes('await is only valid in async functions and the top level');
    if (!isWaiting) throw error;
    throw new Error('a module may not use top-level await, nor import one that does', {
      cause: error,
    });
  }
}

function exportsOf(path: string): unknown {
  // Newer Nodes strip types themselves, but not all TypeScript. With jiti, each Node takes the same.
  if (isTypeScript(path)) return translator(path)(path);
  try {
    return require(path);
  } catch (error) {
    // Node 21, and 22 before 22.12, cannot require an ES module.
    if (process.features.require_module || !mayBeEsModule(error)) throw error;
    return translator(path)(path);
  }
}

/** The file that an import in TypeScript leads to, which may have another ending or none. */
export function resolveFromTypeScript(specifier: string, importer: string): string | undefined {
  return ifPossible(() => fileURLToPath(translator(importer).esmResolve(specifier)));
}

/** It keeps every statement on its line, so a stack needs no source map. */
function translator(from: string): Jiti.Jiti {
  const { createJiti } = require('jiti') as typeof Jiti;
  return createJiti(from, { fsCache: false, tryNative: false });
}

/** A `.js` file that no package.json calls a module is read as CommonJS, and fails to parse. */
function mayBeEsModule(error: unknown): boolean {
  return error instanceof SyntaxError || codeOf(error) === 'ERR_REQUIRE_ESM';
}

function codeOf(error: unknown): unknown {
  return error instanceof Error && 'code' in error ? error.code : undefined;
}
