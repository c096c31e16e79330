import { join } from 'node:path';
import { folderWith } from '../input/files.test-kit.js';
import { readTextFile } from '../input/text/text-file.js';
import { measureBuild } from '../run/driver/measure-build.js';
import { advise } from './advise.js';
import { planContest } from './problem.js';

export function contestOf(spec, files = {}) {
  const text = typeof spec === 'string' ? spec : JSON.stringify(spec);
  const folder = folderWith({ 'spec.yaml': text, ...files });
  return planContest(readTextFile(join(folder, 'spec.yaml')), {});
}

/** Advises on this thread. */
export async function adviceFor(spec, { limit, files, effort = 0.03 } = {}) {
  const contest = contestOf(spec, files);
  const run = (plan) => {
    return Promise.resolve({
      rows: plan.builds.flatMap((build) => measureBuild(build).flat()),
      failures: [],
    });
  };
  const { ranking } = await advise(contest, { limit, effort }, { run });
  return { contest, ranking, winner: ranking.entrants[0] };
}
