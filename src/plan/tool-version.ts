import { readFileSync } from 'node:fs';
import { packagePath } from '../input/package-files.js';

const manifest = readFileSync(packagePath('package.json'), 'utf8');

export const TOOL_VERSION = (JSON.parse(manifest) as { version: string }).version;
