/** Proposes configurations for a path, by the cost model of Lee, Chang and Yang. */
import { sumOf } from '../collections/sum.js';
import type { IndexChoice } from '../indexes/contract.js';
import { configurationOf } from '../indexes/paths/all.js';
import {
  describeConfiguration,
  MODELLED,
  readConfiguration,
  type Configuration,
  type Segment,
} from '../indexes/paths/configuration.js';
import {
  bestConfiguration,
  demandsOf,
  segmentCost,
  type Demand,
} from '../kinds/paths/model/best-configuration.js';
import { CostModel } from '../kinds/paths/model/formulas.js';
import type { PathScenario } from '../kinds/paths/scenario.js';
import type { AdviceRequest } from './request.js';
import { tuningData, type TuningData } from './sample.js';
import type { Proposal, Tuner } from './tuner.js';

export interface PricedConfiguration {
  readonly configuration: Configuration;
  readonly cost: number;
  readonly pages: number;
}

const TRADE_POINTS = [1.25, 2, 4, Infinity];
/** Of designs this close in size, only the cheapest is kept. It bounds the search on long paths. */
const GRAIN = 1.01;
/** The model is rough, so the runs get this many of its best under each reading. */
const RUNNERS_UP = 3;

export class PathTuner implements Tuner {
  /** For each of the model's two readings. */
  private readonly fronts: PricedConfiguration[][];

  constructor(data: TuningData) {
    const { storage, usualPages } = data;
    const scenario = data.scenario as PathScenario;
    const { length } = scenario.names;
    const demands = seenSteps(data).flatMap((step, at) =>
      demandsOf([step]).map((demand) => ({
        ...demand,
        weight: demand.weight * data.steps[at].weight,
      })),
    );
    this.fronts = (['each-object', 'each-index'] as const).map((lookups) => {
      const model = new CostModel({ ...scenario, model: { ...scenario.model, lookups } }, storage);
      // The model has its own idea of how full pages are. The multiindex has been built, and sets the scale.
      const scale = usualPages / model.size({ index: 'multiindex', first: 1, last: length }).pages;
      return configurationFront(model, length, demands).map((priced) => ({
        ...priced,
        pages: priced.pages * scale,
      }));
    });
  }

  within(mostPages: number): Proposal[] {
    return this.cheapest(mostPages, RUNNERS_UP);
  }

  alongTheTrade(smallestPages: number): Proposal[] {
    return TRADE_POINTS.flatMap((factor) => this.cheapest(factor * smallestPages, 1));
  }

  private cheapest(mostPages: number, count: number): Proposal[] {
    return (
      this.fronts
        .flatMap((front) =>
          front
            .filter(({ pages }) => pages <= mostPages)
            .slice(-count)
            .reverse(),
        )
        // A single subpath is a plain organisation, which runs anyway.
        .filter(({ configuration }) => configuration.length > 1)
        .map(({ configuration, pages }) => ({
          ...proposalOf(configuration),
          estimatedPages: pages,
        }))
    );
  }
}

function seenSteps({ scenario, steps }: TuningData): PathScenario['steps'] {
  return (scenario as PathScenario).steps.map((step, at) =>
    step.source === 'file'
      ? { ...step, rows: step.rows.filter((_, row) => steps[at].isSeen(row)) }
      : step,
  );
}

/** `configuration: best` would be chosen anew for each sample. */
export function pinConfiguration(choice: IndexChoice, request: AdviceRequest): IndexChoice {
  if (configurationOf(choice) !== 'best') return choice;
  const scenario = request.scenario as PathScenario;
  const model = new CostModel(scenario, request.storage);
  const demands = demandsOf(seenSteps(tuningData(request, 0)));
  return {
    ...choice,
    ...proposalOf(bestConfiguration(model, scenario.names.length, demands)).choice,
  };
}

export function configurationWords(
  choice: IndexChoice,
  { scenario }: AdviceRequest,
): string | undefined {
  const setting = configurationOf(choice);
  if (setting === undefined || setting === 'best') return undefined;
  return proposalOf(readConfiguration(setting, (scenario as PathScenario).names)).words;
}

function proposalOf(configuration: Configuration): Proposal {
  const words = describeConfiguration(configuration);
  return {
    choice: {
      index: 'split-path',
      configuration: configuration.map(({ index, first, last }) => ({
        from: first,
        to: last,
        index,
      })),
    },
    label:
      configuration.length > 3
        ? `split-path-${configuration.length}-subpaths`
        : words
            .replaceAll(/-?index/g, '')
            .replaceAll(', ', '+')
            .replaceAll(' ', '-'),
    words: `the path in ${configuration.length} subpaths: ${words}`,
    parts: configuration.length,
  };
}

/**
 * The configurations that no other beats in both cost and pages, the smallest first. Both add up
 * over subpaths, so each is such a configuration of some first steps, and one more subpath.
 */
export function configurationFront(
  model: CostModel,
  length: number,
  demands: readonly Demand[],
): PricedConfiguration[] {
  const fronts: PricedConfiguration[][] = [[{ configuration: [], cost: 0, pages: 0 }]];
  for (let last = 1; last <= length; last++) {
    const all = fronts.flatMap((front, before) =>
      subpathsOf(model, before + 1, last, demands).flatMap(({ segment, cost, pages }) =>
        front.map((start) => ({
          start,
          segment,
          cost: start.cost + cost,
          pages: start.pages + pages,
        })),
      ),
    );
    const kept: typeof all = [];
    let grainStart = -1;
    for (const next of all.sort((one, other) => one.pages - other.pages || one.cost - other.cost)) {
      if (next.cost >= (kept.at(-1)?.cost ?? Infinity) * (1 - 1e-9)) continue;
      if (next.pages <= grainStart * GRAIN) kept.pop();
      else grainStart = next.pages;
      kept.push(next);
    }
    fronts.push(
      kept.map(({ start, segment, cost, pages }) => ({
        configuration: joined(start.configuration, segment),
        cost,
        pages,
      })),
    );
  }
  return fronts[length];
}

/** Steps that no query crosses need no index. */
function subpathsOf(
  model: CostModel,
  first: number,
  last: number,
  demands: readonly Demand[],
): { segment: Segment; cost: number; pages: number }[] {
  const crossing = demands.filter(
    ({ action, step, to }) => action === 'retrieve' && step <= last && to >= first,
  );
  if (sumOf(crossing.map(({ weight }) => weight)) === 0)
    return [{ segment: { index: 'traversal', first, last }, cost: 0, pages: 0 }];
  // On one step all organisations are the same index.
  return (first === last ? (['multiindex'] as const) : MODELLED).map((index) => {
    const segment = { index, first, last };
    return {
      segment,
      cost: segmentCost(model, segment, demands),
      pages: model.size(segment).pages,
    };
  });
}

/** Two multiindexes side by side are one, and so are two stretches with no index. */
function joined(configuration: Configuration, next: Segment): Configuration {
  const last = configuration.at(-1);
  return last?.index === next.index && ['multiindex', 'traversal'].includes(next.index)
    ? [...configuration.slice(0, -1), { ...last, last: next.last }]
    : [...configuration, next];
}
