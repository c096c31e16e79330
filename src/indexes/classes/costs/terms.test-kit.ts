/** The terms of the cost bounds. They come from a plain list of objects, never from an index. */
import { countBelow } from '../../../collections/sorted.js';
import { NO_CLASS } from '../hierarchy.js';

export const PAGE_SIZE = 128;
/** Less the default page header. */
export const CONTENT = PAGE_SIZE - 16;

/** At the default widths: bytes for each key, for each class that has a key, and for each oid. */
export const PLAIN = { key: 6, group: 0, oid: 8 };
export const TAGGED = { key: 6, group: 0, oid: 10 };
export const GROUPED = { key: 12, group: 6, oid: 8 };
/** A CH record, whose pages are a packed list if it is long. */
export const PACKED = { ...GROUPED, packedBytes: CONTENT };

export const ALL_KEYS = { low: -Infinity, high: Infinity };

/** The children of a full inner node, at 8 bytes each and some more. */
export const fanout = (moreBytes = 0, share = 1) =>
  Math.floor((CONTENT * share + 4) / (8 + moreBytes));

export const sum = (list, term) => list.reduce((total, item) => total + term(item), 0);

export const classesOf = (hierarchy) => [...hierarchy.parents.keys()];

/** A class and all above it. */
export const ancestry = (hierarchy, classId) =>
  classId === NO_CLASS ? [] : [classId, ...ancestry(hierarchy, hierarchy.parents[classId])];

/** The classes that have no ancestor among the others. */
export const topsOf = (hierarchy, classes) =>
  classes.filter(
    (classId) => ancestry(hierarchy, classId).findLast((at) => classes.includes(at)) === classId,
  );

export const ofClasses = (objects, classes) =>
  objects.filter(({ classId }) => classes.includes(classId));

export const inRange = (items, { low, high }) =>
  items.filter(({ key }) => low <= key && key <= high);

/** A world is the objects that are there, and the `peak`: all that were inserted, in their order. */
export const partOf = ({ objects, peak }, classes) => ({
  objects: ofClasses(objects, classes),
  peak: ofClasses(peak, classes),
});

/**
 * A listing is bounded as a query on the keys that it reaches: from its start to `lastKey`, the key
 * of its last object. `asked` is the whole range.
 */
export function reachOf(listing, keys) {
  if (keys.length < listing.limit) return listing;
  const lastKey = keys.at(-1);
  return { ...listing, [listing.isDescending ? 'low' : 'high']: lastKey, lastKey, asked: listing };
}

export const askedOf = (query) => query.asked ?? query;

/** Adds an object to the record of its key, which lists the class of each. */
function addTo(records, { key, classId }) {
  if (!records.has(key)) records.set(key, []);
  records.get(key).push(classId);
}

const bytesOf = (members, format, oids = members.length) =>
  format.key + new Set(members).size * format.group + oids * format.oid;

/** Each key, with its record's share of a page that holds only whole records, or its many pages. */
function recordsOf(objects, format) {
  const records = new Map();
  for (const object of objects) addTo(records, object);
  return [...records].map(([key, members]) => {
    const bytes = bytesOf(members, format);
    // A long record may cut a leaf beside it short, which the half page pays for.
    const long = bytes / (format.packedBytes ?? CONTENT) + 0.5;
    return { key, members, pages: bytes > CONTENT ? long : 1 / Math.floor(CONTENT / bytes) };
  });
}

/**
 * V: the leaves that are less than half full because a record is never cut. If one takes over half
 * of its leaf, a split can move out only what has overfilled the rest. Keys that fall towards it all
 * land in its leaf, so each may end up in a leaf with no more keys than that.
 */
function strayLeaves(peak, format) {
  const [keys, records, strays] = [[], new Map(), []];
  for (const object of peak) {
    const { key, classId } = object;
    if (!records.has(key)) {
      const at = countBelow(keys, key);
      const rest = at === 0 ? CONTENT : CONTENT - bytesOf(records.get(keys[at - 1]), format);
      if (rest >= 0 && rest < CONTENT / 2)
        strays.push({ key, pages: 1 / (1 + Math.floor(rest / bytesOf([classId], format))) });
      keys.splice(at, 0, key);
    }
    addTo(records, object);
  }
  return strays;
}

/** h: the levels of a B+-tree over so many leaves, with its inner nodes half full. */
export const heightOver = (leaves, children = fanout()) =>
  leaves < 2 ? 1 : 2 + Math.floor(Math.log(leaves / 2) / Math.log(Math.ceil(children / 2)));

/** A B+-tree on a world's objects, with every page half full but for the stray leaves. */
export function treeOn({ objects, peak }, format, children = fanout()) {
  const records = recordsOf(objects, format);
  const present = new Set(records.map(({ key }) => key));
  const strays = strayLeaves(peak, format).filter(({ key }) => present.has(key));
  const V = (range) => sum(inRange(strays, range), ({ pages }) => pages);
  const leaves = 2 * sum(records, ({ pages }) => Math.min(pages, 1)) + V(ALL_KEYS);
  const h = heightOver(leaves, children);
  const longest = Math.max(1, ...records.map(({ pages }) => pages));
  const innerOver = (leaves) => leaves / (Math.ceil(children / 2) - 1);

  /**
   * At its last key a listing reads a long record only until it has enough: at most the unwanted
   * oids, and as many more as its limit. The first two pages may be nearly empty.
   */
  const reached = (range) =>
    inRange(records, range).map(({ key, members, pages }) => {
      if (key !== range.lastKey || pages <= 1) return { key, pages };
      const unwanted = members.filter((classId) => !range.classes.includes(classId)).length;
      const bytes = bytesOf(members, format, unwanted + range.limit);
      return { key, pages: Math.min(pages, bytes / (format.packedBytes ?? CONTENT) + 1) };
    });
  const L = (range) => 2 * sum(reached(range), ({ pages }) => pages) + V(range);

  /** Backwards, a listing also reads the inner nodes over its leaves, and a second path below the root. */
  const P = (range, leaves = L(range)) =>
    range.isDescending && h > 2 ? innerOver(leaves) + h - 2 : 0;

  return {
    h,
    records,
    reached,
    V,
    P,
    /** 1/B: a record's mean share of its leaf, if it is not long. */
    share: sum(records, ({ pages }) => (pages > 1 ? 0 : pages)) / Math.max(1, records.length),
    /** The leaves and overflow pages for a range. */
    L,
    /** What an update may pay for the longest record. */
    R: longest > 1 ? longRecordUpdate(longest, format) : { worst: 0, mean: 0 },
    /** S: with the inner nodes. */
    S: L(ALL_KEYS) + innerOver(leaves) + 1,
    /** A descent, the range's leaves, and one at its end. */
    Q: (range) => h + L(range) + 1 + P(range),
  };
}

/**
 * In a packed record of r pages an update reads all and shifts what follows it. Any other record
 * has a directory of d levels over its pages, and a full page shares with three neighbours.
 */
function longRecordUpdate(r, { packedBytes }) {
  if (packedBytes) return { worst: 2 * r + 2, mean: 2 * r };
  const d = Math.ceil(Math.log(r) / Math.log(4));
  return { worst: 12 + 5 * d, mean: 4 + d };
}
