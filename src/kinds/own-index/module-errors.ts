/** Finds the line of a user's module at which something went wrong. */
import { spawnSync } from 'node:child_process';
import { isAbsolute, relative, sep } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { inspect, types } from 'node:util';
import { causeOf } from '../../input/errors.js';
import { packagePath } from '../../input/package-files.js';
import { isTypeScript } from './load-module.js';
import { withOutputAside } from './module-output.js';

const OWN_CODE = packagePath('dist/');

/** A stack's frame, or the line that Node puts above the source of a syntax error. */
const PLACE = /^(?:\s+at (?:.*? \(|async )?)?((?:file:\/\/|\/|[A-Z]:\\).*?):(\d+)(?::\d+\)?)?$/;

const TRANSLATION_FAULT = /^ParseError: (.*?)\s*\n\s*(.*):(\d+):\d+/;

const PARSE_TIMEOUT_MS = 10_000;

/** Runs a module's code, and names its line in any error. */
export function inModule<Result>(call: () => Result): Result {
  try {
    const result = withOutputAside(call);
    if (typeof result === 'object') refuseUnfinished(result);
    return result;
  } catch (error) {
    throw new Error(describeFault(error), { cause: error });
  }
}

/** An async method that has run to its end does no harm. Only `inspect` can tell that at once. */
function refuseUnfinished(result: unknown): void {
  if (types.isGeneratorObject(result))
    throw new Error('a method is a generator, and never ran. Make it a plain function');
  if (!(result instanceof Promise) || !/<(pending|rejected)>/.test(inspect(result))) return;
  result.catch(() => undefined);
  throw new Error('an async method has thrown, or is still waiting. Remove "async" to see where');
}

/** The first line of its message, with its place if that is known. */
function describeFault(error: unknown): string {
  return withPlace(error, error instanceof Error ? placeIn(error.stack) : undefined);
}

/** Node keeps the place of an ES module's syntax error to itself, unless a process dies of it. */
export function describeLoadFault(error: unknown, path: string): string {
  const [, problem, file, line] = TRANSLATION_FAULT.exec(causeOf(error)) ?? [];
  if (problem) return `${nearPlace(file, line)}: ${problem}`;
  const isSyntax = error instanceof Error && error.name === 'SyntaxError';
  if (!isSyntax || isTypeScript(path)) return describeFault(error);
  const { stderr } = spawnSync(
    process.execPath,
    ['--input-type=module', '--eval', `await import(${JSON.stringify(pathToFileURL(path))})`],
    { encoding: 'utf8', timeout: PARSE_TIMEOUT_MS },
  );
  return withPlace(error, placeIn(error.stack) ?? placeIn(stderr));
}

function withPlace(error: unknown, place: string | undefined): string {
  const [cause] = causeOf(error).split('\n', 1);
  return place === undefined ? cause : `${place}: ${cause}`;
}

function placeIn(stack = ''): string | undefined {
  for (const line of stack.split(/\r?\n/)) {
    const [, written, number] = PLACE.exec(line) ?? [''];
    if (!written) continue;
    const path = written.startsWith('file:') ? fileURLToPath(written) : written;
    if (path.startsWith(OWN_CODE) || path.includes(`${sep}node_modules${sep}`)) continue;
    return nearPlace(path, number);
  }
  return undefined;
}

function nearPlace(path: string, line: string): string {
  const near = relative('', path);
  return `${near.startsWith('..') || isAbsolute(near) ? path : near}:${line}`;
}
