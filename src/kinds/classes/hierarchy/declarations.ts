/** From classes as a user lists them, in any order, to a hierarchy numbered from the top. */
import { Hierarchy, NO_CLASS } from '../../../indexes/classes/hierarchy.js';
import { listOf, quote } from '../../../input/errors.js';

/** A class's name, and where the user wrote it. */
export interface Mention {
  readonly name: string;
  readonly fail: (problem: string) => never;
}

export interface Declaration extends Mention {
  /** Empty for a root. Any other has a declaration of its own. */
  readonly parent: string;
}

export interface Declared {
  readonly declarations: readonly Declaration[];
  readonly othersNamed?: Hierarchy['othersNamed'];
}

export function numberClasses({ declarations, othersNamed }: Declared): Hierarchy {
  const places = new Map<string, number>();
  for (const [place, declaration] of declarations.entries()) {
    const { name } = declaration;
    if (name === '') declaration.fail('a class has no name. Give it one.');
    if (places.has(name)) {
      declaration.fail(`the class ${quote(name)} is listed twice. List it once, with one parent.`);
    }
    places.set(name, place);
  }
  const names = [...places.keys()];
  const parents = declarations.map(({ parent }) => places.get(parent) ?? NO_CLASS);
  const roots: number[] = [];
  const children = names.map((): number[] => []);
  parents.forEach((parent, place) => (parent === NO_CLASS ? roots : children[parent]).push(place));

  const levels = levelByLevel(roots, children);
  if (levels.order.length < names.length) {
    const reached = new Set(levels.order);
    const cycle = cycleAbove(
      names.findIndex((_, place) => !reached.has(place)),
      parents,
    );
    declarations[cycle[0]].fail(
      `the hierarchy has a cycle through ${listOf(cycle.map((place) => quote(names[place])))}. ` +
        'Give one of these classes another parent, or none.',
    );
  }
  return new Hierarchy(
    { names: levels.order.map((place) => names[place]), parents: levels.parents },
    othersNamed,
  );
}

function cycleAbove(start: number, parents: readonly number[]): number[] {
  const visited = new Set<number>();
  let place = start;
  for (; !visited.has(place); place = parents[place]) visited.add(place);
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
