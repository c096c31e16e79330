import { join, relative, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

const [SOURCE, BUILT] = ['src', 'dist'].map((name) =>
  fileURLToPath(new URL(name, import.meta.url)),
);

/** Node runs the compiled code as it is. Under Vitest's own loader, every imported name costs a call. */
const testTheBuild = {
  name: 'test-the-build',
  enforce: 'pre',
  resolveId(specifier, importer) {
    if (!importer || !specifier.startsWith('.') || specifier.includes('.test-kit')) return null;
    const path = relative(SOURCE, resolve(importer, '..', specifier));
    return path.startsWith('..') ? null : join(BUILT, path);
  },
};

// `npm test` builds first, and runs in the mode "built". A plain `vitest` reads the source.
export default defineConfig(({ mode }) => ({
  plugins: mode === 'built' ? [testTheBuild] : [],
  test: {
    include: ['src/**/*.test.ts'],
    globalSetup: mode === 'built' ? [] : ['scripts/compile-for-tests.js'],
    // Vitest cannot see what a worker or the command imports, so any source file reruns the chosen tests.
    forceRerunTriggers: [join(SOURCE, '**/!(*.test).ts')],
    testTimeout: 120_000,
    maxWorkers: '100%',
    isolate: false,
    server: { deps: { external: [/[/\\]dist[/\\]/] } },
  },
}));
