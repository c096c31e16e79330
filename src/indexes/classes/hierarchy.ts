import { getOrCreate } from '../../collections/maps.js';
import { RunSet, type Run } from '../../collections/runs.js';
import { SettingError, type SettingPath } from '../../input/errors.js';
import { listOf, quote, suggest } from '../../input/messages.js';

export const NO_CLASS = -1;

/** A hierarchy as plain data. Classes are numbered from the top, level by level. */
export interface HierarchyData {
  readonly names: readonly string[];
  /** Each class's first. */
  readonly parents: readonly number[];
  /** The further parents of classes that have several. */
  readonly laterParents?: readonly (readonly [classId: number, parent: number])[];
}

/**
 * A directed acyclic graph of classes. First parents make a forest, in which a superclass has a
 * lower number than its subclasses. `children`, `depths`, subtrees and preorder are that forest's,
 * for the indexes that need a tree. Extents and lineages follow every parent.
 */
export class Hierarchy implements HierarchyData {
  readonly names: readonly string[];
  readonly parents: readonly number[];
  readonly laterParents?: HierarchyData['laterParents'];
  readonly children: readonly (readonly number[])[];
  /** 0 for a root. */
  readonly depths: readonly number[];
  readonly subtreeSizes: readonly number[];
  private readonly numbers: ReadonlyMap<string, number>;
  private readonly laterAbove = new Map<number, number[]>();
  private readonly laterBelow = new Map<number, number[]>();
  private knownExtentSizes?: readonly number[];

  /** `othersNamed` gives the classes that users' files may mean by another name, such as an id. `ids` are by name. */
  constructor(
    { names, parents, laterParents }: HierarchyData,
    readonly othersNamed: (name: string) => readonly string[] = () => [],
    readonly ids?: ReadonlyMap<string, string>,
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
    for (const [classId, parent] of laterParents ?? []) {
      getOrCreate(this.laterAbove, classId, () => []).push(parent);
      getOrCreate(this.laterBelow, parent, () => []).push(classId);
    }
    this.laterParents = laterParents;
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

  get isForest(): boolean {
    return this.laterAbove.size === 0;
  }

  parentsOf(classId: number): number[] {
    const first = this.parents[classId];
    return first === NO_CLASS ? [] : [first, ...(this.laterAbove.get(classId) ?? [])];
  }

  /** A class, and then each of its ancestors once. */
  lineage(classId: number): number[] {
    return reachable(classId, (below) => this.parentsOf(below));
  }

  /** A class, and then each of its descendants once: what a query on its subtree covers. */
  extent(top: number): number[] {
    if (this.isForest) return this.subtree(top);
    return reachable(top, (above) => [
      ...this.children[above],
      ...(this.laterBelow.get(above) ?? []),
    ]);
  }

  get extentSizes(): readonly number[] {
    if (this.isForest) return this.subtreeSizes;
    return (this.knownExtentSizes ??= this.extentRuns().map(({ size }) => size));
  }

  /** Each class's extent, as places in the preorder. A subtree is one run, so a deep graph takes few. */
  extentRuns(): RunSet[] {
    const places = this.places();
    const extents = new Array<RunSet>(this.classCount);
    const below = this.children.map((own, above) => [
      ...own,
      ...(this.laterBelow.get(above) ?? []),
    ]);
    const waiting = below.map(({ length }) => length);
    const ready = [...waiting.keys()].filter((classId) => waiting[classId] === 0);
    for (const top of ready) {
      const own: Run = [places[top], places[top] + 1];
      extents[top] = new RunSet([own, ...below[top].flatMap((child) => extents[child].runs)]);
      for (const parent of this.parentsOf(top)) if (--waiting[parent] === 0) ready.push(parent);
    }
    return extents;
  }

  /** Where each class comes in the preorder. */
  places(): Int32Array {
    const places = new Int32Array(this.classCount);
    for (const [place, classId] of this.preorder().entries()) places[classId] = place;
    return places;
  }

  /** A class and its descendants by first parents, in ascending order. */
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

function reachable(start: number, neighbours: (classId: number) => readonly number[]): number[] {
  const reached = new Set([start]);
  for (const classId of reached) for (const next of neighbours(classId)) reached.add(next);
  return [...reached];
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
