import * as z from 'zod';
import { METABLOCK } from '../bounds.js';
import { MetablockTree } from '../parts/metablock/metablock-tree.js';
import { definePlaneIndex } from '../plane/plane-index.js';
import { Intersection } from './intersection.js';

export const metablockTree = definePlaneIndex({
  name: 'metablock-tree',
  summary: 'Optimal stabbing queries, with inserts (Ramaswamy 1995, chapter 4)',
  ignoresFill: 'partly',
  options: { ts: z.boolean().optional().describe('With false, a query ignores the TS structures') },
  spaceConstant: 5,
  lacks: () => ['delete'],
  bounds: () => METABLOCK,
  create: (blocks, { ts }) =>
    new Intersection(blocks.pager, new MetablockTree(blocks, 'diagonal', ts)),
});
