import { explainOperations } from '../../explain/explain.js';
import { explanationJson, explanationText } from '../../explain/explanation-text.js';
import { planSpec } from '../../plan/plan.js';
import { replaceFiles } from '../../results/safe-writing.js';
import type { Scheduler } from '../../run/scheduler.js';
import { findSpec } from '../../spec/bundled.js';
import { badValue } from '../flag-values.js';
import { countFlag, planOptions, type SpecFlags, type WorkFlags } from '../flags.js';
import { preparePicture } from '../picture-file.js';
import { terminalObserver } from '../progress.js';
import { EXIT, print, warn } from '../terminal.js';

/** Each operation of a run takes a build of its own, and has its own pictures. */
const LONGEST_RUN = 100;

export interface ExplainFlags extends SpecFlags, WorkFlags {
  readonly workload?: string;
  readonly operation: string;
  readonly at?: readonly string[];
  readonly out?: string;
  readonly format: 'table' | 'json';
}

export async function explain(
  spec: string,
  flags: ExplainFlags,
  scheduler: Scheduler,
): Promise<number> {
  const { workload, out, format, quiet } = flags;
  const question = {
    workload,
    ...operationsFlag(flags.operation),
    at: (flags.at ?? []).map(sweptValue),
    isDrawn: out !== undefined,
  };
  const plan = planSpec(findSpec(spec), planOptions(flags));
  if (out !== undefined) preparePicture(out, plan);
  const observer = terminalObserver(scheduler, quiet);
  const run = await explainOperations(plan, question, scheduler, observer);
  const shown = run.filter(({ accounts }) => accounts.length > 0);
  const failures = run.flatMap(({ number, failures }) =>
    failures.map((failure) => (run.length > 1 ? `operation ${number}: ${failure}` : failure)),
  );
  if (format === 'json') print(explanationJson(run));
  else if (shown.length > 0) print(shown.map(explanationText).join('\n'));
  for (const failure of failures) warn(`${plan.name}: failed: ${failure}`);
  if (out !== undefined && shown.length > 0) {
    const { explanationPage, explanationSvg } = await import('../../explain/explanation-page.js');
    const content = await (/\.svg$/i.test(out) ? explanationSvg : explanationPage)(run);
    await replaceFiles([{ path: out, content: [content] }]);
    observer.note?.(`Wrote ${out}`);
  }
  return failures.length > 0 ? EXIT.failure : EXIT.success;
}

function operationsFlag(text: string): { operation: number; lastOperation?: number } {
  const ends = /^\s*(\d+)\s*-\s*(\d*)\s*$/.exec(text);
  if (!ends) return { operation: countFlag('--operation', text) };
  const [operation, lastOperation] = ends.slice(1).map(Number);
  if (operation >= 1 && lastOperation >= operation && lastOperation - operation < LONGEST_RUN)
    return { operation, lastOperation };
  throw badValue(
    '--operation',
    text,
    `a rising run of up to ${LONGEST_RUN} operations, as in 1-16`,
  );
}

function sweptValue(assignment: string): [string, string] {
  const at = assignment.indexOf('=');
  if (at > 0) return [assignment.slice(0, at).trim(), assignment.slice(at + 1)];
  throw badValue('--at', assignment, 'column=value, as in range=5%');
}
