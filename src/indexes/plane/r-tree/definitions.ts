/** The R*-tree as an index of points, and as one of intervals. */
import * as z from 'zod';
import { OPTIMAL } from '../../bounds.js';
import { definePlaneIndex } from '../plane-index.js';
import { POINT, SEGMENT } from './box-mappings.js';
import { RTree } from './r-tree.js';

const DESCRIPTION = {
  name: 'r-tree',
  summary: 'An R*-tree (Beckmann, Kriegel, Schneider and Seeger 1990)',
  isOptIn: true,
  isInPostgres: true,
  spaceConstant: 2,
  bounds: () => OPTIMAL,
};

export const pointRTree = definePlaneIndex({
  ...DESCRIPTION,
  options: {},
  create: (blocks) => new RTree(blocks, POINT),
});

export const intervalRTree = definePlaneIndex({
  ...DESCRIPTION,
  options: {
    dimensions: z
      .literal([1, 2])
      .default(2)
      .describe('1 holds an interval as a box on a line, and 2 as the point (low, high)'),
  },
  create: (blocks, { dimensions }) => new RTree(blocks, dimensions === 1 ? SEGMENT : POINT),
});
