import { THREE_SIDED } from '../../indexes/plane/plane-index.js';
import { InputError } from '../../input/errors.js';
import { KeyCollector } from '../../input/keys.js';
import { oidColumn } from '../answer.js';
import type { Outline, PlanContext, Step } from '../kind.js';
import { checkUpdates } from '../workloads/check-updates.js';
import { countOperations, planParts, type DrawnWorkload } from '../workloads/workloads.js';
import { readItems, readOperations, UNBOUNDED, type ItemRows } from './files.js';
import type { Geometry, PlaneSettings } from './geometry.js';
import { OperationSource } from './operations.js';
import { itemCount, type Items, type Scenario } from './scenario.js';

const LOW_ABOVE_HIGH = 'low is above high. Swap the two.';

export function plan<PartSetting extends { type: string }, Recipe>(
  geometry: Geometry<PartSetting, Recipe>,
  { data: setting }: PlaneSettings<Recipe>,
  workloads: readonly Step[],
  context: PlanContext,
): Scenario<Recipe> {
  const { isInterval } = geometry;
  const xs = new KeyCollector(context);
  const collectors = [xs, isInterval ? xs : new KeyCollector(context)];
  const planSteps = (loaded: number): Scenario['steps'] =>
    workloads.map((step) => {
      const { name, workload } = step;
      if ('file' in workload) {
        const file = context.readFile(String(workload.file), ['workloads', name, 'file']);
        return {
          source: 'file',
          path: file.path,
          rows: readOperations(file, geometry, collectors, context),
        };
      }
      const counted = (
        workload.type === 'join' ? { ...workload, count: loaded } : workload
      ) as DrawnWorkload<PartSetting>;
      return planParts({ ...step, workload: counted }, (part: PartSetting, path) =>
        geometry.planPart(part, path),
      );
    });

  const common = { seed: context.seed, order: setting.order };
  let scenario: Scenario<Recipe>;
  if (setting.file === undefined) {
    const { objects, keys } = setting;
    const steps = planSteps(objects);
    replaceCoordinates(
      steps,
      isInterval,
      collectors.map((collector) => collector.wholeNumbers()),
    );
    scenario = { ...common, data: { source: 'generator', objects, keys, recipe: setting }, steps };
  } else {
    const written = readItems(setting, geometry, collectors, context);
    const types = collectors.map((collector) => setting.keyType ?? collector.inferType());
    const steps = planSteps(written.lines.length);
    const ranked = collectors.map((collector, axis) => collector.rank(types[axis]));
    const coordinates = ranked.map(({ ranks }) => ranks.map((rank) => 2 * rank));
    replaceCoordinates(steps, isInterval, coordinates);
    const items = placeItems(written, coordinates, 2 * ranked[1].texts.length);
    const upsideDown = isInterval ? items.xs.findIndex((low, at) => low > items.ys[at]) : -1;
    if (upsideDown >= 0) written.rows.table.fail(written.lines[upsideDown], LOW_ABOVE_HIGH);
    const data = {
      source: 'file',
      items,
      highestOid: written.rows.highestOid,
      texts: ranked.map(({ texts }) => texts),
    } as const;
    scenario = { ...common, data, steps };
  }
  checkUpdates({
    outline: outline(scenario),
    workloads,
    sources: scenario.steps.map(({ source }) => source),
    hasNoKeys: scenario.data.source === 'file' && itemCount(scenario) === 0,
    start: () => new OperationSource(scenario, geometry),
  });
  return scenario;
}

export function outline(scenario: Scenario<unknown>): Outline {
  const steps = scenario.steps.map((step) => {
    const isThreeSided =
      step.source === 'file'
        ? step.rows.some(({ x, xHigh }) => x !== undefined && xHigh !== undefined)
        : step.parts.some((part) => part.op === 'query' && part.shape === 'three-sided');
    return { counts: countOperations(step), needs: isThreeSided ? [THREE_SIDED] : [] };
  });
  return { load: itemCount(scenario), steps };
}

/** An open end lies just inside its value, and a missing one just beyond all values. */
function placeItems(
  { rows, keys, open }: ItemRows,
  coordinates: readonly Int32Array[],
  beyond: number,
): Items {
  const [xs, ys] = keys.map((column, axis) =>
    Int32Array.from(column, (key, item) => {
      if (key === UNBOUNDED) return axis === 0 ? -1 : beyond;
      return coordinates[axis][key] + (open[axis].has(item) ? 1 - 2 * axis : 0);
    }),
  );
  return { xs, ys, oids: oidColumn(rows.oids) };
}

/** Turns the collectors' numbers into coordinates. */
function replaceCoordinates(
  steps: Scenario['steps'],
  isInterval: boolean,
  [xs, ys]: readonly ArrayLike<number>[],
): void {
  for (const step of steps) {
    if (step.source !== 'file') continue;
    for (const row of step.rows) {
      if (row.x !== undefined) row.x = xs[row.x];
      if (row.xHigh !== undefined) row.xHigh = xs[row.xHigh];
      if (row.y !== undefined) row.y = ys[row.y];
      const [low = -Infinity, high = Infinity] = !isInterval
        ? [row.x, row.xHigh]
        : row.op === 'query'
          ? [row.y, row.xHigh]
          : [row.x, row.y];
      if (low > high)
        throw new InputError(
          `${step.path}:${row.line}`,
          isInterval ? LOW_ABOVE_HIGH : 'x is above x_high. Swap the two.',
        );
    }
  }
}
