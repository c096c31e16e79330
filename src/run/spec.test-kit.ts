import { join } from 'node:path';
import { InputError } from '../input/errors.js';
import { folderWith } from '../input/files.test-kit.js';
import { readTextFile } from '../input/text/text-file.js';
import { planSpec } from '../plan/plan.js';
import { joinOutcomes } from '../results/outcome.js';
import { identityColumns } from '../spec/columns.js';
import { measureBuild } from './driver/measure-build.js';

export { measureBuild, planSpec };

/** Plans a spec that lies in a folder with `files`. */
export function planOf(spec, files = {}, options = {}) {
  const folder = folderWith({ 'spec.yaml': spec, ...files });
  try {
    return planSpec(readTextFile(join(folder, 'spec.yaml')), options);
  } catch (error) {
    error.message = error.message.replaceAll(join(folder, '/'), '');
    throw error;
  }
}

/** Runs a spec on this thread, and returns its rows by column. */
export function rowsOf(spec, files = {}, options = {}) {
  const plan = planOf(spec, files, options);
  return byColumn(
    plan,
    plan.builds.flatMap((build) => measureBuild(build, options).flat()),
  );
}

export function byColumn(plan, rows) {
  const columns = identityColumns(plan.sweptColumns);
  return joinOutcomes([{ rows, failures: [] }]).rows.map(({ identity, measures }) => ({
    ...Object.fromEntries(identity.map((cell, at) => [columns[at], cell])),
    ...measures,
  }));
}

/** The message that a spec is refused with, before any work. */
export function refusalOf(spec, files = {}, options = {}) {
  try {
    planOf(spec, files, options);
  } catch (error) {
    if (error instanceof InputError) return error.message;
    throw error;
  }
  throw new Error('the spec was accepted');
}
