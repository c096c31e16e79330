#!/usr/bin/env node
import { existsSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

const bundle = new URL('../dist/bundle/main.js', import.meta.url);

// An npm that blocks install scripts links a clone without building it.
if (!existsSync(bundle)) {
  const root = fileURLToPath(new URL('..', import.meta.url));
  console.error(`error: oodb-index is not built. Run "npm run prepare" in ${root}`);
  process.exit(1);
}
const { main } = await import(bundle.href);

process.exitCode = await main(process.argv.slice(2));
