/** Writes files so that a failure at any moment leaves the earlier ones whole. */
import {
  accessSync,
  chmodSync,
  chownSync,
  constants,
  createWriteStream,
  existsSync,
  fstatSync,
  linkSync,
  mkdirSync,
  readdirSync,
  readlinkSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { causeOf, ifPossible, InputError, OutputError } from '../input/errors.js';
import { listOf } from '../input/messages.js';
import { isRunning, MACHINE } from './processes.js';

/** After this long, the draft of another machine is taken to be abandoned. */
const MOST_DRAFT_AGE_MS = 24 * 3600 * 1000;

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
  return `${realPath(path)}.${MACHINE}-${process.pid}.oodb-draft`;
}

/** A second name for a file that is being replaced, by which it can be put back. */
function spareOf(path: string): string {
  return `${realPath(path)}.${MACHINE}-${process.pid}.oodb-spare`;
}

/** Removes the drafts and spares of runs that were killed while they wrote. */
function removeStaleDrafts(path: string): void {
  for (const name of readdirSync(dirname(path))) {
    const [, owner, machine = MACHINE, pid] =
      /^(.*)\.(?:([\da-f]{6})-)?(\d+)\.oodb-(?:draft|spare)$/.exec(name) ?? [];
    if (owner !== basename(path)) continue;
    const draft = join(dirname(path), name);
    const age = Date.now() - (statSync(draft, { throwIfNoEntry: false })?.ctimeMs ?? 0);
    if (machine === MACHINE ? !isRunning(Number(pid)) : age > MOST_DRAFT_AGE_MS)
      rmSync(draft, { force: true });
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
export function isStream(path: string): boolean {
  return statSync(path, { throwIfNoEntry: false })?.isFile() === false || isStandardOutput(path);
}

function isStandardOutput(path: string): boolean {
  // On Windows a file's id has 64 bits, and a Number would take its neighbour's for the same.
  const file = statSync(path, { throwIfNoEntry: false, bigint: true });
  const output = fstatSync(1, { bigint: true });
  return file?.ino === output.ino && file.dev === output.dev && output.ino !== 0n;
}

/** As many as Linux follows. */
const MOST_LINKS = 40;

/** The path with its links resolved, whether or not the file is there yet. */
export function realPath(path: string, linksLeft = MOST_LINKS): string {
  const whole = resolve(path);
  // Only the system's own call corrects a name's case, and some drives on Windows lack it.
  const real =
    ifPossible(() => realpathSync.native(whole)) ?? ifPossible(() => realpathSync(whole));
  if (real !== undefined) return real;
  if (dirname(whole) === whole) return whole;
  const folder = realPath(dirname(whole), linksLeft);
  const target = linksLeft > 0 ? ifPossible(() => readlinkSync(whole)) : undefined;
  if (target !== undefined) return realPath(resolve(folder, target), linksLeft - 1);
  return join(folder, basename(whole));
}

export type Content = Iterable<string | Buffer> | AsyncIterable<string | Buffer>;

export interface NewFile {
  readonly path: string;
  readonly content: Content;
  /** The file whose mode and owner it gets. By default, the one that it replaces. */
  readonly like?: string;
}

/** Each replacement's drafts and spares. One listener serves all, since Node warns of many. */
const unfinished = new Set<string[]>();

function removeDrafts(drafts: string[]): void {
  // One that cannot be removed now is removed by the next run.
  for (const draft of drafts) succeeds(rmSync, draft, { force: true });
  unfinished.delete(drafts);
}

function removeAllDrafts(): void {
  unfinished.forEach(removeDrafts);
}

/** Replaces files together: none is touched until all have been written in full beside them. */
export async function replaceFiles(files: readonly NewFile[]): Promise<void> {
  const paths = files.map(({ path }) => path).filter((path) => !isStream(path));
  const drafts = paths.flatMap((path) => [draftOf(path), spareOf(path)]);
  const earlier = paths.filter((path) => existsSync(path));
  const replaced: string[] = [];
  if (unfinished.size === 0) process.once('exit', removeAllDrafts);
  unfinished.add(drafts);
  let current = '';
  try {
    for (const file of files) {
      current = file.path;
      await (paths.includes(current) ? writeDraft(file) : writeStream(file));
    }
    for (current of paths) {
      succeeds(linkSync, realPath(current), spareOf(current));
      renamePatiently(draftOf(current), realPath(current));
      replaced.push(current);
    }
  } catch (error) {
    const changed = replaced.filter((path) =>
      earlier.includes(path)
        ? !succeeds(renamePatiently, spareOf(path), realPath(path))
        : !succeeds(rmSync, realPath(path)),
    );
    const unchanged = earlier.filter((path) => !changed.includes(path));
    const aftermath = `${told(changed, 'replaced already')} ${told(unchanged, 'unchanged')}`;
    throw new OutputError(current, causeOf(error), aftermath.trim());
  } finally {
    removeDrafts(drafts);
    if (unfinished.size === 0) process.off('exit', removeAllDrafts);
  }
}

const PASSING_ERRORS = ['EPERM', 'EACCES', 'EBUSY'];
const RENAME_PAUSES_MS = [5, 20, 50, 100, 300, 500];

/** On Windows a virus scanner holds a new file for a moment. The pause blocks, so that no signal parts two renames. */
function renamePatiently(from: string, to: string): void {
  for (const pause of RENAME_PAUSES_MS) {
    try {
      renameSync(from, to);
      return;
    } catch (error) {
      if (!PASSING_ERRORS.includes((error as NodeJS.ErrnoException).code ?? '')) throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, pause);
    }
  }
  renameSync(from, to);
}

async function writeDraft({ path, content, like = path }: NewFile): Promise<void> {
  const [draft, model] = [draftOf(path), statSync(like, { throwIfNoEntry: false })];
  // The draft of a private file is private from the start.
  await pipeline(content, createWriteStream(draft, { flush: true, mode: model?.mode }));
  if (!model) return;
  // Only root may give a file away, and some file systems have no modes.
  if (!succeeds(chownSync, draft, model.uid, model.gid)) succeeds(chownSync, draft, -1, model.gid);
  succeeds(chmodSync, draft, model.mode);
}

async function writeStream({ path, content }: NewFile): Promise<void> {
  try {
    await (isStandardOutput(path)
      ? pipeline(content, process.stdout, { end: false })
      : pipeline(content, createWriteStream(path)));
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'EPIPE') throw error;
  }
}

function succeeds<Args extends unknown[]>(call: (...args: Args) => void, ...args: Args): boolean {
  try {
    call(...args);
    return true;
  } catch {
    return false;
  }
}

function told(paths: readonly string[], state: string): string {
  return paths.length === 0 ? '' : `${listOf(paths)} ${paths.length > 1 ? 'are' : 'is'} ${state}.`;
}
