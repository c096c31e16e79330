import type { Plan } from '../plan/plan.js';
import type { Row } from '../results/rows.js';
import { labelOf } from '../indexes/contract.js';

/** A warning for each module whose figures, unaudited, are too good to be true. */
export function doubtsAbout({ plan, rows }: { plan: Plan; rows: readonly Row[] }): string[] {
  return plan.builds.flatMap(({ module, isAudited, steps, choice }) => {
    if (module === undefined || isAudited) return [];
    const own = steps.map((step) => rows.find(({ order }) => order === step.rows.at(0)?.order));
    const doubt = own.find((row) => row?.doubt)?.doubt;
    const doubts = doubt === undefined ? [] : [`${labelOf(choice)}: ${doubt}`];
    for (const [at, step] of steps.entries()) {
      const { results, page_accesses: accesses, lower_bound: bound } = own[at]?.measures ?? {};
      if (Number(results) > 0 && Number(accesses) < Number(bound))
        return [
          ...doubts,
          `${labelOf(choice)} takes ${String(accesses)} page accesses in ${step.description}, below the lower bound of ${String(bound)}. Unless it compresses its oids, it keeps data outside its pages or understates their size. Check it with --audit`,
        ];
    }
    return doubts;
  });
}
