/** `--reuse`: takes from the stored result the rows of each build whose inputs have not changed. */
import { unlessRefused } from '../input/errors.js';
import type { Build } from '../plan/build.js';
import { baselinesOf, rowsInOrder } from '../plan/fingerprints.js';
import type { Plan } from '../plan/plan.js';
import { fitsSeal, sealIn, storedText } from '../results/csv-seal.js';
import { readJson, readResult, resultPaths, resultStem } from '../results/results.js';
import type { Row } from '../results/rows.js';
import { storedBuilds, type BuildRow } from '../results/stored-builds.js';
import { identityColumns } from '../spec/columns.js';

export function keptBuilds(
  plan: Plan,
  out: string,
  warn?: (message: string) => void,
): Map<Build, Row[]> {
  const stored = trustedBuilds(resultPaths(out, resultStem(plan)), warn);
  const columns = identityColumns(plan.sweptColumns);
  const kept = new Map<Build, Row[]>();
  for (const build of plan.builds) {
    const rows = rowsFor(build, stored.get(build.fingerprint ?? '') ?? [], columns);
    // A merge works out the ratios anew, from the reads of each query.
    const feedsMerge = plan.shard && rowsInOrder(build).some(({ baseline }) => baseline);
    if (rows && !feedsMerge) kept.set(build, rows);
  }
  // Those reads are not stored. So a ratio is kept only with its baseline, and a new one needs it run.
  const pairs = [...baselinesOf(plan.builds)].flatMap(([build, baselines]) =>
    baselines.flatMap((baseline) => (baseline ? { build, baseline } : [])),
  );
  for (const { build } of pairs.filter(({ baseline }) => !kept.has(baseline))) kept.delete(build);
  for (let before = Infinity; kept.size < before;) {
    before = kept.size;
    for (const { build, baseline } of pairs) if (!kept.has(build)) kept.delete(baseline);
  }
  return kept;
}

function trustedBuilds(
  { csv, json }: ReturnType<typeof resultPaths>,
  warn?: (message: string) => void,
): Map<string, BuildRow[]> {
  const description = readJson(json);
  const seal = sealIn(description);
  if (!seal) return new Map();
  const rows = fitsSeal(storedText(csv) ?? '', seal) && unlessRefused(() => readResult(csv));
  if (!rows) warn?.(`note: ${csv} is not what was written with ${json}, so none of it is kept`);
  return storedBuilds(description, rows || []);
}

/** Gives stored rows the places and names that they have in this plan, if they are all there. */
function rowsFor(
  build: Build,
  stored: readonly BuildRow[],
  columns: readonly string[],
): Row[] | undefined {
  const rows: Row[] = [];
  for (const { order, identity, breakdown } of rowsInOrder(build)) {
    if (rows.length === stored.length) return undefined;
    rows.push({ order, identity, measures: stored[rows.length].measures });
    // The rows of its groups follow it. They alone have a name in that cell.
    for (let next; breakdown && (next = stored.at(rows.length));) {
      const group = next.identity.get(columns[breakdown.cell]);
      if (group === undefined) break;
      if (!breakdown.groups.includes(group)) return undefined;
      rows.push({ order, identity: identity.with(breakdown.cell, group), measures: next.measures });
    }
  }
  return rows.length === stored.length ? rows : undefined;
}
