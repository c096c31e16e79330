/** What the ways to advise have in common. */
import type { Advice, Runner } from '../../advice/advise.js';
import type { Block } from '../../advice/blocks.js';
import type { MayChange } from '../../advice/postgres/designs.js';
import type { Entrant } from '../../advice/ranking.js';
import type { AdviceRequest } from '../../advice/request.js';
import type { TradeChart } from '../../advice/trade-chart.js';
import type { Observer } from '../../run/pipeline.js';
import type { Scheduler } from '../../run/scheduler.js';
import type { SpecFlags, WorkFlags } from '../flags.js';

export interface AdviseFlags extends SpecFlags, WorkFlags {
  readonly maxStorage?: string;
  readonly for?: 'postgres';
  readonly table?: string;
  readonly maxIndexes?: string;
  readonly postgres?: string;
  readonly rankBy?: 'time' | 'buffers';
  readonly mayChange?: MayChange;
  readonly concurrently?: boolean;
  readonly format: 'table' | 'json' | 'sql' | 'undo-sql';
  readonly all?: boolean;
  readonly out?: string;
}

export interface Means {
  readonly runner: Runner;
  readonly scheduler: Scheduler;
  readonly observer: Observer;
}

export interface Question {
  readonly request: AdviceRequest;
  readonly notes: readonly string[];
  /** Nothing if candidates have failed, so that there is no advice. */
  answer(means: Means): Promise<Reply | undefined>;
}

export interface Reply {
  /** For people. */
  readonly blocks: (all?: boolean) => Block[];
  /** In the other formats. */
  readonly text: (format: AdviseFlags['format']) => string;
  /** For standard error, in every format. */
  readonly warnings?: readonly string[];
  /** The text has these, and other formats leave them to standard error. */
  readonly notes?: readonly string[];
  readonly chart?: () => Promise<TradeChart>;
  /** The pages of the smallest index, if none fits. */
  readonly unfitPages?: number;
  readonly hasFailures?: boolean;
}

export function rankedReply<Own extends Entrant>(
  request: AdviceRequest,
  { ranking, failures }: Advice<Own>,
  entryOf: (entrant: Own) => string,
  words: () => Pick<Reply, 'blocks' | 'text' | 'warnings' | 'notes'>,
): Reply | undefined {
  if (ranking.entrants.length === 0) return undefined;
  const fewestPages = Math.min(...ranking.entrants.map(({ score }) => score.pages));
  return {
    ...words(),
    chart: async () =>
      (await import('../../advice/trade-chart.js')).tradeChart(request, ranking, entryOf),
    unfitPages: fewestPages > ranking.mostPages ? fewestPages : undefined,
    hasFailures: failures.length > 0,
  };
}
