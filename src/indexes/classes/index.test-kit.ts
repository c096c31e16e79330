import { checkStructure } from '../../storage/census.js';
import { cost } from '../../storage/storage.test-kit.js';
import { takeFirst } from '../parts/records/listing.js';
import { OidList, TagSet } from '../parts/records/selection.js';
import { collect } from '../parts/records/sink.test-kit.js';
import { Hierarchy } from './hierarchy.js';

export function hierarchyOf(parents) {
  return new Hierarchy({ names: parents.map((_, classId) => `c${classId}`), parents });
}

/** The keys of the first objects of a plain list, in a listing's order. */
export function firstKeys(objects, { limit, isDescending }) {
  const keys = objects.map(({ key }) => key);
  return keys.sort((one, other) => (isDescending ? other - one : one - other)).slice(0, limit);
}

/** An index whose every call is one operation. Oids count from 1. */
export function harness(type, pager, parents, options = {}) {
  const index = pager.uncounted(() =>
    type.create(
      pager,
      hierarchyOf(parents),
      options,
      parents.map(() => 1),
    ),
  );
  let lastOid = 0;
  return {
    index,
    pack: (objects) => cost(pager, () => (index.pack ?? index.load).call(index, objects)),
    insert: (classId, key, oid = ++lastOid) => cost(pager, () => index.insert(classId, key, oid)),
    remove: (classId, key, oid) => pager.uncounted(() => index.delete(classId, key, oid)),
    query(classes, low, high = low) {
      const selection = { low, high, wanted: new TagSet(classes, parents.length) };
      let oids;
      const pages = cost(pager, () => (oids = collect((sink) => index.search(selection, sink))));
      return { oids, ...pages };
    },
    /** The oids are in the order of the answer. */
    list(classes, { low = -Infinity, high = Infinity, limit, isDescending = false }) {
      const wanted = new TagSet(classes, parents.length);
      const listing = { low, high, wanted, limit, isDescending };
      const answer = new OidList();
      const pages = cost(pager, () => takeFirst(index.cursors(listing), listing, answer));
      return { oids: answer.oids, ...pages };
    },
    height: () => pager.uncounted(() => index.height()),
    check: () => checkStructure(pager, index),
  };
}
