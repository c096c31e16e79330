import { explainOperation } from '../../explain/explain.js';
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
  const operation = countFlag('--operation', flags.operation);
  const question = {
    workload,
    operation,
    at: (flags.at ?? []).map(sweptValue),
    isDrawn: out !== undefined,
  };
  const plan = planSpec(findSpec(spec), planOptions(flags));
  if (out !== undefined) preparePicture(out, plan);
  const observer = terminalObserver(scheduler, quiet);
  const explanation = await explainOperation(plan, question, scheduler, observer);
  const { accounts, failures } = explanation;
  if (format === 'json') print(explanationJson(explanation));
  else if (accounts.length > 0) print(explanationText(explanation));
  for (const failure of failures) warn(`${plan.name}: failed: ${failure}`);
  if (out !== undefined && accounts.length > 0) {
    const { explanationPage, explanationSvg } = await import('../../explain/explanation-page.js');
    const content = await (/\.svg$/i.test(out) ? explanationSvg : explanationPage)(explanation);
    await replaceFiles([{ path: out, content: [content] }]);
    observer.note?.(`Wrote ${out}`);
  }
  return failures.length > 0 ? EXIT.failure : EXIT.success;
}

function sweptValue(assignment: string): [string, string] {
  const at = assignment.indexOf('=');
  if (at > 0) return [assignment.slice(0, at).trim(), assignment.slice(at + 1)];
  throw badValue('--at', assignment, 'column=value, as in range=5%');
}
