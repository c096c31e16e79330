/** A build of `method: postgres`: the simulator's operations and oracle, and the engine's counts. */
import { sumOf } from '../../collections/sum.js';
import type { Figures } from '../../indexes/contract.js';
import { kindNamed } from '../../kinds/all.js';
import { Answer } from '../../kinds/answer.js';
import { operationsIn, warmupIn } from '../../kinds/kind.js';
import type { Build } from '../../plan/build.js';
import { designOf } from './designs.js';
import type { Execution } from './explain.js';
import { IndexedTable } from './indexed-table.js';
import type { Session } from './session.js';
import { roundAll, type Row } from '../../results/rows.js';
import type { BuildOptions } from '../../run/driver/measure-build.js';
import { Meter } from '../../run/driver/meter.js';
import { failureAt, verify } from '../../run/driver/verify.js';

/** The engine does not say what it wrote, and what it read from disk depends on a cache of its own. */
const NO_FIGURES = { pages_written: null, disk_reads: null, disk_writes: null, height: null };
const NO_LOAD_FIGURES = { page_accesses: null, page_accesses_max: null, lower_bound: null };

export async function measureOnPostgres(
  build: Build,
  session: Session,
  { logs }: BuildOptions,
  onProgress: (fraction: number) => void,
): Promise<Row[][]> {
  const { scenario, storage, steps, choice } = build;
  const kind = kindNamed(build.kind);
  const [trial, outline] = [kind.start(scenario), kind.outline(scenario)];
  const table = new IndexedTable(session, designOf(build));
  const [engineVersion] = (await session.batch(['SELECT version()'])).map(String);

  async function runStep(at: number, meter?: Meter): Promise<Execution[][]> {
    const outlined = outline.steps[at];
    const [count, warmup] = [operationsIn(outlined), warmupIn(outlined)];
    const answer = new Answer();
    const counted: Execution[][] = [];
    let done = 0;
    for (const operation of trial.operations(at)) {
      try {
        const executions = await table.apply(operation, answer);
        verify(trial, operation, answer);
        if (done >= warmup) {
          meter?.touched(sumOf(executions.map(({ buffers }) => buffers)));
          meter?.endOperation(operation, answer);
          counted.push(executions);
        }
      } catch (error) {
        throw failureAt(steps[at].description, done, warmup, trial.describe(operation), error);
      }
      answer.reset();
      onProgress((1 + (at + ++done / count) / steps.length) / 2);
    }
    if (count > (outlined.counts.query ?? 0)) await table.vacuum();
    return counted;
  }

  const how = { fill: storage.fill ?? 1, isBulk: choice.bulkLoad !== false };
  await table.load(trial.load(), how, (rows) => {
    onProgress(rows / Math.max(1, outline.load) / 4);
  });
  const loadedPages = await table.pages();
  for (const operation of trial.load()) trial.expect(operation);

  const results: Row[][] = [];
  for (const [at, { rows, isLoad }] of steps.entries()) {
    const meter = rows.length > 0 ? new Meter(rows, storage, logs, false) : undefined;
    const figures = isLoad
      ? { ...NO_LOAD_FIGURES, operations: outline.load }
      : engineFigures(await runStep(at, meter), build);
    const pages = isLoad ? loadedPages : await table.pages();
    const own = meter?.finish({ ...NO_FIGURES, index_pages: pages }, pages) ?? [];
    // A group's row has only what the meter has counted for it.
    results.push(
      own.flatMap(([whole, ...groups]) =>
        [{ ...whole, measures: { ...whole.measures, ...roundAll(figures) } }, ...groups].map(
          (row) => ({ ...row, engineVersion }),
        ),
      ),
    );
  }
  return results;
}

/** Times and a free planner's choices differ from run to run, so only advice gets them. */
function engineFigures(operations: readonly Execution[][], { plannerTrees }: Build): Figures {
  const executions = operations.flat();
  const mean = (figure: (execution: Execution) => number): number =>
    sumOf(executions.map(figure)) / Math.max(1, operations.length);
  const heapFetches = { heap_fetches: mean((execution) => execution.heapFetches) };
  if (!plannerTrees) return heapFetches;
  return {
    ...heapFetches,
    planning_ms: mean(({ planningMs }) => planningMs),
    scanned: [...new Set(executions.flatMap(({ scanned }) => scanned))].join(),
  };
}
