import { engineOf } from '../../engines/all.js';
import { runsOperations, type Awaitable, type Engine } from '../../engines/engine.js';
import { kindNamed } from '../../kinds/all.js';
import type { Kind } from '../../kinds/kind.js';
import { withOwnIndex } from '../../kinds/own-index/own-index.js';
import type { Build } from '../../plan/build.js';
import { roundAll, type Row } from '../../results/rows.js';
import type { LogRequest } from '../logs.js';
import { Driver, perform, settled, type Work } from './driver.js';
import { Meter } from './meter.js';
import { Rechecks } from './rechecks.js';

export interface BuildOptions {
  /** Has the engine check its structure as it goes, and asks more queries at the end. */
  readonly audit?: boolean;
  readonly logs?: LogRequest;
}

/** The rows of each step. An engine or a kind that is `given` stands in for the build's own. */
export function measureBuild(
  build: Build,
  { audit, logs }: BuildOptions = {},
  onProgress?: (fraction: number) => void,
  given: { readonly engine?: Engine; readonly kind?: Kind } = {},
): Awaitable<Row[][]> {
  const isAudited = Boolean(audit) || Boolean(build.isAudited);
  const engine = given.engine ?? engineOf(build);
  const kind = given.kind ?? withOwnIndex(kindNamed(build.kind), build.module, isAudited);
  const target = { ...build, kind };

  function* measure(): Work<Row[][]> {
    if (!runsOperations(engine)) {
      const figures = engine.estimate(target);
      return build.steps.map(({ rows }, at) =>
        rows.map(({ order, identity }) => ({ order, identity, measures: roundAll(figures[at]) })),
      );
    }
    const { rowBytes } = kind.outline(build.scenario);
    const rechecks = isAudited ? new Rechecks() : undefined;
    const driver = new Driver(build, kind, yield* settled(engine.open(target, isAudited)), {
      checks: rechecks && 'always',
      meterFor: (rows) => new Meter(rows, build.storage, engine, rowBytes, logs),
      onChecked: rechecks?.add.bind(rechecks),
      onProgress,
    });
    const rows = yield* driver.run();
    if (rechecks) yield* rechecks.askAll(driver, target);
    return rows;
  }
  return perform(measure());
}
