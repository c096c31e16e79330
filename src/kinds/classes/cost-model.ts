/**
 * The H-tree's average-case model (Ooi, Han, Lu and Tan 1996, section 5.1). It prices the way from
 * the root of the top class's tree, through L pointers, to a leaf of a class on some level.
 */
import { sumOf } from '../../collections/sum.js';
import { ENTRY_THIRDS } from '../../indexes/classes/h-tree/nested-tree.js';
import { Hierarchy } from '../../indexes/classes/hierarchy.js';
import type { Figures } from '../../columns/measures.js';
import { fanout } from '../../indexes/parts/btree/nodes.js';
import { SettingError } from '../../input/errors.js';
import type { StorageSettings } from '../../storage/layout.js';
import type { Step } from '../kind.js';
import { classSizes, objectCount, type ClassScenario } from './scenario.js';
import type { WorkloadSetting } from './workload-settings.js';

const USUAL_OCCUPANCY = 0.67;

/** Keeps a logarithm that is whole on paper from falling just short. */
const SLACK = 1e-9;

interface Level {
  /** The paper's P(i). */
  readonly share: number;
  /** The paper's N(i): the mean size of a class. */
  readonly classObjects: number;
}

function levelsOf(scenario: ClassScenario): Level[] {
  const { depths } = new Hierarchy(scenario.hierarchy);
  const sizes: number[][] = [];
  classSizes(scenario).forEach((size, classId) => (sizes[depths[classId]] ??= []).push(size));
  return sizes.map((level) => ({
    share: sumOf(level) / objectCount(scenario),
    classObjects: sumOf(level) / level.length,
  }));
}

export function checkModelFits(
  scenario: ClassScenario,
  steps: readonly Step<WorkloadSetting>[],
): void {
  if (!levelsOf(scenario).every(({ share }) => share > 0)) {
    throw new SettingError(['data'], 'the model needs objects on every level. Give each some.');
  }
  for (const { name, workload } of steps) {
    if (
      workload.type !== 'point' ||
      workload.targetSkew !== undefined ||
      (workload.scope ?? workload.classes ?? workload.perClass ?? workload.limit ?? workload.fetch)
    ) {
      const problem = 'the model prices only "type: point", with a level, a target or neither.';
      throw new SettingError(
        ['workloads', name],
        `${problem} Use "method: simulate" for the rest.`,
      );
    }
  }
}

/** The paper's Cost(i) for each level. As printed, a very small class costs under one page. */
function costs(levels: readonly Level[], entries: number): number[] {
  const height = (leaves: number): number =>
    Math.max(1, Math.floor(Math.log(leaves) / Math.log(entries) + SLACK) + 1);
  let cost = 0;
  return levels.map(({ classObjects }, at) => {
    const leaves =
      at === 0 ? classObjects / entries : (classObjects * entries) / levels[at - 1].classObjects;
    return (cost += height(leaves));
  });
}

/** A query on no particular level gets the expected cost, with each level weighed by its objects. */
export function estimateHTree(scenario: ClassScenario, storage: StorageSettings): Figures[] {
  const { entries = fanout(storage, 0, ENTRY_THIRDS), occupancy = USUAL_OCCUPANCY } =
    scenario.model ?? {};
  const { depths } = new Hierarchy(scenario.hierarchy);
  const levels = levelsOf(scenario);
  const costAt = costs(levels, Math.max(2, entries * occupancy));
  return scenario.steps.map((step): Figures => {
    const part = step.source === 'generator' ? step.parts.at(0) : undefined;
    if (part?.op !== 'query' || part.coverage.pick === 'sample') return {};
    const { among } = part.coverage;
    if (among.length === depths.length) {
      return { page_accesses: sumOf(levels.map(({ share }, at) => share * costAt[at])) };
    }
    const depth = depths[among[0]];
    const { share, classObjects } = levels[depth];
    return { page_accesses: costAt[depth], level_share: share, class_objects: classObjects };
  });
}
