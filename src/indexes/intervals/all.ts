import type { PlaneIndexType } from '../plane/plane-index.js';
import { endpointBtree } from './endpoint-btree.js';
import { intervalTree } from './interval-tree.js';
import { metablockTree } from './metablock-tree.js';
import { intervalRTree } from '../plane/r-tree/definitions.js';
import { segmentTree } from './segment-tree.js';

/** A line here puts an index into the spec's schema, `list` and the shared test suite. */
export const INTERVAL_INDEXES: readonly PlaneIndexType[] = [
  endpointBtree,
  metablockTree,
  segmentTree,
  intervalTree,
  intervalRTree,
];
