/** Lets one load serve several specs that put the same objects into the same index. */
import type { Build } from '../plan/build.js';

/** Groups builds that one load can serve. In a group only the last may change the index. */
export function groupByLoad(builds: readonly Build[]): Build[][] {
  const groups: Build[][] = [];
  const open = new Map<string | undefined, Build[]>();
  for (const build of builds.toSorted(
    (one, other) => Number(other.isReadOnly) - Number(one.isReadOnly),
  )) {
    const { load, isReadOnly } = build;
    const group = open.get(load) ?? [];
    if (group.push(build) === 1) groups.push(group);
    if (isReadOnly && load !== undefined) open.set(load, group);
    else open.delete(load);
  }
  return groups;
}

/** One build with the steps of a whole group. */
export function joinBuilds(builds: readonly Build[]): Build {
  return {
    ...builds[0],
    scenario: { ...builds[0].scenario, steps: builds.flatMap(({ scenario }) => scenario.steps) },
    steps: builds.flatMap(({ steps }) => steps),
  };
}
