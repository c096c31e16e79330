import { classesFamily } from './classes/family.js';
import type { Family } from './family.js';
import { intervalsFamily } from './intervals/family.js';
import { pathsFamily } from './paths/family.js';
import { pointsFamily } from './points/family.js';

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
