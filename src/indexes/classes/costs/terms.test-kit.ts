/** The terms of the cost bounds. They come from a plain list of objects, never from an index. */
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

/** Each key, with its record's share of a page that holds only whole records, or its many pages. */
export function recordsOf(objects, format) {
  const records = new Map();
  for (const { key, classId } of objects) {
    if (!records.has(key)) records.set(key, { key, oids: 0, classes: [] });
    const record = records.get(key);
    record.oids++;
    if (!record.classes.includes(classId)) record.classes.push(classId);
  }
  return [...records.values()].map(({ key, oids, classes }) => {
    const bytes = format.key + classes.length * format.group + oids * format.oid;
    // A long record may cut a leaf beside it short, which the half page pays for.
    const long = bytes / (format.packedBytes ?? CONTENT) + 0.5;
    return { key, pages: bytes > CONTENT ? long : 1 / Math.floor(CONTENT / bytes) };
  });
}

/** h: the levels of a B+-tree over so many leaves, with its inner nodes half full. */
export const heightOver = (leaves, children = fanout()) =>
  leaves < 2 ? 1 : 2 + Math.floor(Math.log(leaves / 2) / Math.log(Math.ceil(children / 2)));

/** A B+-tree on some objects, with every page half full. */
export function treeOn(objects, format, children = fanout()) {
  const records = recordsOf(objects, format);
  const leaves = 2 * sum(records, ({ pages }) => Math.min(pages, 1));
  const h = heightOver(leaves, children);
  const L = (range) => 2 * sum(inRange(records, range), ({ pages }) => pages);
  const longest = Math.max(1, ...records.map(({ pages }) => pages));
  return {
    h,
    records,
    /** 1/B: a record's mean share of its leaf, if it is not long. */
    share: sum(records, ({ pages }) => (pages > 1 ? 0 : pages)) / Math.max(1, records.length),
    /** The leaves and overflow pages for a range. */
    L,
    /** What an update may pay for the longest record. */
    R: longest > 1 ? longRecordUpdate(longest, format) : { worst: 0, mean: 0 },
    /** S: with the inner nodes. */
    S: L(ALL_KEYS) + leaves / (Math.ceil(children / 2) - 1) + 1,
    /** A descent, the range's leaves, and one at its end. */
    Q: (range) => h + L(range) + 1,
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
