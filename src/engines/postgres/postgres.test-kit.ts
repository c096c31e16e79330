import { measureBuild } from '../../run/spec.test-kit.js';
import { embeddedSession } from './embedded.js';
import { postgres } from './engine.js';
import { openOn } from './open-build.js';

/** Runs a plan on this thread. `tamper` may wrap the engine's session. */
export async function runWithEngine(plan, tamper = (session) => session) {
  const open = async (target) => openOn(tamper(await embeddedSession()), target);
  const rows = [];
  for (const build of plan.builds) {
    const engine = build.method === 'postgres' ? { ...postgres, open } : undefined;
    rows.push(...(await measureBuild(build, {}, undefined, { engine })).flat());
  }
  return { rows, failures: [] };
}

export const HOSTILE_CLASS = "x'); drop table t; --";
