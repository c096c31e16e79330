/** Proposes groups for the CG-tree and plans for class-division, from the queries of a spec. */
import { sumOf } from '../collections/sum.js';
import { weightOf } from '../indexes/classes/class-division/division.js';
import type { Tuning } from '../indexes/contract.js';
import { OperationSource } from '../kinds/classes/operations.js';
import { classSizes, outline, type Scenario } from '../kinds/classes/scenario.js';
import { operationsIn } from '../kinds/kind.js';
import { capacityBytes, type StorageSettings } from '../storage/layout.js';

/** The queries on one set of classes. */
interface Demand {
  readonly classes: readonly number[];
  weight: number;
  /** The sum of each query's weight times its share of the keys. */
  reach: number;
}

/** The searches below are quadratic, so they see only the heaviest sets, and give up on more groups. */
const MOST_DEMANDS = 256;
const MOST_GROUPS = 400;

export function tuneClasses(
  scenario: Scenario,
  storage: StorageSettings,
  weights: readonly number[],
): Tuning[] {
  const { names } = scenario.hierarchy;
  const demands = demandsOf(scenario, weights);
  const { key, oid } = storage.layout;
  const leaves = classSizes(scenario).map(
    (size) => (size * (key + oid)) / (Math.LN2 * capacityBytes(storage)),
  );
  const named = (lists: readonly (readonly number[])[]): string[][] =>
    lists.map((classes) => classes.map((classId) => names[classId]));
  return [
    ...groupings(demands, leaves).map((groups) => ({ index: 'cg-tree', groups: named(groups) })),
    ...[1, 3].map((maxQueryFactor) => ({
      index: 'class-division',
      plan: 'optimized',
      maxQueryFactor,
    })),
    ...plans(demands, names.length).map((plan) => ({ index: 'class-division', plan: named(plan) })),
  ];
}

/** The heaviest first. */
function demandsOf(scenario: Scenario, weights: readonly number[]): Demand[] {
  const { data } = scenario;
  const keys = data.source === 'file' ? data.keyTexts.length : data.keys;
  const source = new OperationSource(scenario);
  const demands = new Map<string, Demand>();
  for (const [at, step] of outline(scenario).steps.entries()) {
    const weight = weights[at] / operationsIn(step);
    for (const operation of source.operations(at)) {
      if (operation.op !== 'query' || weight === 0) continue;
      const classes = operation.wanted.tags;
      const demand = demands.get(String(classes)) ?? { classes, weight: 0, reach: 0 };
      demands.set(String(classes), demand);
      demand.weight += weight;
      demand.reach += weight * Math.min(1, (operation.high - operation.low + 1) / keys);
    }
  }
  return [...demands.values()]
    .sort((one, other) => other.weight - one.weight)
    .slice(0, MOST_DEMANDS);
}

interface Group {
  readonly classes: number[];
  /** For each demand, whether it touches the group. */
  readonly touched: boolean[];
}

/**
 * A query reads one leaf of each group that it touches, and its share of that group's leaves. First
 * come the classes that are always queried together. Then the pair that saves the most is joined,
 * until none saves anything.
 */
function groupings(demands: readonly Demand[], leaves: readonly number[]): number[][][] {
  const sets = demands.map(({ classes }) => new Set(classes));
  const alike = new Map<string, Group>();
  for (const classId of leaves.keys()) {
    const touched = sets.map((set) => set.has(classId));
    const group = alike.get(String(touched)) ?? { classes: [], touched };
    alike.set(String(touched), group);
    group.classes.push(classId);
  }
  const costOf = ({ classes, touched }: Group): number => {
    const size = weightOf(classes, leaves);
    return sumOf(demands.map(({ weight, reach }, at) => (touched[at] ? weight + reach * size : 0)));
  };
  const join = (one: Group, other: Group): Group => ({
    classes: [...one.classes, ...other.classes].sort((first, second) => first - second),
    touched: one.touched.map((isTouched, at) => isTouched || other.touched[at]),
  });

  const groups = new Set<Group>();
  let pairs: { members: Group[]; saving: number }[] = [];
  function enter(group: Group): void {
    for (const other of alike.size > MOST_GROUPS ? [] : groups) {
      const saving = costOf(group) + costOf(other) - costOf(join(group, other));
      if (saving > 0) pairs.push({ members: [other, group], saving });
    }
    groups.add(group);
  }
  for (const group of alike.values()) enter(group);
  while (pairs.length > 0) {
    const { members } = pairs.reduce((one, other) => (other.saving > one.saving ? other : one));
    for (const member of members) groups.delete(member);
    pairs = pairs.filter((pair) => pair.members.every((member) => groups.has(member)));
    enter(join(members[0], members[1]));
  }
  return [[...alike.values()], [...groups]]
    .map((grouping) => grouping.map(({ classes }) => classes).filter(({ length }) => length > 1))
    .filter(({ length }) => length > 0);
}

/**
 * The most queried sets of classes get a tree each, for a few counts of them. The other queries are
 * served by a tree for each class, and the classes that none asks for share one.
 */
function plans(demands: readonly Demand[], classCount: number): (readonly number[])[][] {
  const sets = demands.map(({ classes }) => classes).filter(({ length }) => length > 1);
  const counts = new Set([1, 4, 16, 64].map((count) => Math.min(count, sets.length)));
  return [...counts].map((count) => {
    const chosen = sets.slice(0, count);
    const alone = new Set(
      demands.flatMap(({ classes }) => (chosen.includes(classes) ? [] : classes)),
    );
    const held = new Set([...chosen.flat(), ...alone]);
    const rest = Array.from({ length: classCount }, (_, classId) => classId).filter(
      (classId) => !held.has(classId),
    );
    return [
      ...chosen,
      ...[...alone].sort((one, other) => one - other).map((classId) => [classId]),
      rest,
    ].filter(({ length }) => length > 0);
  });
}
