import * as z from 'zod';
import { OPTIMAL } from '../bounds.js';
import { definePlaneIndex } from '../plane/plane-index.js';
import { RTree } from '../plane/r-tree/r-tree.js';
import { POINT, SEGMENT } from '../plane/r-tree/box-mappings.js';

export const rTree = definePlaneIndex({
  name: 'r-tree',
  summary: 'An R*-tree (Beckmann, Kriegel, Schneider and Seeger 1990)',
  isOptIn: true,
  isInPostgres: true,
  options: {
    dimensions: z
      .literal([1, 2])
      .default(2)
      .describe('1 holds an interval as a box on a line, and 2 as the point (low, high)'),
  },
  spaceConstant: 2,
  bounds: () => OPTIMAL,
  create: (blocks, { dimensions }) => new RTree(blocks, dimensions === 1 ? SEGMENT : POINT),
});
