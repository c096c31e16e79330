import { InputError } from '../input/errors.js';
import type { Plan } from '../plan/plan.js';
import { prepareOutput, realPath } from '../results/safe-writing.js';

/** Checks the file of an `--out` that takes a picture or a page, before the work begins. */
export function preparePicture(path: string, plan: Plan): void {
  if (!/\.(svg|html?)$/i.test(path))
    throw new InputError(
      '--out',
      `${path} would get a picture. Choose a name that ends in .svg or .html.`,
    );
  const inputs = [plan.specPath, ...[...plan.inputs.values()].map((input) => input.path)];
  if (inputs.some((input) => realPath(input) === realPath(path)))
    throw new InputError('--out', `${path} is an input of this run. Choose another name.`);
  prepareOutput(path, '--out');
}
