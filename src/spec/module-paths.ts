/** Wherever an index can be named, the path of a module will do. */
import { parse } from 'node:path';
import type { OwnChoice } from '../kinds/own-index/own-index.js';

export const MODULE_PATH = /\.[cm]?[jt]s$/;

export function moduleChoice(module: string, index = parse(module).name): OwnChoice {
  return { index, module };
}
