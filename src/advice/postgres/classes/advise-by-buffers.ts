/**
 * Indexes on classes, ranked by buffers. The simulator searches, and every figure then comes from the
 * engine, with its own planner, on operations that the search has not seen.
 */
import type { SqlTree } from '../../../indexes/classes/forest.js';
import type { PlannerChoice } from '../../../engines/postgres/designs.js';
import { postgres } from '../../../engines/postgres/engine.js';
import { indexName } from '../../../engines/postgres/select.js';
import type { Advice } from '../../advise.js';
import type { Candidate } from '../../candidates.js';
import { type AdviceRequest } from '../../request.js';
import { pagesOf, rank, type Entrant, type StorageLimit } from '../../ranking.js';
import { Stages, type Runner } from '../../run-candidates.js';
import { sampleOf, tuningData } from '../../sample.js';
import { leadingSets } from './choose-trees.js';
import { priceList } from './price-list.js';

export interface IndexSet extends Candidate {
  readonly trees: readonly SqlTree[];
}

/** A set that has run on the engine. */
export type Confirmed = IndexSet & Entrant;

export interface PostgresOptions {
  readonly limit?: StorageLimit;
  readonly mostIndexes: number;
  /** Of each generated workload, on the engine. Only tests change it. */
  readonly operations?: number;
}

/** The plain indexes, and the sets with partial ones that save the most buffers in the simulator. */
export function searchedSets(
  request: AdviceRequest,
  { limit, mostIndexes }: PostgresOptions,
  stages: Stages,
): Promise<IndexSet[]> {
  const { pageSize } = request.storage;
  return stages.search('searching', (update) => {
    const prices = priceList(tuningData(request, 0), update);
    const { keyFirst, classFirst } = prices;
    const pages = pagesOf(limit, Math.min(keyFirst.pages, classFirst.pages), pageSize);
    const leaders = leadingSets(prices, { pages, indexes: mostIndexes });
    const both = mostIndexes > 1 ? [[keyFirst, classFirst]] : [];
    return named([[keyFirst], [classFirst], ...both, ...leaders]);
  });
}

/** The ranking by buffers. */
export async function advisePostgres(
  request: AdviceRequest,
  options: PostgresOptions,
  runner: Runner,
): Promise<Advice<Confirmed>> {
  const { limit, operations = 300 } = options;
  const { pageSize } = request.storage;
  const stages = new Stages(request, runner, postgres.name);
  const { failures } = stages;
  const sets = await searchedSets(request, options, stages);
  const draws = request.workloads.map(() => ({ warmup: 0, count: operations }));
  const sample = sampleOf(request, 'ranking', draws);
  const entrants = await stages.run('confirming on PostgreSQL', sets, sample);
  // After a failure no set is ranked, since those that did finish may be the worst ones.
  if (failures.length > 0) return { ranking: rank([], limit, pageSize), failures };
  const winner = rank(entrants, limit, pageSize).entrants.at(0);
  if (winner) {
    const known = sets.map(({ trees }) => trees);
    const lean = named([...known, usedTrees(winner)]).slice(sets.length);
    entrants.push(...(await stages.run('confirming without unused indexes', lean, sample)));
  }
  return { ranking: rank(entrants, limit, pageSize), failures };
}

/** Those that the planner chose at least once. The first stays, so that every query has an index. */
function usedTrees({ trees, score }: Confirmed): SqlTree[] {
  const scanned = score.rows.flatMap((row) => String(row?.measures.scanned).split(','));
  return trees.filter((_, at) => at === 0 || scanned.includes(indexName(at)));
}

/** Each distinct set once, under a label that says what it holds. The first two are the usual ones. */
function named(sets: readonly (readonly SqlTree[])[]): IndexSet[] {
  const [[{ classes: all }]] = sets;
  const identity = (trees: readonly SqlTree[]): string =>
    String(
      trees
        .map(({ classes, isClassFirst }) => `${String(classes)}${isClassFirst ? '!' : ';'}`)
        .sort(),
    );
  const distinct = sets.filter(
    (trees, at) => sets.findIndex((other) => identity(other) === identity(trees)) === at,
  );
  const labels: string[] = [];
  return distinct.map((trees, at) => {
    const whole = trees.filter(({ classes }) => classes.length === all.length);
    const base =
      whole.length > 1 ? 'both-usual' : whole[0].isClassFirst ? 'composite-index' : 'single-index';
    const partial = trees.length - whole.length;
    const stem = partial > 0 ? `${base}+${partial}-partial` : base;
    const namesakes = labels.filter((other) => other === stem).length;
    labels.push(stem);
    const label = namesakes > 0 ? `${stem}-v${namesakes + 1}` : stem;
    const plain = trees.map(({ classes, isClassFirst }) => ({ classes, isClassFirst }));
    const choice: PlannerChoice = { index: 'planner-choice', label, trees: plain };
    return {
      label,
      choice,
      trees: plain,
      role: at < 2 ? 'usual' : partial > 0 ? 'tuned' : 'untuned',
      complexity: trees.length,
      round: 0,
    };
  });
}
