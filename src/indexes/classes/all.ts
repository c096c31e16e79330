import { cgTree } from './cg-tree/cg-tree.js';
import { chTree } from './ch-tree.js';
import { classDivision } from './class-division/class-division.js';
import type { ClassIndexType } from './class-index.js';
import { compositeIndex } from './composite-index.js';
import { fullExtent } from './full-extent.js';
import { hTree } from './h-tree/h-tree.js';
import { hccTree } from './hcc-tree/hcc-tree.js';
import { rakeAndContract } from './rake-and-contract.js';
import { scIndex } from './sc-index.js';
import { singleIndex } from './single-index.js';

/** A line here puts an index into the spec's schema, `list` and the shared test suite. */
export const CLASS_INDEXES: readonly ClassIndexType[] = [
  scIndex,
  fullExtent,
  singleIndex,
  chTree,
  hTree,
  hccTree,
  cgTree,
  classDivision,
  rakeAndContract,
  compositeIndex,
];
