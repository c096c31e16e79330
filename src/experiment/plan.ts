/** Turns a spec into the builds to run. All faults in the input surface here, before any work. */
import { dirname, isAbsolute, join } from 'node:path';
import type { Family, IndexChoice, PlanContext } from '../families/family.js';
import { SettingError } from '../input/errors.js';
import { poolPages } from '../input/quantities.js';
import { readTextFile, type TextFile } from '../input/text-file.js';
import { PageTooSmallError, type StorageSettings } from '../storage/layout.js';
import { MemoryDisk } from '../storage/memory-disk.js';
import { Pager } from '../storage/pager.js';
import type { CaseSettings } from './schema.js';
import { valueAt, type SettingsTree } from './settings-tree.js';
import { SpecSource, type Override } from './spec-source.js';
import { labelOf, readSpec, type Spec, type SpecOptions } from './spec.js';
import { describeCells } from './sweep.js';

/** A row of the results that is yet to be measured. */
export interface PlannedRow {
  /** Its place in the results. */
  readonly order: number;
  readonly identity: readonly string[];
  readonly poolPages: number;
}

/** One index, loaded once and taken through every step. It serves every pool size. Plain data. */
export interface Build {
  readonly description: string;
  /** A rough guess at its running time, in no unit. */
  readonly effort: number;
  readonly kind: string;
  readonly scenario: unknown;
  readonly storage: StorageSettings;
  readonly choice: IndexChoice;
  readonly steps: readonly { description: string; isLoad: boolean; rows: PlannedRow[] }[];
}

export interface Plan {
  readonly name: string;
  readonly title?: string;
  readonly spec: SettingsTree;
  readonly specPath: string;
  /** By the name that the spec uses. */
  readonly inputs: ReadonlyMap<string, Omit<TextFile, 'text'>>;
  readonly notes: readonly string[];
  /** The columns of a row's identity after its experiment, index and workload. */
  readonly sweptColumns: { readonly cases: readonly string[]; readonly steps: readonly string[] };
  readonly builds: readonly Build[];
}

export interface PlanOptions extends SpecOptions {
  readonly overrides?: readonly Override[];
}

export function planSpec(file: TextFile, options: PlanOptions = {}): Plan {
  const source = new SpecSource(file, options.overrides ?? []);
  const notes = new Set<string>();
  const inputs = new Map<string, TextFile>();
  const context: Omit<PlanContext, 'seed'> = {
    note: (message) => notes.add(message),
    readFile: (name, setting) =>
      remember(inputs, name, () =>
        readTextFile(
          isAbsolute(name) ? name : join(dirname(file.path), name),
          source.locate(setting),
        ),
      ),
  };
  return source.explaining(() => {
    const spec = readSpec(source, options, context.note);
    const sweptColumns = {
      cases: [...spec.cases[0].cells.keys()],
      steps: [...new Set(spec.steps.flatMap(({ cells }) => [...cells.keys()]))],
    };
    const builds = planBuilds(spec, sweptColumns.steps, context);
    return {
      name: spec.name,
      title: spec.cases[0].settings.title,
      spec: spec.resolved,
      specPath: file.path,
      inputs: new Map([...inputs].map(([name, { path, sha256 }]) => [name, { path, sha256 }])),
      notes: [...notes],
      sweptColumns,
      builds,
    };
  });
}

/** Rows run by case, then by step, then by index. Cases that an index cannot tell apart share a build. */
function planBuilds(
  { name, family, cases, steps }: Spec,
  stepColumns: readonly string[],
  context: Omit<PlanContext, 'seed'>,
): Build[] {
  const familySteps = steps.map((step) => ({
    name: step.name,
    workload: step.settings,
    point: describeCells(step.cells),
  }));
  const scenarios = new Map<string, unknown>();
  const builds = new Map<string, Build>();
  let order = 0;
  for (const { settings, cells } of cases) {
    const { bufferPool, ...storage } = settings.storage;
    if (typeof bufferPool === 'string' && poolPages(bufferPool, storage.pageSize) === 0) {
      context.note(`a pool of ${bufferPool} holds no page of ${storage.pageSize} bytes`);
    }
    const data = dataIdentity(family, settings);
    const scenario = remember(scenarios, data, () =>
      family.plan(settings, familySteps, { ...context, seed: settings.seed }),
    );
    const distinguishing = [...cells].filter(([axis]) => axis !== 'storage.bufferPool');
    const caseBuilds = settings.indexes.map((choice) =>
      remember(builds, JSON.stringify([data, storage, choice]), () => {
        checkPageSize(family, scenario, choice, storage);
        const type = family.indexes.find((other) => other.name === choice.index);
        return {
          description: qualified(labelOf(choice), describeCells(distinguishing)),
          effort: family.operationCounts(scenario).load * (type?.effort ?? 1),
          kind: family.kind,
          scenario,
          storage,
          choice,
          steps: familySteps.map((step) => ({
            description: qualified(step.name, step.point),
            isLoad: step.workload.type === 'build',
            rows: [],
          })),
        };
      }),
    );
    for (const [at, step] of steps.entries()) {
      const swept = [
        ...cells.values(),
        ...stepColumns.map((column) => step.cells.get(column) ?? ''),
      ];
      for (const build of caseBuilds) {
        build.steps[at].rows.push({
          order: order++,
          identity: [name, labelOf(build.choice), step.name, ...swept],
          poolPages: poolPages(bufferPool, storage.pageSize),
        });
      }
    }
  }
  return [...builds.values()];
}

function dataIdentity(family: Family, settings: CaseSettings): string {
  return JSON.stringify(
    ['seed', ...Object.keys(family.settings)].map((key) => valueAt(settings, [key])),
  );
}

/** Creates the empty index, on larger pages each time that it asks, to learn what it needs. */
function checkPageSize(
  family: Family,
  scenario: unknown,
  choice: IndexChoice,
  storage: StorageSettings,
): void {
  let shortage: PageTooSmallError | undefined;
  for (;;) {
    const pageSize = shortage?.neededBytes ?? storage.pageSize;
    const pager = new Pager({ ...storage, pageSize }, new MemoryDisk());
    try {
      pager.uncounted(() => family.createIndex(scenario, choice, pager));
      break;
    } catch (error) {
      if (!(error instanceof PageTooSmallError)) throw error;
      shortage = error;
    }
  }
  if (shortage) {
    throw new SettingError(
      ['storage', 'pageSize'],
      `a page of ${storage.pageSize} bytes is too small for ${labelOf(choice)}: ${shortage.message}. ` +
        'Raise the page size, or narrow the fields in storage.layout.',
    );
  }
}

function qualified(name: string, detail: string): string {
  return detail === '' ? name : `${name} (${detail})`;
}

function remember<Value>(known: Map<string, Value>, key: string, make: () => Value): Value {
  const value = known.get(key) ?? make();
  known.set(key, value);
  return value;
}
