/** Turns a spec into the builds to run. All faults in the input surface here, before any work. */
import { existsSync } from 'node:fs';
import { dirname, isAbsolute, join } from 'node:path';
import { getOrCreate } from '../collections/maps.js';
import { LEGACY_ENCODING } from '../input/text/encoding.js';
import { InputError } from '../input/errors.js';
import { openFile, type OpenedFile, type TextFile } from '../input/text/text-file.js';
import { isBundled } from '../spec/bundled.js';
import { EVERY_INDEX } from '../spec/schema.js';
import type { SettingsTree } from '../spec/settings-tree.js';
import { SpecSource, type Override } from '../spec/spec-source.js';
import { readSpec, type Spec, type SpecOptions } from '../spec/spec.js';
import type { Build } from './build.js';
import type { SpecContext } from './cases.js';
import { explainCommand } from './explain-command.js';
import { withFingerprints } from './fingerprints.js';
import { planGrid } from './grid.js';
import { folderOfInput, nearestToSpec, recordedHash } from './input-places.js';
import { refuseLongFile } from './memory.js';
import { moduleFilesOf, withImports, type Input } from './module-imports.js';
import { variedSpec, type Variation } from './variation.js';

export interface Plan {
  readonly name: string;
  readonly title?: string;
  readonly spec: SettingsTree;
  readonly specPath: string;
  /** By the name that the spec uses. What its modules import comes last. */
  readonly inputs: ReadonlyMap<string, Input>;
  /** Where the names of its inputs start from, if it has any that are relative. */
  readonly inputFolder?: string;
  readonly notes: readonly string[];
  /** The columns of a row's identity after its experiment, index and workload. */
  readonly sweptColumns: { readonly cases: readonly string[]; readonly steps: readonly string[] };
  readonly builds: readonly Build[];
  /** Where its PostgreSQL builds run, if it has any. The pipeline sets it. */
  readonly engine?: 'embedded' | 'server';
  /** Set if the plan has only the builds of one shard. */
  readonly shard?: { readonly index: number; readonly count: number };
}

export interface PlanOptions extends SpecOptions {
  readonly overrides?: readonly Override[];
}

/** A spec that has been read once, and can be planned in several ways. */
export interface Planner {
  readonly spec: Spec;
  plan(variation?: Variation): Plan;
}

export function planSpec(file: TextFile, options: PlanOptions = {}): Plan {
  return plannerFor(file, options).plan();
}

export function plannerFor(file: TextFile, options: PlanOptions): Planner {
  const source = new SpecSource(file, options.overrides ?? []);
  let notes = new Set<string>();
  const inputs = new Map<string, OpenedFile>();
  function noteEncoding({ path, encoding }: Omit<TextFile, 'text'>): void {
    if (encoding === LEGACY_ENCODING)
      notes.add(`${path} is not UTF-8, and is read as Windows-1252`);
  }
  noteEncoding(file);
  const folders = new Map<string | undefined, string>();
  const isAdded = (name: string): boolean => written.addedModules.has(name);
  function pathOf(name: string, namedAt: string): string {
    if (isAbsolute(name)) return name;
    const { description } = source;
    const beside = dirname(file.path);
    // Nobody puts a file of their own beside a bundled spec.
    const isUsers = isBundled(file.path) && !existsSync(join(beside, name));
    const folder =
      isUsers || isAdded(name)
        ? '.'
        : description
          ? folderOfInput(file.path, description, name)
          : beside;
    if (folder === undefined) {
      const problem = `cannot find the ${name} that this result was made from. Copy ${file.path} into the folder of the spec that made it, and run it there.`;
      throw new InputError(namedAt, problem);
    }
    folders.set(name, folder);
    return join(folder, name);
  }
  const context: SpecContext = {
    readsFiles: () => inputs.size > 0,
    note: (message) => notes.add(message),
    readFile(name, setting) {
      const input = getOrCreate(inputs, name, () => {
        const namedAt = isAdded(name) ? '--index' : source.locate(setting);
        const opened = openFile(pathOf(name, namedAt), namedAt);
        refuseLongFile(opened);
        return opened;
      });
      noteEncoding(input);
      return input;
    },
  };
  const written = source.explaining(() => readSpec(source, options, context.note));
  const notesOfReading = [...notes];

  function plan(variation?: Variation): Plan {
    notes = new Set(notesOfReading);
    const spec = variation ? variedSpec(written, variation) : written;
    const explain = explainCommand(file.path, options.overrides, options.scale);
    const { builds, stepColumns, indexes } = planGrid(spec, context, explain, variation?.steps);
    const sweptColumns = { cases: [...spec.cases[0].cells.keys()], steps: stepColumns };
    const modules = moduleFilesOf(inputs, builds);
    const files = withImports(inputs, modules);
    for (const [name, { path, sha256 }] of files) {
      if ((recordedHash(source.description, name) ?? sha256) !== sha256)
        notes.add(`${path} has changed since ${file.path} was written`);
    }
    return {
      name: spec.name,
      title: spec.cases[0].settings.title,
      // A later release may have more indexes, so the stored spec names those that ran.
      spec: spec.namesIndexes
        ? spec.resolved
        : { ...spec.resolved, indexes: indexes ?? (spec.asksForAll ? EVERY_INDEX : undefined) },
      specPath: file.path,
      inputs: files,
      inputFolder: folders.get(nearestToSpec([...inputs.keys()])),
      notes: [...notes],
      sweptColumns,
      builds: variation ? builds : withFingerprints(builds, modules),
    };
  }
  return { spec: written, plan: (variation) => source.explaining(() => plan(variation)) };
}
