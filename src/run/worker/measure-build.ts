import type { Figures, Operation } from '../../indexes/contract.js';
import { kindNamed } from '../../kinds/all.js';
import { Answer } from '../../kinds/answer.js';
import { operationsIn, warmupIn, type Kind, type Outline } from '../../kinds/kind.js';
import { withOwnIndex } from '../../kinds/own-index/own-index.js';
import type { Build, BuildStep } from '../../plan/build.js';
import { roundAll, type Row } from '../../results/rows.js';
import { AuditDisk } from '../../storage/audit-disk.js';
import { checkStructure } from '../../storage/census.js';
import { MemoryDisk } from '../../storage/memory-disk.js';
import { Pager } from '../../storage/pager.js';
import type { LogRequest } from '../logs.js';
import { Meter } from './meter.js';
import { failureAt, verify } from './verify.js';

export interface BuildOptions {
  /** Runs on the audit disk, and checks the index after the load and after each step. */
  readonly audit?: boolean;
  readonly logs?: LogRequest;
}

/** How often the load and each step report progress. */
const REPORTS_PER_PHASE = 25;

/**
 * Returns the rows of each step. Throws at the first wrong answer: no figure of an index that gave
 * one can be trusted.
 */
export function measureBuild(
  build: Build,
  options: BuildOptions = {},
  onProgress: (fraction: number) => void = () => undefined,
  kind: Kind = withOwnIndex(kindNamed(build.kind), build.module),
): Row[][] {
  const { storage, scenario, steps } = build;
  if (build.method === 'model') return estimate(build, kind);
  const pager = new Pager(
    storage,
    options.audit ? new AuditDisk(storage.pageSize) : new MemoryDisk(),
  );
  const index = pager.uncounted(() => kind.createIndex(scenario, build.choice, pager));
  const trial = kind.start(scenario);
  const outline = kind.outline(scenario);
  let isChecked = false;

  /** Runs the load or a step, and returns the rows for each planned one. */
  function measure(rows: BuildStep['rows'], work: (meter?: Meter) => void): Row[][] {
    const meter = rows.length > 0 ? new Meter(rows, storage, options.logs) : undefined;
    work(meter);
    if (options.audit) checkStructure(pager, index);
    const figures = (): Figures => ({
      index_pages: pager.pageCount,
      height: index.height(),
      ...index.figures?.(),
    });
    return meter?.finish(pager.uncounted(figures), pager.pageCount) ?? [];
  }

  function applyEach(
    description: string,
    operations: Iterable<Operation>,
    outlined: Outline['steps'][number],
    report: (fraction: number) => void,
    meter?: Meter,
  ): void {
    const [count, warmup] = [operationsIn(outlined), warmupIn(outlined)];
    const stride = Math.ceil(count / REPORTS_PER_PHASE);
    const answer = new Answer();
    let [done, nextReport] = [0, stride];
    for (const operation of operations) {
      const isCounted = done >= warmup;
      try {
        pager.begin();
        index.apply(operation, answer);
        pager.end(isCounted ? meter : meter?.warmup);
        if (isChecked) verify(trial, operation, answer);
      } catch (error) {
        throw failureAt(description, done, warmup, trial.describe(operation), error);
      }
      const bound = index.boundOf?.(operation, answer.count);
      if (isCounted) meter?.endOperation(operation, answer, bound);
      else if (done + 1 === warmup) meter?.endWarmup();
      if (answer.count > 0) answer.reset();
      if (++done < nextReport) continue;
      report(done / count);
      nextReport += stride;
    }
  }

  // The progress bar gives the load one half, and the steps the other.
  function load(meter?: Meter): void {
    if (!index.load || build.choice.bulkLoad === false) {
      pager.uncounted(() => index.load?.([]));
      applyEach(
        'the load',
        trial.load(),
        { counts: { insert: outline.load } },
        (done) => {
          onProgress(done / 2);
        },
        meter,
      );
      return;
    }
    const operations = [...trial.load()];
    pager.begin();
    index.load(operations);
    pager.end(meter);
    meter?.endBuild(operations.length);
  }

  const loaded = measure(
    steps.flatMap(({ isLoad, rows }) => (isLoad ? rows : [])),
    load,
  );
  // The oracle hears the load in a pass of its own, so that the two do not fight over the CPU's cache.
  isChecked = outline.steps.some(({ counts }) => Boolean(counts.query));
  if (isChecked) for (const operation of trial.load()) trial.expect(operation);
  return steps.map(({ description, isLoad, rows }, at) => {
    if (isLoad) return loaded.splice(0, rows.length).flat();
    const report = (done: number): void => {
      onProgress((1 + (at + done) / steps.length) / 2);
    };
    return measure(rows, (meter) => {
      applyEach(description, trial.operations(at), outline.steps[at], report, meter);
    }).flat();
  });
}

function estimate({ scenario, choice, storage, steps }: Build, kind: Kind): Row[][] {
  const figures = kind.estimate?.(scenario, choice, storage) ?? [];
  return steps.map(({ rows }, at) =>
    rows.map(({ order, identity }) => ({ order, identity, measures: roundAll(figures[at]) })),
  );
}
