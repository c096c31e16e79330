/**
 * The finished builds of a run that is not over, in `<out>/<name>.unfinished-<fingerprint>/`: a
 * JSON file for each, by its place in the plan, and the parts of any logs. A file that is cut
 * short does not parse, and its build runs again, as does one whose parts are not as it left them.
 * Only the run that holds the result's lock may touch the folder.
 */
import { mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { causeOf, InputError, OutputError } from '../input/errors.js';
import { hashOf } from '../input/hash.js';
import type { Build } from '../plan/build.js';
import { differenceBetween, originOf, type Origin } from '../plan/origin.js';
import type { Plan } from '../plan/plan.js';
import { sealIn } from '../results/csv-seal.js';
import type { Outcome } from '../results/outcome.js';
import { readJson, resultPaths, resultStem } from '../results/results.js';
import type { Row } from '../results/rows.js';
import { valueAt } from '../spec/settings-tree.js';
import { trustedRows } from './finished-result.js';
import { partsOf, sizeOfPart, type LogName, type LogRequest } from './logs.js';
import type { BuildOptions } from './driver/measure-build.js';

interface SavedBuild {
  readonly rows: Row[];
  readonly audit?: boolean;
  /** The folder is relative to the checkpoint's. */
  readonly logs?: LogRequest;
  /** The size of each part of the logs, by its name. */
  readonly partBytes?: Readonly<Record<string, number | undefined>>;
}

const SUFFIX = /\.unfinished-[\da-f]{12}$/;

export class Checkpoint {
  readonly folder: string;
  /** The options that this run's builds get. `open` sets them. */
  options: BuildOptions = {};
  private readonly origin: Origin;
  private readonly places: ReadonlyMap<Build, number>;
  private readonly finished = new Map<Build, SavedBuild>();
  private isResuming = false;

  constructor(
    readonly out: string,
    private readonly plan: Plan,
    /** The builds that an earlier result supplies. */
    private readonly kept: ReadonlyMap<Build, Row[]> = new Map(),
  ) {
    this.origin = originOf(plan);
    const fingerprint = hashOf(JSON.stringify(this.origin)).slice(0, 12);
    this.folder = join(out, `${resultStem(plan)}.unfinished-${fingerprint}`);
    this.places = new Map(plan.builds.map((build, at) => [build, at]));
  }

  /** The checkpoints of this name in the folder, whichever spec they are of. */
  namesakes(): string[] {
    const stem = basename(this.folder).replace(SUFFIX, '');
    return readdirSync(this.out)
      .filter((name) => SUFFIX.test(name) && name.replace(SUFFIX, '') === stem)
      .map((name) => join(this.out, name));
  }

  /** The outcome of the run, if it is over already. Refuses a run of another spec or other files. */
  finishedEarlier(warn?: (message: string) => void): Outcome | undefined {
    const { out, plan, origin } = this;
    const unfinished = this.namesakes();
    if (unfinished.includes(this.folder)) return undefined;
    const { csv, json } = resultPaths(out, resultStem(plan));
    const description = readJson(json);
    if (description !== undefined && differenceBetween(description, origin) === undefined) {
      if (valueAt(description, ['failures', 0])) return undefined;
      // Without a seal, the CSV may be that of the unfinished run, which failed between two renames.
      const isAmbiguous = unfinished.length > 0 && !sealIn(description);
      const rows = isAmbiguous ? undefined : trustedRows(csv, description, plan);
      if (!rows) warn?.(`note: ${csv} may not be what was written with ${json}, so it runs again`);
      return rows && { rows, failures: [] };
    }
    const earlier = [
      ...unfinished.map((folder) => readJson(join(folder, 'origin.json'))),
      description,
    ].find((other) => other !== undefined);
    if (earlier === undefined) return undefined;
    throw new InputError(
      '--resume',
      `${differenceBetween(earlier, origin)} differs from the run of ${plan.name} in ${out}. Change it back, or start afresh without --resume.`,
    );
  }

  /** Creates the folder. Builds that are saved there already stay, even without `resume`. */
  open(how: { resume?: boolean; audit?: boolean; logs?: readonly LogName[] }): void {
    const { resume = false, audit, logs: names = [] } = how;
    this.isResuming = resume;
    this.writing(() => {
      this.write('origin', this.origin);
      const folder = names.length > 0 && mkdtempSync(join(this.folder, 'logs-'));
      this.options = { audit, logs: folder ? { folder, names } : undefined };
    });
  }

  /** The rows of a build that has run already, and that did all that this run asks of it. */
  rowsOf(build: Build): Row[] | undefined {
    if (this.kept.has(build) || !this.isResuming) return this.kept.get(build);
    const { audit, logs } = this.options;
    const saved = readJson(this.pathOf(this.places.get(build))) as SavedBuild | undefined;
    if (!saved?.rows || (audit && !saved.audit)) return undefined;
    if (logs?.names.some((name) => !saved.logs?.names.includes(name))) return undefined;
    const orders = new Set(saved.rows.map(({ order }) => order));
    if (!build.steps.every(({ rows }) => rows.every(({ order }) => orders.has(order))))
      return undefined;
    if (logs?.names.some((name) => this.partsIn(saved, build, name).some(({ fault }) => fault)))
      return undefined;
    this.finished.set(build, saved);
    return saved.rows;
  }

  save(build: Build, rows: Row[]): void {
    const { audit, logs } = this.options;
    const sizes = logs?.names
      .flatMap((name) => partsOf(build, name))
      .map(([, part]) => [part, sizeOfPart(join(logs.folder, part))] as const);
    const saved: SavedBuild = {
      rows,
      audit,
      logs: logs && { ...logs, folder: basename(logs.folder) },
      partBytes: sizes && Object.fromEntries(sizes),
    };
    this.finished.set(build, saved);
    this.writing(() => {
      this.write(this.places.get(build), saved);
    });
  }

  /** The parts of the log at `path`, in the rows' order. Throws unless all are whole. */
  logParts(name: LogName, path: string, failures: readonly string[]): string[] {
    const parts = [...this.finished]
      .flatMap(([build, saved]) => this.partsIn(saved, build, name))
      .sort((one, other) => one.order - other.order);
    // A build that could not write its part says nothing about its index.
    const fault =
      failures.find((failure) => failure.includes(this.folder)) ??
      parts.find((part) => part.fault)?.fault;
    if (fault === undefined) return parts.map((part) => part.path);
    throw new OutputError(path, fault, 'It and the result are unchanged. Add --resume to go on.');
  }

  remove(): void {
    try {
      rmSync(this.folder, { recursive: true, force: true, maxRetries: 3 });
    } catch (error) {
      throw new Error(`cannot remove ${this.folder}: ${causeOf(error)}. Delete it.`, {
        cause: error,
      });
    }
  }

  private partsIn(
    { logs, partBytes }: SavedBuild,
    build: Build,
    name: LogName,
  ): { order: number; path: string; fault?: string }[] {
    return partsOf(build, name).map(([order, part]) => {
      const path = join(this.folder, logs?.folder ?? '', part);
      const bytes = sizeOfPart(path);
      if (bytes === undefined) return { order, path, fault: `its part ${path} is missing` };
      const fault = bytes === partBytes?.[part] ? undefined : `its part ${path} has changed`;
      return { order, path, fault };
    });
  }

  private pathOf(name: number | string | undefined): string {
    return join(this.folder, `${name}.json`);
  }

  private write(name: number | string | undefined, content: object): void {
    mkdirSync(this.folder, { recursive: true });
    writeFileSync(this.pathOf(name), JSON.stringify(content));
  }

  private writing(work: () => void): void {
    try {
      work();
    } catch (error) {
      throw new OutputError((error as NodeJS.ErrnoException).path ?? this.folder, causeOf(error));
    }
  }
}
