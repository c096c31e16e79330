import { OPTIMAL } from '../bounds.js';
import { definePlaneIndex } from '../plane/plane-index.js';
import { RTree } from '../plane/r-tree/r-tree.js';
import { POINT } from '../plane/r-tree/box-mappings.js';

export const rTree = definePlaneIndex({
  name: 'r-tree',
  summary: 'An R*-tree (Beckmann, Kriegel, Schneider and Seeger 1990)',
  isOptIn: true,
  isInPostgres: true,
  options: {},
  spaceConstant: 2,
  bounds: () => OPTIMAL,
  create: (blocks) => new RTree(blocks, POINT),
});
