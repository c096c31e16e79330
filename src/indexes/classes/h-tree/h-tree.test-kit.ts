import { auditedPager, span } from '../../../storage/storage.test-kit.js';
import { harness } from '../index.test-kit.js';
import { hTree } from './h-tree.js';

/**
 * 57 bytes of content. A leaf holds four records of 14 bytes. An inner node holds five children
 * (36 bytes of its 38), and in its other 19 a backward link of 4, a bitmap of 1 and one link of
 * 2 + 4 + 4 + 4. An overflow node holds four links.
 *
 * These keys, in order, leave eight leaves of three, in a tree of 11 pages and three levels:
 *
 *     root -> left:  1-3, 4-6, 7-9
 *          -> right: 10-12, 13-15, 16-18, 19-21, 22-24
 *
 * Between two such trees, left links to left and right to right, and the root holds no link.
 */
export const FULL = span(1, 24);
export const CHAIN = [-1, 0, 1];

/** An object's oid is its key plus 100 times its class. */
export function setUp(parents, keysByClass, type = hTree) {
  const pager = auditedPager(73);
  const subject = harness(type, pager, parents);
  for (const [classId, keys] of keysByClass.entries()) {
    for (const key of keys) subject.insert(classId, key, 100 * classId + key);
  }
  subject.check();
  return { ...subject, pager };
}
