import { groupBy } from '../collections/maps.js';
import { labelOf } from '../indexes/contract.js';
import { isOwn } from '../kinds/own-index/own-index.js';
import type { Build } from '../plan/build.js';
import type { Plan } from '../plan/plan.js';
import type { Row } from '../results/rows.js';

/** The first warning of each sort, for each module whose figures, unaudited, are too good to be true. */
export function doubtsAbout({ plan, rows }: { plan: Plan; rows: readonly Row[] }): string[] {
  const unaudited = plan.builds.filter(({ module, isAudited }) => module && !isAudited);
  return [...groupBy(unaudited, ({ choice }) => labelOf(choice))].flatMap(([label, builds]) => {
    const own = builds.map(({ steps }) =>
      steps.map((step) => rows.find(({ order }) => order === step.rows.at(0)?.order)),
    );
    const doubt = own.flat().find((row) => row?.doubt)?.doubt;
    const tooFew = builds.flatMap((build, at) => belowBound(build, own[at])).slice(0, 1);
    return [...(doubt === undefined ? [] : [`${label}: ${doubt}`]), ...tooFew];
  });
}

function belowBound({ choice, steps }: Build, rows: readonly (Row | undefined)[]): string[] {
  // The bound is a page at least for any operation, which declared memory may rightly save.
  if (isOwn(choice) && choice.memory) return [];
  return steps.flatMap(({ description }, at) => {
    const { results, page_accesses: accesses, lower_bound: bound } = rows[at]?.measures ?? {};
    return Number(results) > 0 && Number(accesses) < Number(bound)
      ? `${labelOf(choice)} takes ${String(accesses)} page accesses in ${description}, below the lower bound of ${String(bound)}. Unless it compresses its oids, it keeps data outside its pages or understates their size. Check it with --audit`
      : [];
  });
}
