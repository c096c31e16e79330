import { OPTIMAL, THREE_SIDED_METABLOCK } from '../bounds.js';
import { MetablockTree } from '../parts/metablock/metablock-tree.js';
import { BOXES, definePlaneIndex, type PlaneIndexType } from '../plane/plane-index.js';
import { treeOnX } from '../plane/x-tree.js';
import { threeSidedPst, twoSidedPst } from './cached-pst.js';
import { prioritySearchTree } from './priority-search-tree.js';
import { pointRTree } from '../plane/r-tree/definitions.js';

const xBtree = definePlaneIndex({
  name: 'x-btree',
  summary: 'A B+-tree on x, filtered',
  isInPostgres: true,
  options: {},
  spaceConstant: 1,
  bounds: () => OPTIMAL,
  create: ({ pager }) => treeOnX(pager),
});

const threeSidedMetablockTree = definePlaneIndex({
  name: 'three-sided-metablock-tree',
  summary: 'The metablock tree for three-sided queries (Ramaswamy 1995, section 5.1)',
  ignoresFill: 'wholly',
  options: {},
  spaceConstant: 6,
  lacks: () => ['delete', BOXES],
  bounds: () => THREE_SIDED_METABLOCK,
  create: (blocks) => new MetablockTree(blocks, 'three-sided'),
});

/** A line here puts an index into the spec's schema, `list` and the shared test suite. */
export const POINT_INDEXES: readonly PlaneIndexType[] = [
  xBtree,
  prioritySearchTree,
  threeSidedMetablockTree,
  twoSidedPst,
  threeSidedPst,
  pointRTree,
];
