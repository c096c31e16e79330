import { invariant, type Census } from '../../../storage/census.js';
import { HIGHEST_FIRST, highestY, lowestY, type Point } from '../blocks/point.js';
import { expectSamePoints, ordered } from '../blocks/sorting.js';
import type { MetablockId, Metablocks } from './metablock.js';

/** Checks the invariants in `metablock.ts`. Returns the metablock's points, its subtree's, and its height. */
export function checkMetablock(
  store: Metablocks,
  id: MetablockId,
  census: Census,
  isRoot = true,
): { own: Point[]; all: Point[]; height: number } {
  const { blocks, fullSize, sides } = store;
  const metablock = census.claim(id);
  const organised = blocks.check(metablock.horizontal, HIGHEST_FIRST, census);
  const updates = blocks.check(metablock.update, undefined, census);
  const own = [...organised, ...updates];
  expectSamePoints(
    store.vertical.check(metablock.vertical, census),
    organised,
    'both blockings hold the same points',
  );
  expectSamePoints(
    store.psts.check(metablock.local, census),
    sides === 'diagonal' ? [] : organised,
    'the local structure holds them too',
  );
  invariant(
    metablock.bottom === lowestY(organised) && organised.every(({ x }) => x <= metablock.right),
    'a metablock knows its bounds',
  );
  invariant(
    metablock.size === own.length && own.length < 2 * fullSize && updates.length < blocks.capacity,
    'a metablock is not overfull',
  );

  const children = store.children.check(metablock.children, census);
  const below = children.map((child) => checkMetablock(store, child.id, census, false));
  invariant(children.length < 2 * blocks.capacity, 'a metablock has under 2B children');
  const height = 1 + (below.at(0)?.height ?? 0);
  invariant(
    below.every((child) => child.height === height - 1),
    'all leaves are on one level',
  );
  invariant(
    height <= 2 || children.length >= (isRoot ? 2 : blocks.capacity),
    'a metablock over inner ones has B children, or as the root 2',
  );
  invariant(
    children.length === 0 || (organised.length >= fullSize && lowestY(own) === metablock.bottom),
    'an inner metablock is full',
  );
  const td = [
    ...store.tds.check(metablock.td, census),
    ...blocks.check(metablock.tdUpdate, undefined, census),
  ];
  const isNew = new Set(td.map(({ oid }) => oid));
  const older = below.map((child) => child.own.filter(({ oid }) => !isNew.has(oid)));
  expectSamePoints(
    [...older.flat(), ...td],
    below.flatMap((child) => child.own),
    "TD holds points of the metablock's children",
  );
  invariant(metablock.tdSize === td.length && td.length < fullSize, 'TD has under B² points');
  expectSamePoints(
    store.psts.check(metablock.childrenPoints, census),
    sides === 'diagonal' ? [] : older.flat(),
    "the children's structure holds all but TD",
  );

  children.forEach(({ id: childId, left, top }, slot) => {
    const right = children.at(slot + 1)?.left ?? Infinity;
    invariant(
      below[slot].all.every(({ x, y }) => left <= x && x <= right && y <= metablock.bottom),
      'a subtree lies in its slab, below its parent',
    );
    invariant(top === highestY(below[slot].all), "a parent knows its child's top");
    const child = store.pager.read(childId);
    const siblings = {
      left: older.slice(0, slot),
      right: sides === 'diagonal' ? [] : older.slice(slot + 1),
    };
    for (const side of ['left', 'right'] as const) {
      const expected = ordered(siblings[side].flat(), HIGHEST_FIRST).slice(0, fullSize);
      expectSamePoints(
        blocks.check(child[`${side}Ts`], HIGHEST_FIRST, census),
        expected,
        'TS has the highest points of the siblings',
      );
      invariant(
        child[`${side}TsBottom`] === (expected.at(fullSize - 1)?.y ?? -Infinity),
        'a metablock knows the bottom of its TS',
      );
    }
  });
  return { own, all: [...own, ...below.flatMap((child) => child.all)], height };
}
