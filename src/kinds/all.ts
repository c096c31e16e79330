import { classesKind } from './classes/kind.js';
import { intervalsKind } from './intervals/kind.js';
import type { Kind } from './kind.js';
import { pathsKind } from './paths/kind.js';
import { pointsKind } from './points/kind.js';

/** The first is the default `kind`. */
export const KINDS: readonly Kind[] = [classesKind, pathsKind, intervalsKind, pointsKind];

export function kindNamed(name: string): Kind {
  const kind = KINDS.find((other) => other.name === name);
  if (!kind) throw new Error(`there is no kind ${name}`);
  return kind;
}
