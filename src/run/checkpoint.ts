/**
 * The finished builds of a run that is not over, in `<out>/<name>.unfinished-<fingerprint>/`: a
 * JSON file for each, by its place in the plan, and the parts of any logs. A file that is cut
 * short does not parse, and its build runs again.
 */
import { createHash } from 'node:crypto';
import { mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { causeOf, InputError, OutputError } from '../input/errors.js';
import type { Build } from '../plan/build.js';
import { differenceBetween, originOf, type Origin } from '../plan/origin.js';
import type { Plan } from '../plan/plan.js';
import type { Outcome } from '../results/outcome.js';
import { readExperiments, readJson, resultPaths, resultStem } from '../results/results.js';
import type { Row } from '../results/rows.js';
import { valueAt } from '../spec/settings-tree.js';
import type { LogName, LogRequest } from './logs.js';
import type { BuildOptions } from './worker/measure-build.js';

interface SavedBuild {
  readonly rows: Row[];
  readonly audit?: boolean;
  /** The folder is relative to the checkpoint's. */
  readonly logs?: LogRequest;
}

const SUFFIX = /\.unfinished-[\da-f]{12}$/;

export class Checkpoint {
  readonly folder: string;
  /** For the builds of this run. */
  options: BuildOptions = {};
  private readonly origin: Origin;
  private readonly places: ReadonlyMap<Build, number>;
  private readonly logFolders = new Map<number, string>();
  private isResuming = false;

  constructor(
    readonly out: string,
    private readonly plan: Plan,
  ) {
    this.origin = originOf(plan);
    const hash = createHash('sha256').update(JSON.stringify(this.origin));
    this.folder = join(out, `${resultStem(plan)}.unfinished-${hash.digest('hex').slice(0, 12)}`);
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
  finishedEarlier(): Outcome | undefined {
    const { out, plan, origin } = this;
    const unfinished = this.namesakes();
    if (unfinished.includes(this.folder)) return undefined;
    const { csv, json } = resultPaths(out, resultStem(plan));
    const description = readJson(json);
    if (description !== undefined && differenceBetween(description, origin) === undefined)
      return storedOutcome(csv, description);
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

  /** Keeps what is there even if the run starts afresh. */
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
    if (!this.isResuming) return undefined;
    const { audit, logs } = this.options;
    const saved = readJson(this.pathOf(this.places.get(build))) as SavedBuild | undefined;
    if (!saved?.rows || (audit && !saved.audit)) return undefined;
    if (logs?.names.some((name) => !saved.logs?.names.includes(name))) return undefined;
    for (const { order } of saved.rows)
      if (saved.logs) this.logFolders.set(order, join(this.folder, saved.logs.folder));
    return saved.rows;
  }

  save(build: Build, rows: Row[]): void {
    const { audit, logs } = this.options;
    const saved: SavedBuild = {
      rows,
      audit,
      logs: logs && { ...logs, folder: basename(logs.folder) },
    };
    this.writing(() => {
      this.write(this.places.get(build), saved);
    });
  }

  logFolderOf(order: number): string {
    return this.logFolders.get(order) ?? this.options.logs?.folder ?? this.folder;
  }

  remove(): void {
    rmSync(this.folder, { recursive: true, force: true, maxRetries: 3 });
  }

  private pathOf(name: number | string | undefined): string {
    return join(this.folder, `${name}.json`);
  }

  private write(name: number | string | undefined, content: object): void {
    // Another run of the same spec may have finished, and removed the folder.
    mkdirSync(this.folder, { recursive: true });
    writeFileSync(this.pathOf(name), JSON.stringify(content));
  }

  private writing(work: () => void): void {
    try {
      work();
    } catch (error) {
      throw new OutputError(this.folder, causeOf(error));
    }
  }
}

/** Nothing, if the result is incomplete or has been damaged. */
function storedOutcome(csv: string, description: unknown): Outcome | undefined {
  if (valueAt(description, ['failures', 0])) return undefined;
  try {
    return { rows: readExperiments(csv).flatMap(({ rows }) => rows), failures: [] };
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}
