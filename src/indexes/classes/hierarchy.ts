import { listOf, quote, SettingError, suggest, type SettingPath } from '../../input/errors.js';

export const NO_CLASS = -1;

/** A hierarchy as plain data. Classes are numbered from the top, level by level. */
export interface HierarchyData {
  readonly names: readonly string[];
  readonly parents: readonly number[];
}

/** A forest of classes. A superclass has a lower number than its subclasses. */
export class Hierarchy implements HierarchyData {
  readonly names: readonly string[];
  readonly parents: readonly number[];
  readonly children: readonly (readonly number[])[];
  /** 0 for a root. */
  readonly depths: readonly number[];
  readonly subtreeSizes: readonly number[];
  private readonly numbers: ReadonlyMap<string, number>;

  /** `othersNamed` gives the classes that users' files may mean by another name, such as an id. */
  constructor(
    { names, parents }: HierarchyData,
    readonly othersNamed: (name: string) => readonly string[] = () => [],
  ) {
    const children = names.map((): number[] => []);
    const depths = names.map(() => 0);
    const subtreeSizes = names.map(() => 1);
    for (const [classId, parent] of parents.entries()) {
      if (parent === NO_CLASS) continue;
      children[parent].push(classId);
      depths[classId] = depths[parent] + 1;
    }
    for (let classId = names.length - 1; classId > 0; classId--) {
      if (parents[classId] !== NO_CLASS) subtreeSizes[parents[classId]] += subtreeSizes[classId];
    }
    this.names = names;
    this.parents = parents;
    this.children = children;
    this.depths = depths;
    this.subtreeSizes = subtreeSizes;
    this.numbers = new Map(names.map((name, classId) => [name, classId]));
  }

  get classCount(): number {
    return this.names.length;
  }

  /** Names match whichever Unicode form their accents take. */
  find(name: string): number | undefined {
    const classId = this.numbers.get(name) ?? this.numbers.get(name.normalize());
    if (classId !== undefined) return classId;
    const others = this.othersNamed(name.normalize());
    return others.length === 1 ? this.numbers.get(others[0]) : undefined;
  }

  /** A class and all its descendants, in ascending order. */
  subtree(top: number): number[] {
    const classes = [top];
    for (const classId of classes) for (const child of this.children[classId]) classes.push(child);
    return classes;
  }

  /** All classes, each followed at once by its descendants. `lastChild` may name one to go last. */
  preorder(lastChild: (classId: number) => number | undefined = () => undefined): number[] {
    const order: number[] = [];
    const stack = [...this.parents.keys()]
      .filter((classId) => this.depths[classId] === 0)
      .reverse();
    for (let classId = stack.pop(); classId !== undefined; classId = stack.pop()) {
      order.push(classId);
      const last = lastChild(classId);
      if (last !== undefined) stack.push(last);
      for (const child of this.children[classId].toReversed())
        if (child !== last) stack.push(child);
    }
    return order;
  }
}

export function unknownClass(name: string, { names, othersNamed }: Hierarchy): string {
  const others = othersNamed(name.normalize());
  if (others.length > 1)
    return `${others.length} classes are called ${quote(name)}. Write one of: ${listOf(others.map(quote))}.`;
  return `the hierarchy has no class ${quote(name)}. ${suggest(name, names)}`;
}

/** The class that a setting names. */
export function findClass(name: string, hierarchy: Hierarchy, setting: SettingPath): number {
  const classId = hierarchy.find(name);
  if (classId === undefined) throw new SettingError(setting, unknownClass(name, hierarchy));
  return classId;
}
