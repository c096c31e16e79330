/** Turns a spec as written into its cases and steps. */
import { basename, dirname, extname } from 'node:path';
import * as z from 'zod';
import { getOrCreate } from '../collections/maps.js';
import { sumOf } from '../collections/sum.js';
import { engineOf } from '../engines/all.js';
import { mapCheckingAll, SettingError } from '../input/errors.js';
import { quote, suggest } from '../input/messages.js';
import { poolPages } from '../input/values/quantities.js';
import { KINDS, kindNamed } from '../kinds/all.js';
import type { Kind } from '../kinds/kind.js';
import { isOwn } from '../kinds/own-index/own-index.js';
import { chooseIndexes } from './index-choices.js';
import {
  caseSchema,
  EVERY_INDEX,
  SPEC_VERSION,
  UNSWEPT_KEYS,
  workloadSchema,
  type CaseSettings,
} from './schema.js';
import { isTree, keysOf, startsWith, valueAt, type SettingsTree } from './settings-tree.js';
import type { SpecSource } from './spec-source.js';
import { expandSweep, readAxes, type Point } from './sweep.js';
import { validate } from './validate.js';

const MOST_ROWS = 500_000;

export interface SpecOptions {
  readonly scale?: number;
  /** Labels or names of the indexes to run, in place of the spec's list. */
  readonly indexes?: readonly string[];
}

export interface Workload {
  readonly type: string;
}

interface Workloads {
  readonly steps: readonly (Point<Workload> & { readonly name: string })[];
  readonly resolved: SettingsTree;
}

export interface Spec {
  readonly name: string;
  readonly kind: Kind;
  /** False if the indexes are the usual ones of the kind, or all. Those that cannot run are left out. */
  readonly namesIndexes: boolean;
  readonly asksForAll: boolean;
  /** An axis of the sweep has one value, as `--set` leaves it, in the flags or in a stored spec. */
  readonly isNarrowed: boolean;
  /** The modules that `--index` has added. Their paths start at the working folder. */
  readonly addedModules: ReadonlySet<string>;
  readonly cases: readonly (Point<CaseSettings> & Pick<Workloads, 'steps'>)[];
  /** A spec that gives the same results with no flags. */
  readonly resolved: SettingsTree;
}

export function readSpec(
  source: SpecSource,
  options: SpecOptions,
  note: (message: string) => void,
): Spec {
  const written = source.settings;
  if (typeof written.version === 'number' && written.version > SPEC_VERSION) {
    const problem = `this release reads version ${SPEC_VERSION}. Upgrade oodb-index.`;
    throw new SettingError(['version'], problem);
  }
  const names = z.enum(KINDS.map(({ name }) => name));
  const kind = kindNamed(validate(names.default(KINDS[0].name), written.kind, ['kind']));
  refuseFixedAxes(written, options);

  const schema = caseSchema(kind);
  let namesIndexes = options.indexes !== undefined;
  let asksForAll = false as boolean;
  const addedModules = new Set<string>();
  // Cases that agree on their workloads share one reading of them, and so one `resolved`.
  const readings = new Map<string, Workloads>();
  const cases = expandSweep(written, {
    at: [],
    parse(settings) {
      const reading = (): Workloads =>
        getOrCreate(readings, JSON.stringify(settings.workloads ?? null), () =>
          readWorkloads(kind, settings.workloads),
        );
      const checks: (() => unknown)[] = [() => validate(schema, settings)];
      // If they are missing, the likelier fault is a misspelt key.
      if (settings.workloads !== undefined) checks.push(reading);
      let given = mapCheckingAll(checks, (check) => check())[0] as CaseSettings;
      // The default list is short only to keep the rows of specs that are older than these settings.
      if (settings.indexes === undefined && (engineOf(given).has ?? given.storage.profile))
        given = validate(schema, { ...settings, indexes: EVERY_INDEX }) as unknown as CaseSettings;
      const chosen = chooseIndexes(kind, given, dirname(source.file.path), options.indexes);
      for (const choice of chosen.indexes)
        if (
          isOwn(choice) &&
          !given.indexes.includes(choice) &&
          options.indexes?.includes(choice.module)
        )
          addedModules.add(choice.module);
      const parsed = { ...given, ...chosen, workloads: reading().resolved };
      namesIndexes ||= Array.isArray(settings.indexes);
      asksForAll ||= typeof settings.indexes === 'string';
      return options.scale === undefined
        ? parsed
        : (kind.scale(parsed, options.scale, { note }) as CaseSettings);
    },
    cellValue: ({ storage }, axis) =>
      axis === 'storage.bufferPool' ? poolPages(storage.bufferPool, storage.pageSize) : undefined,
  });
  const stepsOf = new Map([...readings.values()].map(({ resolved, steps }) => [resolved, steps]));
  const points = cases.points.map((point) => ({
    ...point,
    steps: stepsOf.get(point.settings.workloads) ?? [],
  }));
  const rows = sumOf(points.map(({ settings, steps }) => settings.indexes.length * steps.length));
  if (rows > MOST_ROWS) {
    const problem = `with the workloads and indexes it makes ${rows} rows, and the limit is ${MOST_ROWS}. Split it.`;
    throw new SettingError(['sweep'], problem);
  }
  const { path } = source.file;
  const name = cases.points[0].settings.name ?? basename(path, extname(path));
  if (!isFileName(name)) {
    const problem = `${quote(name)} cannot name a file. Choose a short name without slashes.`;
    throw new SettingError(['name'], problem);
  }
  const { workloads, sweep, ...settings } = cases.resolved;
  return {
    name,
    kind,
    namesIndexes,
    asksForAll,
    addedModules,
    isNarrowed: readAxes(written.sweep, []).some(({ choices }) => choices.length === 1),
    cases: points,
    resolved: { version: SPEC_VERSION, name, ...settings, workloads, sweep },
  };
}

function readWorkloads(kind: Kind, written: unknown): Workloads {
  if (!isTree(written) || Array.isArray(written) || Object.keys(written).length === 0) {
    throw new SettingError(
      ['workloads'],
      'a spec needs one or more, each under a name. Write, say, "workloads: {lookups: {type: point}}".',
    );
  }
  const schema = workloadSchema(kind);
  const expanded = mapCheckingAll(Object.entries(written), ([name, workload]) => {
    const at = ['workloads', name];
    // An object would put such names in numeric order, and the order of workloads matters.
    if (/^\d*$/.test(name))
      throw new SettingError(at, 'a name needs more than digits. Add a letter.');
    const parse = (settings: SettingsTree): Workload => validate(schema, settings, at) as Workload;
    return { name, ...expandSweep(validate(z.looseObject({}), workload, at), { at, parse }) };
  });
  return {
    steps: expanded.flatMap(({ name, points }) => points.map((point) => ({ ...point, name }))),
    resolved: Object.fromEntries(expanded.map(({ name, resolved }) => [name, resolved])),
  };
}

function refuseFixedAxes({ sweep, workloads }: SettingsTree, options: SpecOptions): void {
  for (const { name: axis, paths } of readAxes(sweep, [])) {
    for (const path of paths) {
      const [top, ...below] = path.split('.');
      const problem =
        top === 'workloads'
          ? faultInWorkloadAxis(below, workloads)
          : UNSWEPT_KEYS.includes(top)
            ? `${top} cannot be swept here. Use a spec for each value.`
            : top === 'indexes' && options.indexes
              ? '--index would change the list that it sweeps. Drop the flag.'
              : undefined;
      if (problem) throw new SettingError(['sweep', axis], problem);
    }
  }
}

function faultInWorkloadAxis(
  [name, ...key]: readonly string[],
  workloads: unknown,
): string | undefined {
  if (key.length === 0) return 'name a key of one workload, as in workloads.scans.range.';
  if (!keysOf(workloads).includes(name))
    return `the spec has no workload ${quote(name)}. ${suggest(name, keysOf(workloads))}`;
  const twice = readAxes(valueAt(workloads, [name, 'sweep']), ['workloads', name])
    .flatMap(({ paths }) => paths)
    .find((path) => startsWith(key, path.split('.')) || startsWith(path.split('.'), key));
  return twice && `the workload sweeps ${twice} too. Sweep only one of the two.`;
}

const LONGEST_NAME_BYTES = 200;

/** The name becomes a file name, so it must not lead out of the results' folder. */
export function isFileName(name: string): boolean {
  return !/^\.*$|[/\\\p{Cc}]/u.test(name) && Buffer.byteLength(name) <= LONGEST_NAME_BYTES;
}
