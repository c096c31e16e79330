import { BOXES, THREE_SIDED } from '../../indexes/plane/plane-index.js';
import { InputError } from '../../input/errors.js';
import { oidColumn } from '../answer.js';
import { highestOidOf } from '../data/object-rows.js';
import type { Outline, PlanContext, Step } from '../kind.js';
import { checkUpdates } from '../workloads/check-updates.js';
import { outlineStep, planParts, planSteps, type DrawnWorkload } from '../workloads/workloads.js';
import { genomeFormatOf } from './genome-formats.js';
import { GenomeReader } from './genome-reader.js';
import type { TextStream } from '../../input/text/text-file.js';
import type { FileSetting, Geometry, PlaneSettings } from './geometry.js';
import { OperationSource } from './operations.js';
import { UNBOUNDED, type ItemRows, type PlaneReader } from './reader.js';
import { itemCount, type Items, type OperationRow, type PlaneScenario } from './scenario.js';
import { TableReader } from './table-reader.js';

const LOW_ABOVE_HIGH = 'low is above high. Swap the two.';
const NO_VALUE =
  'the interval holds no value, since an end is left out. Widen it, or remove the row.';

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
    const file = context.readFile(setting.file, ['data', 'file']);
    const reader = readerFor(geometry, setting, file, context);
    const written = reader.readItems(file);
    const steps = stepsOf(reader, written.rows.oids.length);
    const ranked = reader.rank();
    const coordinates = {
      byAxis: ranked.map(({ ranks }) => ranks.map((rank) => 2 * rank)),
      beyond: [-1, 2 * ranked[1].texts.length],
    };
    replaceCoordinates(steps, isInterval, coordinates);
    const items = placeItems(written, coordinates);
    const upsideDown = isInterval ? items.xs.findIndex((low, at) => low > items.ys[at]) : -1;
    if (upsideDown >= 0) {
      const [low, high] = written.keys.map((keys, axis) =>
        coordinateOf(coordinates, axis, keys[upsideDown]),
      );
      throw new InputError(
        `${written.path}:${written.rows.lines.at(upsideDown) ?? 1}`,
        low > high ? LOW_ABOVE_HIGH : NO_VALUE,
      );
    }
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
    const hasBoxes =
      step.source === 'file'
        ? step.rows.some(({ yHigh }) => yHigh !== undefined)
        : step.parts.some((part) => part.op === 'query' && part.shape === 'box');
    return { ...outlineStep(step), needs: hasBoxes ? [BOXES] : isThreeSided ? [THREE_SIDED] : [] };
  });
  return { load: itemCount(scenario), steps };
}

function readerFor(
  geometry: Pick<Geometry<unknown, unknown>, 'columns' | 'isInterval'>,
  setting: FileSetting,
  file: TextStream,
  context: PlanContext,
): PlaneReader {
  const format = geometry.isInterval && setting.variable === undefined && genomeFormatOf(file);
  if (!format) return new TableReader(geometry, setting, context);
  if (setting.columns ?? setting.keyType)
    context.note(`"columns" and "keyType" have no effect on a ${format.name} file`);
  if (setting.ends) context.note(`"ends" has no effect on a ${format.name} file`);
  return new GenomeReader(format, context);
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
        coordinateOf(coordinates, axis, key) + (strict?.[axis][item] ? 1 - 2 * axis : 0),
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
      if (row.yHigh !== undefined) row.yHigh = coordinateOf(coordinates, 1, row.yHigh);
      const problem = isInterval ? closeEnds(row) : faultOfWindow(row);
      if (problem !== undefined) throw new InputError(`${step.path}:${row.line}`, problem);
    }
  }
}

/** Moves each open end one coordinate inwards. It returns what is wrong with the interval, if anything. */
function closeEnds(row: OperationRow): string | undefined {
  const sides = row.op === 'query' ? (['y', 'xHigh'] as const) : (['x', 'y'] as const);
  const isUpsideDown = (): boolean => (row[sides[0]] ?? -Infinity) > (row[sides[1]] ?? Infinity);
  if (isUpsideDown()) return LOW_ABOVE_HIGH;
  sides.forEach((side, at) => {
    if (row.openEnds?.[at] && row[side] !== undefined) row[side] += 1 - 2 * at;
  });
  return isUpsideDown() ? NO_VALUE : undefined;
}

function faultOfWindow({
  x = -Infinity,
  xHigh = Infinity,
  y = -Infinity,
  yHigh = Infinity,
}: OperationRow): string | undefined {
  if (x > xHigh) return 'x is above x_high. Swap the two.';
  return y > yHigh ? 'y is above y_high. Swap the two.' : undefined;
}
