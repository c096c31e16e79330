/** The workload types that every kind has, around the sorts of operation that are its own. */
import * as z from 'zod';
import type { Operation } from '../../indexes/contract.js';
import { mapCheckingAll, SettingError, type SettingPath } from '../../input/errors.js';
import type { TextStream } from '../../input/text/text-file.js';
import { quote } from '../../input/messages.js';
import { share } from '../../input/values/quantities.js';
import { apportion } from '../../sampling/apportion.js';
import type { Random } from '../../sampling/random.js';
import { MOST_OBJECTS } from '../data/settings.js';
import type { Outline, PlanContext, Step } from '../kind.js';
import { refusing } from './refused-keys.js';
import { planSkew, SKEW_KEYS, type HotKeys, type SkewSetting } from './skew.js';
import { onePass, warmupCount, type DrawnStep, type ReplayedStep } from './steps.js';

interface Counted {
  readonly count: number;
  readonly warmup?: number;
}

export type DrawnWorkload<Part> =
  | (Part & Counted)
  | (Counted & {
      readonly type: 'mixed';
      readonly parts: readonly (Part & { readonly weight: number; readonly name?: string })[];
      readonly perPart?: boolean;
    })
  | { readonly type: 'build' };

interface FileWorkload {
  readonly type: 'file';
  readonly file: string;
  readonly warmup?: number;
}

export type Workload<Part> = DrawnWorkload<Part> | FileWorkload;

const counted = {
  count: z.int().min(1).max(MOST_OBJECTS).default(100),
  warmup: warmupCount.describe('How many more operations run first, and are not counted'),
};
const asPart = {
  weight: z.number().min(0).max(1e15).default(1),
  name: z.string().min(1).optional().describe('Names its row under perPart; by default, its type'),
};
const UPDATES = ['insert', 'delete', 'update'];

/** `queryKeys` are keys that a query type has as a workload, but not as a part of one. */
export function workloadSchemas(
  parts: readonly z.ZodObject[],
  queryKeys: z.ZodRawShape = {},
): z.ZodObject[] {
  const [first, ...rest] = parts.map((part) => part.extend(asPart));
  const isQuery = (part: z.ZodObject): boolean =>
    !UPDATES.some((type) => z.safeParse(part.shape.type as z.ZodType, type).success);
  return [
    ...parts.map((part) => part.extend({ ...counted, ...(isQuery(part) ? queryKeys : {}) })),
    refusing(
      Object.keys(SKEW_KEYS),
      'each part has its own. Move it to the queries under "parts".',
      {
        type: z.literal('mixed'),
        ...counted,
        parts: z.array(z.discriminatedUnion('type', [first, ...rest])).min(1),
        perPart: z.boolean().optional().describe('Adds a row for each part'),
      },
    ),
    z.strictObject({
      type: z.literal('file'),
      file: z.string().min(1),
      warmup: warmupCount.describe('How many of its first rows are not counted'),
    }),
    onePass({ type: z.literal('build') }),
  ];
}

/** The share of an axis that a query covers: always the same, or drawn evenly up to a limit. */
export type Share = number | { readonly upTo: number };

export function queryShare(usual: number, whole: string): z.ZodType<Share> {
  return z
    .union([share, z.strictObject({ upTo: share })])
    .default(usual)
    .describe(`The share of ${whole} that a query covers; with upTo, any share up to that`);
}

export interface RunStreams {
  readonly forPlaces: Random;
  readonly forWidths: Random;
  readonly hotKeys: HotKeys;
}

/** How many of `count` places a query covers: at least one. */
export function drawLength(covered: Share, count: number, random: Random): number {
  const fraction = typeof covered === 'number' ? covered : covered.upTo * random.fraction();
  return Math.max(1, Math.round(fraction * count));
}

/** Draws one or more adjacent places out of `count`. Without a skew, all runs are equally likely. */
export function drawRun(
  covered: Share,
  count: number,
  { forPlaces, forWidths, hotKeys }: RunStreams,
  skew?: number,
): { first: number; length: number } {
  const length = drawLength(covered, count, forWidths);
  const first =
    skew === undefined
      ? Math.floor(forPlaces.fraction() * (count - length + 1))
      : hotKeys.drawRunStart(count, length, skew, forPlaces);
  return { first, length };
}

export function planParts<Setting extends { type: string } & SkewSetting, Part extends Operation>(
  { name, workload, point }: Step<DrawnWorkload<Setting>>,
  context: PlanContext,
  planPart: (setting: Setting, path: SettingPath) => Part,
): DrawnStep<Part> {
  const path = ['workloads', name];
  let parts: DrawnStep<Part>['parts'] = [];
  let weights = [1];
  if ('parts' in workload) {
    weights = workload.parts.map(({ weight }) => weight);
    if (weights.every((weight) => weight === 0)) {
      throw new SettingError([...path, 'parts'], 'all weights are 0. Give some part a weight.');
    }
    parts = apportion(workload.count, weights).map((count, at) => ({
      ...planPart(workload.parts[at], [...path, 'parts', at]),
      count,
      skew: planSkew(workload.parts[at], name, context),
    }));
    const starved = parts.findIndex(({ count }, at) => count === 0 && weights[at] > 0);
    if (starved >= 0)
      context.note(
        `part ${starved + 1} of the workload ${name} gets none of its ${workload.count} operations. Raise its count`,
      );
  } else if ('count' in workload) {
    const { count } = workload;
    parts = [{ ...planPart(workload, path), count, skew: planSkew(workload, name, context) }];
  }
  // The points of a sweep share their queries' keys and targets, so that they differ by the swept
  // setting alone. Updates may not: each point would insert the same objects again.
  const isReadOnly = parts.every(({ op }) => op === 'query');
  const stream = isReadOnly ? name : `${name} ${point}`;
  const warmup =
    'warmup' in workload && workload.warmup ? apportion(workload.warmup, weights) : undefined;
  const partNames =
    'parts' in workload && workload.perPart ? namesOf(workload.parts, path) : undefined;
  return { source: 'generator', stream, parts, warmup, partNames };
}

/** The second part of a type without a name is `range-2`, and so on. */
function namesOf(parts: readonly { type: string; name?: string }[], path: SettingPath): string[] {
  const names = parts.map(({ type, name }, at) => {
    const earlier = parts.slice(0, at).filter((part) => part.type === type && !part.name).length;
    return name ?? (earlier === 0 ? type : `${type}-${earlier + 1}`);
  });
  const repeat = names.findIndex((name, at) => names.indexOf(name) < at);
  if (repeat < 0) return names;
  throw new SettingError(
    [...path, 'parts', repeat],
    `two parts are named ${quote(names[repeat])}. Rename one.`,
  );
}

/** A setting that asks for more than this case has, but might fit another in the sweep. */
export class WorkloadDoesNotFit extends SettingError {}

/** Reads the operations of each `file` workload, and has the kind plan the others. */
export function planSteps<Setting extends { type: string }, Row extends Operation, Planned>(
  steps: readonly Step<Setting | FileWorkload>[],
  context: PlanContext,
  readRows: (file: TextStream) => readonly Row[],
  planDrawn: (step: Step<Setting>) => Planned,
): (ReplayedStep<Row> | Planned | DrawnStep<never>)[] {
  return mapCheckingAll(steps, (step) => {
    const { name, workload } = step;
    if ('file' in workload) {
      const file = context.readFile(workload.file, ['workloads', name, 'file']);
      return planReplay(name, workload, file.path, readRows(file));
    }
    try {
      return planDrawn({ ...step, workload });
    } catch (error) {
      if (!(error instanceof WorkloadDoesNotFit)) throw error;
      context.skip(step, error);
      return { source: 'generator', stream: name, parts: [] };
    }
  });
}

/** More operations like a file's cannot be drawn, so its first rows serve as the warm-up. */
function planReplay<Row extends Operation>(
  name: string,
  { warmup }: FileWorkload,
  path: string,
  rows: readonly Row[],
): ReplayedStep<Row> {
  if (warmup && warmup >= rows.length) {
    throw new SettingError(
      ['workloads', name, 'warmup'],
      `a file's first rows are its warm-up, and ${path} has only ${rows.length}. Lower it, so that some are left to count.`,
    );
  }
  return { source: 'file', path, rows, warmup };
}

export function outlineStep(
  step: DrawnStep<Operation> | ReplayedStep<Operation>,
): Outline['steps'][number] {
  const counts = { query: 0, insert: 0, delete: 0, update: 0 };
  const warmup = { ...counts };
  if (step.source === 'file') {
    for (const [at, { op }] of step.rows.entries()) {
      counts[op]++;
      if (at < (step.warmup ?? 0)) warmup[op]++;
    }
  } else {
    for (const [at, { op, count }] of step.parts.entries()) {
      const more = step.warmup?.[at] ?? 0;
      counts[op] += more + count;
      warmup[op] += more;
    }
  }
  const groups = step.source === 'generator' ? step.partNames : undefined;
  return { counts, warmup, breakdown: groups && { column: 'part', groups } };
}
