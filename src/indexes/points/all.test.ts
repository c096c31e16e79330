import { testAgainstList } from '../plane/plane.test-kit.js';
import { POINT_INDEXES } from './all.js';

const SCHEMES = [{ levels: 1 }, { levels: 4 }, { caching: false }, { levels: 1, caching: false }];

testAgainstList(POINT_INDEXES, false, {
  'two-sided-pst': [...SCHEMES, { levels: 1, caches: 'path' }],
  'three-sided-pst': SCHEMES,
});
