import { THREE_SIDED } from '../../indexes/plane/plane-index.js';
import { InputError } from '../../input/errors.js';
import { oidColumn } from '../answer.js';
import { highestOidOf } from '../data/object-rows.js';
import type { Outline, PlanContext, Step } from '../kind.js';
import { checkUpdates } from '../workloads/check-updates.js';
import { outlineStep, planParts, planSteps, type DrawnWorkload } from '../workloads/workloads.js';
import { BedReader, isBed } from './bed-reader.js';
import type { FileSetting, Geometry, PlaneSettings } from './geometry.js';
import { OperationSource } from './operations.js';
import { UNBOUNDED, type ItemRows, type PlaneReader } from './reader.js';
import { itemCount, type Items, type PlaneScenario } from './scenario.js';
import { TableReader } from './table-reader.js';

const LOW_ABOVE_HIGH = 'low is above high. Swap the two.';

export function plan<PartSetting extends { type: string }, Recipe>(
  geometry: Geometry<PartSetting, Recipe>,
  { data: setting }: PlaneSettings<Recipe>,
  workloads: readonly Step[],
  context: PlanContext,
): PlaneScenario<Recipe> {
  const { isInterval } = geometry;
  const stepsOf = (reader: PlaneReader, loaded: number): PlaneScenario['steps'] =>
    planSteps(
      workloads,
      context,
      (file) => reader.readOperations(file),
      ({ workload, ...step }) => {
        const counted = (
          workload.type === 'join' ? { ...workload, count: loaded } : workload
        ) as DrawnWorkload<PartSetting>;
        return planParts({ ...step, workload: counted }, context, geometry.planPart);
      },
    );

  const common = { seed: context.seed, order: setting.order };
  let scenario: PlaneScenario<Recipe>;
  if (setting.file === undefined) {
    const { objects, keys } = setting;
    const reader = new TableReader(geometry, { keyType: 'number' }, context);
    const steps = stepsOf(reader, objects);
    const byAxis = reader.collectors.map((collector) => collector.wholeNumbers());
    const beyond = [
      byAxis[0].reduce((least, value) => Math.min(least, value), 1) - 1,
      byAxis[1].reduce((most, value) => Math.max(most, value), keys) + 1,
    ];
    replaceCoordinates(steps, isInterval, { byAxis, beyond });
    scenario = { ...common, data: { source: 'generator', objects, keys, recipe: setting }, steps };
  } else {
    const reader = readerFor(geometry, setting, context);
    const written = reader.readItems(context.readFile(setting.file, ['data', 'file']));
    const steps = stepsOf(reader, written.rows.oids.length);
    const ranked = reader.rank();
    const coordinates = {
      byAxis: ranked.map(({ ranks }) => ranks.map((rank) => 2 * rank)),
      beyond: [-1, 2 * ranked[1].texts.length],
    };
    replaceCoordinates(steps, isInterval, coordinates);
    const items = placeItems(written, coordinates);
    const upsideDown = isInterval ? items.xs.findIndex((low, at) => low > items.ys[at]) : -1;
    if (upsideDown >= 0)
      throw new InputError(
        `${written.path}:${written.rows.lines.at(upsideDown) ?? 1}`,
        LOW_ABOVE_HIGH,
      );
    const used = written.keys.map((column, axis) =>
      Int32Array.from(column, (key) => (key === UNBOUNDED ? key : ranked[axis].ranks[key])),
    );
    context.note(`${written.path}: read ${reader.summary(written, ranked, used)}`);
    const data = {
      source: 'file',
      items,
      highestOid: highestOidOf(written.rows),
      texts: ranked.map(({ texts }) => texts),
      table: written.headings && { path: written.path, headings: written.headings },
    } as const;
    scenario = { ...common, data, steps };
  }
  const start = (): OperationSource<Recipe> => new OperationSource(scenario, geometry);
  checkUpdates(scenario, outline(scenario), workloads, start);
  return scenario;
}

export function outline(scenario: PlaneScenario<unknown>): Outline {
  const steps = scenario.steps.map((step) => {
    const isThreeSided =
      step.source === 'file'
        ? step.rows.some(({ x, xHigh }) => x !== undefined && xHigh !== undefined)
        : step.parts.some((part) => part.op === 'query' && part.shape === 'three-sided');
    return { ...outlineStep(step), needs: isThreeSided ? [THREE_SIDED] : [] };
  });
  return { load: itemCount(scenario), steps };
}

function readerFor(
  geometry: Pick<Geometry<unknown, unknown>, 'columns' | 'isInterval'>,
  setting: FileSetting,
  context: PlanContext,
): PlaneReader {
  if (!geometry.isInterval || setting.variable !== undefined || !isBed(setting.file))
    return new TableReader(geometry, setting, context);
  if (setting.columns ?? setting.keyType)
    context.note('"columns" and "keyType" have no effect on a BED file');
  return new BedReader(context);
}

/** What a reader's numbers stand for. */
interface Coordinates {
  readonly byAxis: readonly ArrayLike<number>[];
  /** Below all others, and above: where an interval ends that has no bound. */
  readonly beyond: readonly number[];
}

function coordinateOf({ byAxis, beyond }: Coordinates, axis: number, key: number): number {
  return key === UNBOUNDED ? beyond[axis] : byAxis[axis][key];
}

/** An open end is moved one coordinate inwards, so that the interval leaves its value out. */
function placeItems({ rows, keys, strict }: ItemRows, coordinates: Coordinates): Items {
  const [xs, ys] = keys.map((column, axis) =>
    Int32Array.from(
      column,
      (key, item) =>
        coordinateOf(coordinates, axis, key) + (strict?.[axis].has(item) ? 1 - 2 * axis : 0),
    ),
  );
  return { xs, ys, oids: oidColumn(rows.oids) };
}

/** Turns a reader's numbers into coordinates. */
function replaceCoordinates(
  steps: PlaneScenario['steps'],
  isInterval: boolean,
  coordinates: Coordinates,
): void {
  for (const step of steps) {
    if (step.source !== 'file') continue;
    for (const row of step.rows) {
      // A query for intervals has its high end in xHigh, and its low end in y.
      const turned = Number(isInterval && row.op === 'query');
      if (row.x !== undefined) row.x = coordinateOf(coordinates, 0, row.x);
      if (row.xHigh !== undefined) row.xHigh = coordinateOf(coordinates, turned, row.xHigh);
      if (row.y !== undefined) row.y = coordinateOf(coordinates, 1 - turned, row.y);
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
