/** Decides what `--resume` may take over from the files of an earlier run. */
import { join } from 'node:path';
import { InputError } from '../input/errors.js';
import type { Checkpoint } from './checkpoint.js';
import { differenceBetween, originOf } from '../plan/origin.js';
import type { Plan } from '../plan/plan.js';
import { readExperiments, readJson, resultPaths, resultStem } from '../results/results.js';
import type { Outcome } from '../results/outcome.js';
import { valueAt } from '../spec/settings-tree.js';

/** The outcome of the run, if it is over already. Refuses a run of another spec or other files. */
export function finishedEarlier(
  out: string,
  plan: Plan,
  checkpoint: Checkpoint,
): Outcome | undefined {
  const unfinished = checkpoint.namesakes();
  if (unfinished.includes(checkpoint.folder)) return undefined;
  const { csv, json } = resultPaths(out, resultStem(plan));
  const [origin, description] = [originOf(plan), readJson(json)];
  if (description !== undefined && differenceBetween(description, origin) === undefined)
    return storedOutcome(csv, description);
  const earlier = [
    ...unfinished.map((folder) => readJson(join(folder, 'origin.json'))),
    description,
  ].find((other) => other !== undefined);
  if (earlier === undefined) return undefined;
  throw new InputError(
    '--resume',
    `${differenceBetween(earlier, origin)} differs from the run of ${plan.name} in ${out}. Change it back, or start afresh without --resume.`,
  );
}

/** Nothing, if the result is incomplete or has been damaged. */
function storedOutcome(csv: string, description: unknown): Outcome | undefined {
  if (valueAt(description, ['failures', 0])) return undefined;
  try {
    return { rows: readExperiments(csv).flatMap(({ rows }) => rows), failures: [] };
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}
