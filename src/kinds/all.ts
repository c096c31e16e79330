import { classesFamily } from './classes/kind.js';
import type { Family } from './kind.js';
import { intervalsFamily } from './intervals/kind.js';
import { pathsFamily } from './paths/kind.js';
import { pointsFamily } from './points/kind.js';

/** The first is the default `kind`. */
export const FAMILIES: readonly Family[] = [
  classesFamily,
  pathsFamily,
  intervalsFamily,
  pointsFamily,
];

export function familyOf(kind: string): Family {
  const family = FAMILIES.find((other) => other.kind === kind);
  if (!family) throw new Error(`no family has the kind ${kind}`);
  return family;
}
