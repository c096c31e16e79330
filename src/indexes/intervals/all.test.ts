import { testAgainstList } from '../plane/plane.test-kit.js';
import { INTERVAL_INDEXES } from './all.js';

testAgainstList(INTERVAL_INDEXES, true, {
  'segment-tree': [{ caching: false }],
  'interval-tree': [{ caching: false }],
  'r-tree': [{ dimensions: 1 }],
});
