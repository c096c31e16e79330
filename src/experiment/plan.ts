/** Turns a spec into the builds to run. All faults in the input surface here, before any work. */
import { dirname, isAbsolute, join } from 'node:path';
import { readTextFile, type TextFile } from '../input/text-file.js';
import type { Build } from './build.js';
import { planBuilds } from './plan-builds.js';
import type { SpecContext } from './plan-cases.js';
import { remember } from './remember.js';
import type { SettingsTree } from './settings-tree.js';
import { SpecSource, type Override } from './spec-source.js';
import { readSpec, type SpecOptions } from './spec.js';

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
  const context: SpecContext = {
    readsFiles: () => inputs.size > 0,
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
    const { builds, stepColumns, indexes } = planBuilds(spec, context);
    const sweptColumns = { cases: [...spec.cases[0].cells.keys()], steps: stepColumns };
    return {
      name: spec.name,
      title: spec.cases[0].settings.title,
      // A later release may have more indexes, so the stored spec names those that ran.
      spec: spec.namesIndexes ? spec.resolved : { ...spec.resolved, indexes },
      specPath: file.path,
      inputs: new Map([...inputs].map(([name, { path, sha256 }]) => [name, { path, sha256 }])),
      notes: [...notes],
      sweptColumns,
      builds,
    };
  });
}
