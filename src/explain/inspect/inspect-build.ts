/** Takes a build up to one of its operations, as `measureBuild` does, and watches that one. */
import type { Index, Operation } from '../../indexes/contract.js';
import type { Line } from '../../indexes/page-view.js';
import { OidList } from '../../indexes/parts/records/selection.js';
import { causeOf } from '../../input/errors.js';
import { kindNamed } from '../../kinds/all.js';
import { Answer } from '../../kinds/answer.js';
import { counted } from '../../kinds/data/summary.js';
import { warmupIn, type Found, type Trial } from '../../kinds/kind.js';
import { withOwnIndex } from '../../kinds/own-index/own-index.js';
import type { Build } from '../../plan/build.js';
import { MemoryDisk } from '../../storage/memory-disk.js';
import type { Page, PageId } from '../../storage/page.js';
import { Pager } from '../../storage/pager.js';
import { historyThrough, stepsThrough, type Moment } from '../../run/driver/history.js';
import { describeDifference, rightAnswer } from '../../run/driver/wrong-answer.js';
import { snapshotOf, cellsOf, type Snapshot } from './snapshot.js';
import type { Inspection, Visit } from './inspection.js';
import { picturesOf } from './picture.js';

export interface InspectTask {
  readonly build: Build;
  readonly step: number;
  /** From 1, after the warm-up. */
  readonly operation: number;
  /** The most boxes for the touched pages of a picture. Without it, none is drawn. */
  readonly mostBoxes?: number;
}

class WatchedDisk extends MemoryDisk {
  /** Hears of a page before the operation can change it. */
  onFetch?: (id: PageId) => void;

  override fetch<P extends Page>(id: PageId<P>): P {
    this.onFetch?.(id);
    return super.fetch(id);
  }
}

/** The operation to watch, which is the whole load if that is done in bulk. */
interface Subject {
  readonly description: string;
  readonly query?: Operation;
  run(answer: OidList): void;
}

export function inspectBuild({ build, step, operation, mostBoxes }: InspectTask): Inspection {
  const { scenario, storage, choice } = build;
  const kind = withOwnIndex(kindNamed(build.kind), build.module);
  const moment = build.steps[step].isLoad
    ? { done: operation - 1 }
    : { step, done: warmupIn(kind.outline(scenario).steps[step]) + operation - 1 };
  const disk = new WatchedDisk();
  const pager = new Pager(storage, disk);
  const index = pager.uncounted(() => kind.createIndex(scenario, choice, pager));
  const subject = advance(index, pager, kind.start(scenario), build, moment);
  const names = kind.names(scenario);
  const before = snapshotOf(pager, () => index.view(names));

  const answer = new OidList();
  const references: Pick<Visit, 'page' | 'isRead' | 'isWritten'>[] = [];
  disk.onFetch = (id) => {
    const seen = before.get(id);
    if (seen) cellsOf(seen);
  };
  pager.begin();
  subject.run(answer);
  pager.end({
    reference: (page, isRead, isWritten) => references.push({ page, isRead, isWritten }),
  });
  disk.onFetch = undefined;

  const { query } = subject;
  const isUnchanged =
    query && pager.pageCount === before.size && !references.some(({ isWritten }) => isWritten);
  const snapshots = isUnchanged ? [before] : [before, snapshotOf(pager, () => index.view(names))];
  const right = query ? rightAnswer(kind, build, moment, query) : [];
  const wanted = new Set(right.map(identityOf));
  const isAnswer = (line: Line): boolean => objectsIn(line).some((found) => wanted.has(found));
  const visits = visitsOf(references, snapshots, query && wanted);
  return {
    operation: subject.description,
    results: query && answer.oids.length,
    fault: describeDifference(answer.oids, right) || undefined,
    visits,
    pictures: mostBoxes === undefined ? [] : picturesOf({ snapshots, visits, isAnswer, mostBoxes }),
  };
}

/** Applies all that comes before the moment. */
function advance(
  index: Index<Operation>,
  pager: Pager,
  trial: Trial<Operation>,
  build: Build,
  moment: Moment,
): Subject {
  const isBulk = index.load !== undefined && build.choice.bulkLoad !== false;
  const loaded = isBulk ? [...trial.load()] : [];
  const load = (): void => index.load?.(loaded);
  if (isBulk && moment.step === undefined) {
    if (moment.done > 0) throw new Error('it is loaded in bulk, which is all one operation');
    return { description: `load ${counted(loaded.length, 'item')} in bulk`, run: load };
  }
  pager.uncounted(load);
  const ignored = new Answer();
  let last: Operation | undefined;
  for (const next of (isBulk ? stepsThrough : historyThrough)(trial, build, moment)) {
    const earlier = last;
    last = next;
    try {
      if (earlier)
        pager.uncounted(() => {
          index.apply(earlier, ignored);
        });
    } catch (error) {
      throw new Error(
        `an earlier operation failed, ${trial.describe(earlier ?? next)}: ${causeOf(error)}`,
        { cause: error },
      );
    }
  }
  if (!last) throw new Error('the workload has no operations');
  const subject = last;
  return {
    description: trial.describe(subject),
    query: subject.op === 'query' ? subject : undefined,
    run: (answer) => {
      index.apply(subject, answer);
    },
  };
}

function identityOf({ oid, step = 0 }: Found): string {
  return `${step} ${oid}`;
}

function objectsIn(line: Line): string[] {
  return typeof line === 'string'
    ? []
    : line.oids.map((oid, at) => identityOf({ oid, step: line.steps?.[at] }));
}

function visitsOf(
  references: readonly Pick<Visit, 'page' | 'isRead' | 'isWritten'>[],
  snapshots: readonly Snapshot[],
  answer?: ReadonlySet<string>,
): Visit[] {
  const unseen = new Set(answer);
  return references.map((reference) => {
    const seen = snapshots.find((snapshot) => snapshot.has(reference.page))?.get(reference.page);
    if (!seen) throw new Error(`page ${reference.page} is not described`);
    const held = answer ? cellsOf(seen).flatMap(({ lines }) => lines.flatMap(objectsIn)) : [];
    const useful = held.filter((found) => unseen.delete(found)).length;
    return { ...reference, role: seen.view.role, part: seen.part, oids: held.length, useful };
  });
}
