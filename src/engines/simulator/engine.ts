/** `method: simulate`: our own structures on the pager. */
import { USUAL_MEASURES } from '../../columns/measures.js';
import { labelOf, type Index, type Operation } from '../../indexes/contract.js';
import { NO_INTEGER_KEYS } from '../../indexes/nbtree/tuples.js';
import { unmetNeeds, typeOf } from '../../kinds/kind.js';
import { AuditDisk } from '../../storage/audit-disk.js';
import { MemoryDisk } from '../../storage/memory-disk.js';
import type { RunningEngine, Target } from '../engine.js';
import { SimulatedBuild } from './open-build.js';

export const simulator: RunningEngine = {
  name: 'simulate',
  title: 'the simulator',
  columns: USUAL_MEASURES,
  hasPages: true,

  inability({ kind, choice, storage }, steps) {
    const type = typeOf(kind, choice);
    const isSql = type?.isInPostgres && storage.profile;
    return unmetNeeds(isSql ? [NO_INTEGER_KEYS] : (type?.lacks?.(choice) ?? []), steps);
  },

  tryOut(target, note) {
    const { index, pager, boundOf, hasTable } = new SimulatedBuild(target, new MemoryDisk(), true);
    const unheeded = unheededStorage(target, index);
    if (unheeded) note(unheeded);
    const own = Object.keys(pager.uncounted(() => index.figures?.() ?? {}));
    const columns = [
      ...own,
      ...(boundOf ? ['bound_ratio', 'bound_ratio_max'] : []),
      ...(hasTable ? ['table_accesses'] : []),
    ];
    return { copies: index.copies?.() ?? 1, emptyPages: pager.pageCount, columns };
  },

  open: (target, isAudited) =>
    new SimulatedBuild(
      target,
      isAudited ? new AuditDisk(target.storage.pageSize) : new MemoryDisk(),
    ),
};

/** An index without a type is a user's module. */
function unheededStorage(
  { kind, choice, storage }: Target,
  index: Index<Operation>,
): string | undefined {
  const [type, label] = [typeOf(kind, choice), labelOf(choice)];
  if (storage.profile && !type?.isInPostgres)
    return "an index that PostgreSQL does not have gets the profile's pages, but keeps its own smaller entries";
  if (!storage.fill) return undefined;
  if (!type)
    return index.ignoresFill
      ? `storage.fill has no effect on ${label}, which loads its own pages`
      : undefined;
  if (type.ignoresFill === 'wholly')
    return `storage.fill has no effect on ${label}, which is not made of B+-trees`;
  return type.ignoresFill === 'partly' && choice.bulkLoad !== false
    ? `storage.fill applies only to the B+-trees within ${label}`
    : undefined;
}
