import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { chromium } from 'playwright-core';
import { onTestFinished } from 'vitest';
import { IS_LONG } from './long.test-kit.js';

const BROWSER = process.env.PATH.split(delimiter)
  .map((folder) => join(folder, 'chromium'))
  .find((path) => existsSync(path));

/** Opens files, and collects all that goes wrong in them or leaves them. */
export async function browse(skip, options = {}) {
  if (!BROWSER || !IS_LONG) {
    console.warn('The browser test is skipped: it needs LONG_TESTS=1, and chromium on the PATH.');
    skip();
  }
  const browser = await chromium.launch({ executablePath: BROWSER });
  onTestFinished(() => browser.close());
  const page = await browser.newPage({ viewport: { width: 360, height: 800 }, ...options });
  const faults = [];
  page.on('console', (message) => faults.push(message.text()));
  page.on('pageerror', (error) => faults.push(error.message));
  page.on('request', (request) => request.isNavigationRequest() || faults.push(request.url()));
  return { page, faults, open: (path) => page.goto(pathToFileURL(path).href) };
}
