import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { folderWith } from '../input/files.test-kit.js';
import { readTextFile } from '../input/text/text-file.js';
import { planSpec } from '../plan/plan.js';
import { joinOutcomes } from '../results/outcome.js';
import { runPlans } from './pipeline.js';
import { measureBuild } from './driver/measure-build.js';

/** Schedules on this thread, and awaits `afterBuild` each time that a build has really run. */
function inTurn(afterBuild) {
  async function outcomeOf({ builds, checkpoint }, options) {
    const outcomes = [];
    for (const build of builds) {
      let rows = checkpoint?.rowsOf(build);
      if (!rows) {
        try {
          rows = measureBuild(build, options).flat();
        } catch (error) {
          outcomes.push({ rows: [], failures: [error.message] });
          continue;
        }
        checkpoint?.save(build, rows);
        await afterBuild(checkpoint);
      }
      outcomes.push({ rows, failures: [] });
    }
    return joinOutcomes(outcomes);
  }
  return { run: (plans, options) => plans.map((plan) => outcomeOf(plan, options)) };
}

/** A folder of files, in which `bench` runs a spec into `results` and returns how many builds ran. */
export function project(files) {
  const folder = folderWith(files);
  const at = (name) => join(folder, name);
  const plan = (spec) => planSpec(readTextFile(at(spec)));
  const read = (name) => readFileSync(at(name), 'utf8');
  async function bench(spec, options = {}, afterBuild = () => undefined) {
    let count = 0;
    const scheduler = inTurn((checkpoint) => afterBuild(checkpoint, ++count));
    await runPlans([plan(spec)], scheduler, { out: at('results'), ...options });
    return count;
  }
  const edit = (name, change) => writeFileSync(at(name), change(read(name)));
  return { at, plan, read, edit, bench };
}
