import { appendFileSync, closeSync, openSync, rmSync } from 'node:fs';
import { causeOf, InputError } from '../input/errors.js';

/** Files that this run has made. None replaces another, and all are removed if one cannot be written. */
export class NewFiles {
  private readonly made: string[] = [];

  /** Makes them empty, so that a name that is taken shows before any work. */
  constructor(paths: readonly string[]) {
    for (const path of paths) {
      try {
        closeSync(openSync(path, 'wx'));
      } catch (error) {
        this.giveUp(path, error);
      }
      this.made.push(path);
    }
  }

  append(path: string, text: string): void {
    try {
      appendFileSync(path, text);
    } catch (error) {
      this.giveUp(path, error);
    }
  }

  remove(): void {
    for (const path of this.made.splice(0)) rmSync(path, { force: true });
  }

  private giveUp(path: string, error: unknown): never {
    this.remove();
    throw new InputError('', `cannot write ${path}: ${causeOf(error)}. Choose another name.`);
  }
}
