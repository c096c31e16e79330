/** From classes as a user lists them, in any order, to a hierarchy numbered from the top. */
import { groupBy } from '../../../collections/maps.js';
import { Hierarchy, NO_CLASS } from '../../../indexes/classes/hierarchy.js';
import { listOf, quote } from '../../../input/messages.js';

/** A class's name, and where the user wrote it. */
export interface Mention {
  readonly name: string;
  /** The parts of its path, where the file keeps them apart. */
  readonly parts?: readonly string[];
  readonly fail: (problem: string) => never;
}

/** A class with several parents has one for each. */
export interface Declaration extends Mention {
  /** Empty for a root. Any other has a declaration of its own. */
  readonly parent: string;
}

/** A class and its parent, both by id. Without a column of ids, a class's id is its name. */
export interface ClassRow extends Declaration {
  readonly id: string;
}

export interface Declared {
  readonly declarations: readonly Declaration[];
  readonly othersNamed?: Hierarchy['othersNamed'];
  readonly ids?: Hierarchy['ids'];
}

export function numberClasses({ declarations, othersNamed, ids }: Declared): Hierarchy {
  const classes = [...groupBy(declarations, ({ name }) => name).values()];
  const places = new Map(classes.map(([{ name }], place) => [name, place]));
  const parents = classes.map((listings) => {
    const [{ name, fail }] = listings;
    if (name === '') fail('a class has no name. Give it one.');
    return [...new Set(listings.flatMap(({ parent }) => places.get(parent) ?? []))];
  });
  const cycle = findCycle(parents);
  if (cycle)
    classes[cycle[0]][0].fail(
      `the hierarchy has a cycle through ${listOf(cycle.map((place) => quote(classes[place][0].name)))}. ` +
        'Give one of these classes another parent, or none.',
    );
  for (const listings of classes) {
    const odd = listings.find(({ parent }) => (parent === '') !== (listings[0].parent === ''));
    odd?.fail(
      `the class ${quote(odd.name)} is listed twice, as a root and under a parent. Keep one.`,
    );
  }

  const roots: number[] = [];
  const children = classes.map((): number[] => []);
  parents.forEach((own, place) => (own.length === 0 ? roots : children[own[0]]).push(place));
  const levels = levelByLevel(roots, children);
  const classIds: number[] = [];
  for (const [classId, place] of levels.order.entries()) classIds[place] = classId;
  const laterParents = levels.order.flatMap((place, classId) =>
    parents[place].slice(1).map((parent) => [classId, classIds[parent]] as const),
  );
  const names = levels.order.map((place) => classes[place][0].name);
  return new Hierarchy(
    {
      names,
      parents: levels.parents,
      laterParents: laterParents.length > 0 ? laterParents : undefined,
    },
    othersNamed,
    ids,
  );
}

/** Strikes out the classes whose parents are all struck out. What stays leads up into a cycle. */
function findCycle(parents: readonly (readonly number[])[]): number[] | undefined {
  const waiting = parents.map(({ length }) => length);
  const below = parents.map((): number[] => []);
  for (const [place, own] of parents.entries()) for (const parent of own) below[parent].push(place);
  const struck = [...waiting.keys()].filter((place) => waiting[place] === 0);
  for (const place of struck)
    for (const child of below[place]) if (--waiting[child] === 0) struck.push(child);
  if (struck.length === parents.length) return undefined;

  const visited = new Set<number>();
  let place = waiting.findIndex((count) => count > 0);
  while (!visited.has(place)) {
    visited.add(place);
    place = parents[place].find((parent) => waiting[parent] > 0) ?? place;
  }
  const climb = [...visited];
  return climb.slice(climb.indexOf(place));
}

/** The order of a forest's members from the top, and each one's parent by its place in it. */
export function levelByLevel(
  roots: readonly number[],
  children: readonly (readonly number[])[],
): { order: number[]; parents: number[] } {
  const order = [...roots];
  const parents = roots.map(() => NO_CLASS);
  for (const [place, member] of order.entries()) {
    for (const child of children[member]) {
      order.push(child);
      parents.push(place);
    }
  }
  return { order, parents };
}
