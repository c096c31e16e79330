import { embeddedSession } from './embedded.js';
import { measureBuild } from '../../run/driver/measure-build.js';
import { measureOnPostgres } from './open-build.js';

/** Runs a plan on this thread. `tamper` may wrap the engine's session. */
export async function runWithEngine(plan, tamper = (session) => session) {
  const rows = [];
  for (const build of plan.builds) {
    const steps =
      build.method === 'postgres'
        ? await measureOnPostgres(build, tamper(await embeddedSession()), {}, () => undefined)
        : measureBuild(build);
    rows.push(...steps.flat());
  }
  return { rows, failures: [] };
}

export const HOSTILE_CLASS = "x'); drop table t; --";
