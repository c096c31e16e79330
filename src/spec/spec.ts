/** Turns a spec as written into its cases and steps. */
import { basename, extname } from 'node:path';
import * as z from 'zod';
import { sumOf } from '../collections/sum.js';
import { engineOf } from '../engines/all.js';
import { SettingError } from '../input/errors.js';
import { quote } from '../input/messages.js';
import { poolPages } from '../input/values/quantities.js';
import { KINDS, kindNamed } from '../kinds/all.js';
import type { Kind } from '../kinds/kind.js';
import { chooseIndexes } from './index-choices.js';
import {
  caseSchema,
  EVERY_INDEX,
  SPEC_VERSION,
  UNSWEPT_KEYS,
  workloadSchema,
  type CaseSettings,
} from './schema.js';
import { isTree, type SettingsTree } from './settings-tree.js';
import type { SpecSource } from './spec-source.js';
import { expandSweep, readAxes, type Expansion, type Point } from './sweep.js';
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

export interface Spec {
  readonly name: string;
  readonly kind: Kind;
  /** False if the indexes are the usual ones of the kind, or all. Those that cannot run are left out. */
  readonly namesIndexes: boolean;
  readonly asksForAll: boolean;
  /** An axis of the sweep has one value, as `--set` leaves it, in the flags or in a stored spec. */
  readonly isNarrowed: boolean;
  readonly cases: readonly Point<CaseSettings>[];
  readonly steps: readonly (Point<Workload> & { readonly name: string })[];
  /** A spec that gives the same results with no flags. */
  readonly resolved: SettingsTree;
}

export function readSpec(
  source: SpecSource,
  options: SpecOptions,
  note: (message: string) => void,
): Spec {
  const { workloads: writtenWorkloads, ...written } = source.settings;
  if (typeof written.version === 'number' && written.version > SPEC_VERSION) {
    const problem = `this release reads version ${SPEC_VERSION}. Upgrade oodb-index.`;
    throw new SettingError(['version'], problem);
  }
  const names = z.enum(KINDS.map(({ name }) => name));
  const kind = kindNamed(validate(names.default(KINDS[0].name), written.kind, ['kind']));
  refuseFixedAxes(written.sweep, options);

  const schema = caseSchema(kind);
  let namesIndexes = options.indexes !== undefined;
  let asksForAll = false as boolean;
  const cases = expandSweep(written, {
    at: [],
    parse(settings) {
      let given = validate(schema, settings) as unknown as CaseSettings;
      // The default list is short only to keep the rows of specs that are older than these settings.
      if (settings.indexes === undefined && (engineOf(given).has ?? given.storage.profile))
        given = validate(schema, { ...settings, indexes: EVERY_INDEX }) as unknown as CaseSettings;
      const parsed = { ...given, ...chooseIndexes(kind, given, options.indexes) };
      namesIndexes ||= Array.isArray(settings.indexes);
      asksForAll ||= typeof settings.indexes === 'string';
      return options.scale === undefined
        ? parsed
        : (kind.scale(parsed, options.scale, { note }) as CaseSettings);
    },
    cellValue: ({ storage }, axis) =>
      axis === 'storage.bufferPool' ? poolPages(storage.bufferPool, storage.pageSize) : undefined,
  });
  const workloads = readWorkloads(kind, writtenWorkloads);
  const rows =
    sumOf(cases.points.map(({ settings }) => settings.indexes.length)) *
    sumOf(workloads.map(([, { points }]) => points.length));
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
  const { sweep, ...settings } = cases.resolved;
  return {
    name,
    kind,
    namesIndexes,
    asksForAll,
    isNarrowed: readAxes(written.sweep, []).some(({ choices }) => choices.length === 1),
    cases: cases.points,
    steps: workloads.flatMap(([workload, { points }]) =>
      points.map((point) => ({ ...point, name: workload })),
    ),
    resolved: {
      version: SPEC_VERSION,
      name,
      ...settings,
      workloads: Object.fromEntries(
        workloads.map(([workload, { resolved }]) => [workload, resolved]),
      ),
      sweep,
    },
  };
}

function readWorkloads(kind: Kind, written: unknown): [string, Expansion<Workload>][] {
  if (!isTree(written) || Array.isArray(written) || Object.keys(written).length === 0) {
    throw new SettingError(
      ['workloads'],
      'a spec needs one or more, each under a name. Write, say, "workloads: {lookups: {type: point}}".',
    );
  }
  const schema = workloadSchema(kind);
  return Object.entries(written).map(([name, workload]) => {
    const at = ['workloads', name];
    // An object would put such names in numeric order, and the order of workloads matters.
    if (/^\d*$/.test(name))
      throw new SettingError(at, 'a name needs more than digits. Add a letter.');
    const parse = (settings: SettingsTree): Workload => validate(schema, settings, at) as Workload;
    return [name, expandSweep(validate(z.looseObject({}), workload, at), { at, parse })];
  });
}

function refuseFixedAxes(sweep: unknown, options: SpecOptions): void {
  const swept = readAxes(sweep, []).flatMap(({ name, paths }) =>
    paths.map((path) => [name, path.split('.')[0]]),
  );
  for (const [axis, top] of swept) {
    if (UNSWEPT_KEYS.includes(top)) {
      const fix =
        top === 'workloads' ? "Use the workload's own sweep." : 'Use a spec for each value.';
      throw new SettingError(['sweep', axis], `${top} cannot be swept here. ${fix}`);
    }
    if (top === 'indexes' && options.indexes) {
      throw new SettingError(
        ['sweep', axis],
        '--index would change the list that it sweeps. Drop the flag.',
      );
    }
  }
}

const LONGEST_NAME_BYTES = 200;

/** The name becomes a file name, so it must not lead out of the results' folder. */
export function isFileName(name: string): boolean {
  return !/^\.*$|[/\\\p{Cc}]/u.test(name) && Buffer.byteLength(name) <= LONGEST_NAME_BYTES;
}
