import type { Plan } from '../plan/plan.js';
import type { Row } from '../results/rows.js';
import { labelOf } from '../indexes/contract.js';

/** A warning for each module whose queries, unaudited, touched fewer pages than their answers fill. */
export function belowBound({ plan, rows }: { plan: Plan; rows: readonly Row[] }): string[] {
  return plan.builds.flatMap(({ module, isAudited, steps, choice }) => {
    if (module === undefined || isAudited) return [];
    for (const step of steps) {
      const row = rows.find(({ order }) => order === step.rows.at(0)?.order);
      const { results, page_accesses: accesses, lower_bound: bound } = row?.measures ?? {};
      if (Number(results) > 0 && Number(accesses) < Number(bound))
        return `${labelOf(choice)} takes ${String(accesses)} page accesses in ${step.description}, below the lower bound of ${String(bound)}. Unless it compresses its oids, it keeps data outside its pages or understates their size. Check it with --audit`;
    }
    return [];
  });
}
