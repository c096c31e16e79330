import { join } from 'node:path';
import { folderWith } from '../input/files.test-kit.js';
import { readTextFile } from '../input/text/text-file.js';
import { measureBuild } from '../run/driver/measure-build.js';
import { advise } from './advise.js';
import { planRequest } from './request.js';

export function requestOf(spec, files = {}) {
  const text = typeof spec === 'string' ? spec : JSON.stringify(spec);
  const folder = folderWith({ 'spec.yaml': text, ...files });
  return planRequest(readTextFile(join(folder, 'spec.yaml')), {});
}

/** Advises on this thread. */
export async function adviceFor(spec, { limit, files, effort = 0.03 } = {}) {
  const request = requestOf(spec, files);
  const run = (plan) => {
    return Promise.resolve({
      rows: plan.builds.flatMap((build) => measureBuild(build).flat()),
      failures: [],
    });
  };
  const { ranking } = await advise(request, { limit, effort }, { run });
  return { request, ranking, winner: ranking.entrants[0] };
}
