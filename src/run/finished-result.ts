/** Decides whether a stored result may stand in for a run. */
import { sumOf } from '../collections/sum.js';
import { engineOf } from '../engines/all.js';
import { runsOperations } from '../engines/engine.js';
import { unlessRefused } from '../input/errors.js';
import type { Plan } from '../plan/plan.js';
import { fitsSeal, sealIn, storedText } from '../results/csv-seal.js';
import { readExperiments } from '../results/results.js';
import type { Row } from '../results/rows.js';

/** The rows of a CSV, unless it may be anything but what was written with this description. */
export function trustedRows(csv: string, description: unknown, plan: Plan): Row[] | undefined {
  const [text, seal] = [storedText(csv), sealIn(description)];
  if (text === undefined || !(seal ? fitsSeal(text, seal) : text.endsWith('\n'))) return undefined;
  const rows = unlessRefused(() => readExperiments(csv))?.flatMap((experiment) => experiment.rows);
  return rows && (seal || hasEveryRow(rows, plan)) ? rows : undefined;
}

/** An earlier release recorded nothing of its CSV, so the plan says which rows it must have. */
function hasEveryRow(rows: readonly Row[], { builds }: Plan): boolean {
  const planned = builds
    .flatMap(({ method, steps }) =>
      steps.flatMap((step) => step.rows.map((row) => ({ ...row, method }))),
    )
    .sort((one, other) => one.order - other.order);
  const operationsOf = ({ measures }: Row): number => Number(measures.operations);
  let next = 0;
  /** Takes the next row if it has this identity, whatever it has in the cell `open`. */
  function take(identity: readonly string[], open?: number): Row | undefined {
    const cells = rows.at(next)?.identity;
    const isMeant = identity.every((cell, at) => at === open || cell === cells?.[at]);
    return isMeant ? rows[next++] : undefined;
  }
  const isComplete = planned.every(({ identity, breakdown, method }) => {
    const row = take(identity);
    if (!row || !breakdown || !runsOperations(engineOf({ method }))) return row !== undefined;
    // Only the groups that were drawn have rows, and they share out the operations.
    const groups: Row[] = [];
    for (let group; (group = take(identity, breakdown.cell));) groups.push(group);
    return sumOf(groups.map(operationsOf)) === operationsOf(row);
  });
  return isComplete && next === rows.length;
}
