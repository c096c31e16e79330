import type { Figures, Operation } from '../../indexes/contract.js';
import { OidList } from '../../indexes/parts/records/selection.js';
import { causeOf } from '../../input/errors.js';
import { kindNamed } from '../../kinds/all.js';
import { Answer } from '../../kinds/answer.js';
import { operationsIn, warmupIn, type Kind } from '../../kinds/kind.js';
import { withOwnIndex } from '../../kinds/own-index/own-index.js';
import type { Build, BuildStep } from '../../plan/build.js';
import { roundAll, type Row } from '../../results/rows.js';
import { AuditDisk } from '../../storage/audit-disk.js';
import { checkStructure } from '../../storage/census.js';
import { MemoryDisk } from '../../storage/memory-disk.js';
import { Pager } from '../../storage/pager.js';
import type { LogRequest } from '../logs.js';
import type { Moment } from './history.js';
import { Meter } from './meter.js';
import { Rechecks } from './rechecks.js';
import { failureAt, verify, WrongAnswer } from './verify.js';
import { describeDifference, rightAnswer } from './wrong-answer.js';

export interface BuildOptions {
  /** Runs on the audit disk, and checks the index after the load and each step, and queries it at the end. */
  readonly audit?: boolean;
  readonly logs?: LogRequest;
}

/** How often the load and each step report progress. */
const REPORTS_PER_PHASE = 25;

const THE_LOAD: BuildStep = { description: 'the load', isLoad: true, rows: [] };

/**
 * Returns the rows of each step. Throws at the first wrong answer: no figure of an index that gave
 * one can be trusted.
 */
export function measureBuild(
  build: Build,
  options: BuildOptions = {},
  onProgress: (fraction: number) => void = () => undefined,
  kind: Kind = withOwnIndex(kindNamed(build.kind), build.module, isAudited(build, options)),
): Row[][] {
  const { storage, scenario, steps } = build;
  if (build.method === 'model') return estimate(build, kind);
  const audit = isAudited(build, options);
  const pager = new Pager(storage, audit ? new AuditDisk(storage.pageSize) : new MemoryDisk());
  const index = pager.uncounted(() => kind.createIndex(scenario, build.choice, pager));
  const trial = kind.start(scenario);
  const outline = kind.outline(scenario);
  const rechecks = audit ? new Rechecks() : undefined;
  let isChecked = false;

  /** Adds to a wrong answer's message which oids are wrong, and how to see why. */
  function detailed(error: unknown, query: Operation, moment: Moment, hint?: string): unknown {
    if (!(error instanceof WrongAnswer)) return error;
    const given = new OidList();
    pager.uncounted(() => {
      index.apply(query, given);
    });
    const difference = describeDifference(given.oids, rightAnswer(kind, build, moment, query));
    return new Error([error.message, difference, hint].filter(Boolean).join('. '));
  }

  /** Runs the load or a step, and returns the rows for each planned one. */
  function measure(rows: BuildStep['rows'], work: (meter?: Meter) => void): Row[][] {
    const meter = rows.length > 0 ? new Meter(rows, storage, options.logs) : undefined;
    work(meter);
    if (audit) checkStructure(pager, index);
    return meter?.finish(figures(), pager.pageCount) ?? [];
  }

  function figures(): Figures {
    return pager.uncounted(() => ({
      index_pages: pager.pageCount,
      height: index.height(),
      ...index.figures?.(),
    }));
  }

  function applyEach(
    step: number | undefined,
    report: (fraction: number) => void,
    meter?: Meter,
  ): void {
    const { description, rows } = step === undefined ? THE_LOAD : steps[step];
    const operations = step === undefined ? trial.load() : trial.operations(step);
    const outlined =
      step === undefined ? { counts: { insert: outline.load } } : outline.steps[step];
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
        const command = isCounted ? rows.at(0)?.explain : undefined;
        const hint = command && `To see its pages: ${command} --operation ${done - warmup + 1}`;
        const cause = detailed(error, operation, { step, done }, hint);
        throw failureAt(description, done, warmup, trial.describe(operation), cause);
      }
      if (step !== undefined) rechecks?.add(operation, step);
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
        undefined,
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

  function recheck(earlier: Operation): void {
    const query = earlier.op === 'query' ? earlier : kind.probe(earlier, scenario);
    const answer = new Answer();
    try {
      pager.uncounted(() => {
        index.apply(query, answer);
      });
      verify(trial, query, answer);
    } catch (error) {
      const cause = causeOf(detailed(error, query, { step: steps.length - 1, done: Infinity }));
      const purpose =
        query === earlier ? 'asked again' : `to see the effect of ${trial.describe(earlier)}`;
      throw new Error(
        `audit: after the last update, ${trial.describe(query)}, ${purpose}: ${cause}`,
        { cause: error },
      );
    }
  }

  const loaded = measure(
    steps.flatMap(({ isLoad, rows }) => (isLoad ? rows : [])),
    load,
  );
  // The oracle hears the load in a pass of its own, so that the two do not fight over the CPU's cache.
  isChecked = audit || outline.steps.some(({ counts }) => Boolean(counts.query));
  for (const operation of isChecked ? trial.load() : []) {
    trial.expect(operation);
    rechecks?.addLoaded(operation);
  }
  const measured = steps.map(({ isLoad, rows }, at) => {
    if (isLoad) return loaded.splice(0, rows.length).flat();
    const report = (done: number): void => {
      onProgress((1 + (at + done) / steps.length) / 2);
    };
    return measure(rows, (meter) => {
      meter?.bins?.start(pager.pageCount, Number(figures().index_pages));
      applyEach(at, report, meter);
    }).flat();
  });
  for (const operation of rechecks?.list() ?? []) recheck(operation);
  return measured;
}

function isAudited(build: Build, { audit }: BuildOptions): boolean {
  return Boolean(audit) || Boolean(build.isAudited);
}

function estimate({ scenario, choice, storage, steps }: Build, kind: Kind): Row[][] {
  const figures = kind.estimate?.(scenario, choice, storage) ?? [];
  return steps.map(({ rows }, at) =>
    rows.map(({ order, identity }) => ({ order, identity, measures: roundAll(figures[at]) })),
  );
}
