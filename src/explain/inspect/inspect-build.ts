/** Has the driver take a build up to one of its operations, and watches that one. */
import type { CostListener } from '../../engines/engine.js';
import { SimulatedBuild } from '../../engines/simulator/open-build.js';
import type { Operation } from '../../indexes/contract.js';
import type { Line } from '../../indexes/page-view.js';
import { TABLE_PART } from '../../indexes/parts/heap-table.js';
import { OidList } from '../../indexes/parts/records/selection.js';
import { causeOf } from '../../input/errors.js';
import { kindNamed } from '../../kinds/all.js';
import { counted } from '../../kinds/data/summary.js';
import { warmupIn, type Found } from '../../kinds/kind.js';
import { withOwnIndex } from '../../kinds/own-index/own-index.js';
import type { Build } from '../../plan/build.js';
import { Driver } from '../../run/driver/driver.js';
import { describeDifference, rightAnswer } from '../../run/driver/wrong-answer.js';
import { MemoryDisk } from '../../storage/memory-disk.js';
import type { Page, PageId } from '../../storage/page.js';
import { snapshotOf, cellsOf, type Snapshot } from './snapshot.js';
import { TOO_FEW_OPERATIONS, type Inspection, type Visit } from './inspection.js';
import type { ClassOperation } from '../../kinds/classes/scenario.js';
import { changesOf } from './changes.js';
import { endingAt, reasonFor } from './reasons.js';
import { aimOf, Trail } from './trail.js';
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

export function inspectBuild({ build, step, operation, mostBoxes }: InspectTask): Inspection {
  const { scenario } = build;
  const kind = withOwnIndex(kindNamed(build.kind), build.module);
  const outline = kind.outline(scenario);
  const moment = build.steps[step].isLoad
    ? { done: operation - 1 }
    : { step, done: warmupIn(outline.steps[step]) + operation - 1 };
  const disk = new WatchedDisk();
  const open = new SimulatedBuild({ ...build, kind }, disk);
  const { pager, index } = open;
  const driver = new Driver(build, kind, open, { checks: 'never', stopAt: moment });
  const isBulkLoad = open.load && moment.step === undefined;
  if (isBulkLoad && operation > 1)
    throw new Error('it is loaded in bulk, which is all one operation');
  const watched = isBulkLoad ? undefined : runUpToStop(driver);
  const names = kind.names(scenario);
  const before = snapshotOf(pager, () => index.view(names));

  const answer = new OidList();
  const references: Pick<Visit, 'page' | 'isRead' | 'isWritten'>[] = [];
  const hasPlainKeys =
    build.kind === 'classes' && ![...before.values()].some(({ hasOwnKeys }) => hasOwnKeys);
  const aim = watched && hasPlainKeys ? aimOf(watched as ClassOperation) : undefined;
  const trail = new Trail(before, watched?.op === 'query', aim);
  disk.onFetch = (id) => {
    trail.fetch(id);
  };
  const listener: CostListener = {
    reference: (page, isRead, isWritten) => references.push({ page, isRead, isWritten }),
    touched: () => undefined,
  };
  if (watched) open.apply(watched, answer, listener);
  else void open.load?.(driver.trial.load(), listener, () => undefined);
  disk.onFetch = undefined;

  const query = watched?.op === 'query' ? watched : undefined;
  const isUnchanged =
    query && pager.pageCount === before.size && !references.some(({ isWritten }) => isWritten);
  const snapshots = isUnchanged ? [before] : [before, snapshotOf(pager, () => index.view(names))];
  const right = query ? rightAnswer(kind, build, moment, query, answer.oids) : [];
  const wanted = new Set(right.map(identityOf));
  const isAnswer = (line: Line): boolean => objectsIn(line).some((found) => wanted.has(found));
  const changes = watched && !isUnchanged ? changesOf(before, snapshots[1], references) : undefined;
  const firsts = new Map([...references.entries()].reverse().map(([at, { page }]) => [page, at]));
  const visits = visitsOf(references, snapshots, query && wanted).map((visit, at): Visit => {
    const seen = before.get(visit.page);
    if (firsts.get(visit.page) !== at)
      return { ...visit, reason: 'The page is asked for again, and counts again.' };
    const partner = changes?.partners.get(visit.page);
    const isEarlier = partner !== undefined && (firsts.get(partner) ?? at) < at;
    return {
      ...visit,
      reason: seen && reasonFor(seen, trail, names, isEarlier ? partner : undefined),
      outcome: changes?.byPage.get(visit.page)?.join(' ') ?? (seen && endingAt(seen, trail, names)),
    };
  });
  const followed = new Map(
    [...firsts].flatMap(([page, at]) => {
      const { pointer, isOneOfSeveral } = trail.wayTo(page) ?? {};
      return pointer && !isOneOfSeveral ? [[pointer, at] as const] : [];
    }),
  );
  return {
    operation: watched
      ? driver.trial.describe(watched)
      : `load ${counted(outline.load, 'item')} in bulk`,
    results: query && answer.oids.length,
    fault: describeDifference(answer.oids, right) || undefined,
    visits,
    events: changes?.events ?? [],
    pictures:
      mostBoxes === undefined
        ? []
        : picturesOf({ snapshots, visits, followed, isAnswer, mostBoxes }),
  };
}

function runUpToStop(driver: Driver): Operation {
  try {
    // The simulator never waits, so the first turn is the whole run.
    driver.run().next();
  } catch (error) {
    throw new Error(`an earlier operation failed: ${causeOf(error)}`, { cause: error });
  }
  // How many objects a migration moves is known only once it has run.
  if (!driver.pending) throw new Error(TOO_FEW_OPERATIONS);
  return driver.pending;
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
  // An object is found once in the index, and its row once in the table.
  const [unseenOids, unseenRows] = [new Set(answer), new Set(answer)];
  return references.map((reference) => {
    const seen = snapshots.find((snapshot) => snapshot.has(reference.page))?.get(reference.page);
    if (!seen) throw new Error(`page ${reference.page} is not described`);
    const held = answer ? cellsOf(seen).flatMap(({ lines }) => lines.flatMap(objectsIn)) : [];
    const unseen = seen.part === TABLE_PART ? unseenRows : unseenOids;
    const useful = held.filter((found) => unseen.delete(found)).length;
    return { ...reference, role: seen.view.role, part: seen.part, oids: held.length, useful };
  });
}
