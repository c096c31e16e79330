/** Writes files so that a failure at any moment leaves the earlier ones whole. */
import {
  accessSync,
  constants,
  createWriteStream,
  existsSync,
  fstatSync,
  mkdirSync,
  readdirSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { causeOf, InputError, OutputError } from '../input/errors.js';

/** Makes the file's folder, and proves that the file can be written. `flag` is where it was named. */
export function prepareOutput(path: string, flag: string): void {
  if (path === '') throw new InputError(flag, 'the name is empty. Give one.');
  try {
    if (existsSync(path)) {
      if (statSync(path).isDirectory()) throw new Error('it is a folder');
      accessSync(path, constants.W_OK);
      if (isStream(path)) return;
    }
    makeFolder(dirname(resolve(path)));
    removeStaleDrafts(realPath(path));
    writeFileSync(draftOf(path), '');
    rmSync(draftOf(path));
  } catch (error) {
    throw new InputError(flag, `cannot write ${path}: ${causeOf(error)}. Choose another place.`);
  }
}

function draftOf(path: string): string {
  return `${realPath(path)}.${process.pid}.oodb-draft`;
}

/** Those of runs that were killed while they wrote. */
function removeStaleDrafts(path: string): void {
  for (const name of readdirSync(dirname(path))) {
    const [, owner, pid] = /^(.*)\.(\d+)\.oodb-draft$/.exec(name) ?? [];
    if (owner !== basename(path)) continue;
    try {
      process.kill(Number(pid), 0);
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code === 'ESRCH')
        rmSync(join(dirname(path), name), { force: true });
    }
  }
}

/** Node's recursive mkdir never returns on some virtual file systems. */
function makeFolder(path: string): void {
  if (existsSync(path)) return;
  makeFolder(dirname(path));
  try {
    mkdirSync(path);
  } catch (error) {
    // Another run may have made it meanwhile.
    if (!existsSync(path)) throw error;
  }
}

/** A pipe or a device, such as /dev/stdout, which must be written in place. */
function isStream(path: string): boolean {
  return statSync(path, { throwIfNoEntry: false })?.isFile() === false || isStandardOutput(path);
}

function isStandardOutput(path: string): boolean {
  const [file, output] = [statSync(path, { throwIfNoEntry: false }), fstatSync(1)];
  return file?.ino === output.ino && file.dev === output.dev && output.ino !== 0;
}

/** The path with its links resolved, whether or not the file is there yet. */
export function realPath(path: string): string {
  const whole = resolve(path);
  try {
    return realpathSync(whole);
  } catch {
    return dirname(whole) === whole
      ? whole
      : join(realPath(dirname(whole)), whole.slice(dirname(whole).length));
  }
}

export type Content = Iterable<string> | AsyncIterable<string | Buffer>;

/** Each replacement's drafts, with their places. One listener serves all, since Node warns of many. */
const unfinished = new Set<Map<string, string>>();

function removeDrafts(drafts: Map<string, string>): void {
  for (const draft of drafts.keys()) rmSync(draft, { force: true });
  unfinished.delete(drafts);
}

function removeAllDrafts(): void {
  unfinished.forEach(removeDrafts);
}

/** Replaces files together: none is touched until all have been written in full beside them. */
export async function replaceFiles(
  files: readonly { path: string; content: Content }[],
): Promise<void> {
  const drafts = new Map<string, string>();
  if (unfinished.size === 0) process.once('exit', removeAllDrafts);
  unfinished.add(drafts);
  try {
    for (const { path, content } of files) {
      const inPlace = isStream(path);
      const draft = inPlace ? path : draftOf(path);
      if (!inPlace) drafts.set(draft, realPath(path));
      const writing = isStandardOutput(path)
        ? pipeline(content, process.stdout, { end: false })
        : pipeline(content, createWriteStream(draft, { flush: !inPlace }));
      await writing.catch((error: unknown) => {
        if ((error as NodeJS.ErrnoException).code === 'EPIPE') return;
        throw new OutputError(path, causeOf(error));
      });
    }
    for (const [draft, path] of drafts) renameSync(draft, path);
  } finally {
    removeDrafts(drafts);
    if (unfinished.size === 0) process.off('exit', removeAllDrafts);
  }
}
