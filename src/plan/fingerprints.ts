/** Names each build by all that its figures follow from. Labels and the names of columns do not count. */
import { engineOf } from '../engines/all.js';
import { hashOf } from '../input/hash.js';
import { INDEX_CELL } from '../spec/columns.js';
import type { Build, PlannedRow } from './build.js';
import type { ModuleFiles } from './module-imports.js';
import { TOOL_VERSION } from './tool-version.js';

const DIGITS = 20;

export function withFingerprints(builds: readonly Build[], modules: ModuleFiles): Build[] {
  const own = new Map(builds.map((build) => [build, ownInputs(build, modules)]));
  const baselines = baselinesOf(builds);
  return builds.map((build) => {
    // A server's figures depend on its version and settings too, which a plan does not know.
    if ('connect' in engineOf(build)) return build;
    const against = baselines.get(build)?.map((baseline) => baseline && own.get(baseline));
    const fingerprint = hashOf(JSON.stringify([own.get(build), against])).slice(0, DIGITS);
    return { ...build, fingerprint };
  });
}

function ownInputs(build: Build, modules: ModuleFiles): string {
  const { caseHash, storage, choice, module } = build;
  return hashOf(
    JSON.stringify([
      TOOL_VERSION,
      caseHash,
      storage,
      { ...choice, label: undefined },
      modules.get(module)?.map(([name, { sha256 }]) => [name, sha256]),
      rowsInOrder(build).map(({ step, poolPages, baseline }) => [step, poolPages, !baseline]),
    ]),
  );
}

/** A build's rows, in the order that they have in the result. */
export function rowsInOrder({ steps }: Build): (PlannedRow & { step: number })[] {
  return steps
    .flatMap(({ rows }, step) => rows.map((row) => ({ ...row, step })))
    .sort((one, other) => one.order - other.order);
}

/** For each row of each build, the build that its `qe_ratio` is set against, if there is one. */
export function baselinesOf(builds: readonly Build[]): Map<Build, (Build | undefined)[]> {
  const rows = new Map(builds.map((build) => [build, rowsInOrder(build)]));
  const owners = new Map(
    [...rows].flatMap(([build, own]) => own.map((row) => [JSON.stringify(row.identity), build])),
  );
  const baselineOf = ({ identity, baseline }: PlannedRow): Build | undefined =>
    baseline ? owners.get(JSON.stringify(identity.with(INDEX_CELL, baseline))) : undefined;
  return new Map([...rows].map(([build, own]) => [build, own.map(baselineOf)]));
}
