/** Gives a claim one of four verdicts, from its checks, their controls, and its cause or flaw. */
import { getOrCreate } from '../../collections/maps.js';
import { causeOf } from '../../input/errors.js';
import type { StoredRow } from '../../results/stored-row.js';
import type { Check, Claim, Control, Selection, Variants } from '../claims.js';
import {
  checksOf,
  checksOfFlaw,
  experimentsBehind,
  experimentsOf,
  onChosenRows,
  selectionsOf,
  withControl,
} from './checks.js';
import { type Evidence, evidenceUnder, type Seeds } from './evidence.js';
import { selectedBy } from './figures.js';
import { tryCheck } from './try-check.js';

export const VERDICT_MEANINGS = {
  reproduced: 'it holds on every seed, and its control fails',
  explained:
    "it fails, and a run shows why: it holds once one assumption is changed, or the paper's own formulas contradict it",
  inconclusive:
    'the seeds disagree, the measurement cannot tell it from its control, or it holds only on sizes that we chose afterwards',
  differs: 'it fails, and the cause is not shown',
} as const;

export type VerdictName = keyof typeof VERDICT_MEANINGS;

export interface Verdict {
  readonly claim: Claim;
  readonly name: VerdictName;
  readonly published: string;
  readonly measured: string;
  /** 1 where the seed changes nothing that the claim reads. */
  readonly seeds: number;
  readonly seedsHolding: number;
  /** Each control, with its figures. */
  readonly control: string;
  /** For `explained`: the experiment or test that shows why. */
  readonly cause: string;
  /** Why it is not reproduced, as far as the runs tell. */
  readonly why: string;
}

type Hearing = Omit<Verdict, 'claim' | 'cause'>;

/** Judges the claims of one paper. */
export class Judge {
  private readonly varied = new Map<string, Evidence>();

  constructor(
    private readonly evidence: Evidence,
    private readonly variants: Variants = { assumptions: {}, ideas: {} },
  ) {}

  /** Nothing, if one of its experiments has not been run. */
  verdictOn(claim: Claim): Verdict | undefined {
    try {
      const hearing = this.hear(claim);
      if (!hearing) return undefined;
      const more =
        hearing.name === 'differs' ? this.explain(claim) : this.withoutIdea(claim, hearing);
      return { claim, cause: '', ...hearing, ...more };
    } catch (error) {
      throw new Error(`cannot judge "${claim.says}": ${causeOf(error)}`, { cause: error });
    }
  }

  /** As we read the paper, without regard to its cause or its idea. */
  hear(claim: Claim): Hearing | undefined {
    return hearClaim(claim, this.evidence);
  }

  /** Under one of the paper's assumptions, or without one of its ideas. */
  hearUnder(name: string, claim: Claim): Hearing | undefined {
    const { assumptions, ideas } = this.variants;
    const variant = new Map(Object.entries({ ...assumptions, ...ideas })).get(name);
    if (!variant) throw new Error(`the paper has no assumption or idea ${name}`);
    const evidence = getOrCreate(this.varied, name, () =>
      evidenceUnder(name, variant, this.evidence),
    );
    return hearClaim(claim, evidence);
  }

  /** The structure without the idea is one more control. */
  private withoutIdea(claim: Claim, hearing: Hearing): Partial<Verdict> {
    const { about } = claim;
    if (about === undefined) return {};
    const spoiled = this.hearUnder(about, claim);
    const doubt = (why: string): Partial<Verdict> =>
      hearing.name === 'reproduced' ? { name: 'inconclusive', why } : {};
    if (!spoiled)
      return doubt(`Its control is in ${this.runsOf(claim, about)}, which must be run too.`);
    const { says } = this.variants.ideas[about];
    return {
      control: `${hearing.control}; without ${says}: ${spoiled.measured}`,
      ...(spoiled.seedsHolding > 0 &&
        doubt(`It also holds without ${says}, so it does not test that idea.`)),
    };
  }

  private explain(claim: Claim): Partial<Verdict> {
    const { cause, flaw } = claim;
    if (flaw?.gives) {
      const given = hear(checksOfFlaw(claim), this.evidence);
      return given && given.seedsHolding === given.seeds
        ? { name: 'explained', cause: `the test "${flaw.test}" in ${flaw.file}`, why: flaw.shows }
        : {
            why: `The cause is not shown. The paper's own figures give ${given?.published}, and ours are ${given?.measured}.`,
          };
    }
    if (cause === undefined) return { why: 'The cause is not known.' };
    const changed = this.hearUnder(cause, claim);
    const experiments = this.runsOf(claim, cause);
    if (!changed) return { why: `Its cause is tried in ${experiments}, which must be run too.` };
    const { says, tries } = this.variants.assumptions[cause];
    const found = `One assumption changed${tries ? `, the best of ${tries} tries` : ''}: ${says}. That gives ${changed.measured}`;
    return changed.name === 'reproduced'
      ? { name: 'explained', cause: `${experiments}: ${says}`, why: `${found}, and it holds.` }
      : { why: `The cause is not shown. ${found}. ${changed.why || 'It still fails.'}` };
  }

  private runsOf(claim: Claim, variant: string): string {
    const all = experimentsBehind(claim, this.variants);
    const own = all.filter((name) => name.endsWith(`-${variant}`));
    return (own.length > 0 ? own : all).join(', ');
  }
}

function hearClaim(claim: Claim, evidence: Evidence): Hearing | undefined {
  const checks = checksOf(claim);
  const whole = hear(checks, evidence);
  if (!whole || whole.name === 'reproduced' || !checks.some(({ chosen }) => chosen)) return whole;
  const picked = hear(checks.map(onChosenRows), evidence);
  if (!picked || picked.seedsHolding <= whole.seedsHolding) return whole;
  const why = `It turns on sizes that we chose afterwards. On those it holds on ${picked.seedsHolding} of ${picked.seeds} seeds: ${picked.measured}.`;
  return { ...whole, name: 'inconclusive', why: [why, picked.why].join(' ').trim() };
}

function hear(checks: readonly Check[], evidence: Evidence): Hearing | undefined {
  const seeds = seedsFor(checks, evidence);
  if (seeds.length === 0) return undefined;
  const results = checks.map((check) => tryCheck(check, seeds));
  const controls = checks.flatMap((check) =>
    (check.control ?? []).map((control) => ({
      words: controlInWords(control),
      ...tryCheck(withControl(check, control), seeds, control === 'no-difference'),
    })),
  );
  const seedsHolding = seeds.filter((_, seed) => results.every(({ holds }) => holds[seed])).length;
  const passing = controls.find(({ holds }) => holds.includes(true));
  const doubts = [
    seedsHolding < seeds.length && `It holds on ${seedsHolding} of ${seeds.length} seeds.`,
    checks.some(({ control = [] }) => control.length === 0) && 'A check of it has no control.',
    passing && `Its control (${passing.words}) passes too.`,
    results.some(({ hasMargin }) => !hasMargin) &&
      'It holds on every seed, but by less than its figures move between seeds.',
  ];
  const doubt = doubts.find((one) => typeof one === 'string');
  const published = results.map((result) => result.published);
  return {
    name: seedsHolding === 0 ? 'differs' : doubt ? 'inconclusive' : 'reproduced',
    published: new Set(published).size === 1 ? published[0] : published.join('; '),
    measured: results.map(({ measured }) => measured).join('; '),
    seeds: seeds.length,
    seedsHolding,
    control: [...new Set(controls.map(({ words, measured }) => `${words}: ${measured}`))].join(
      '; ',
    ),
    why: seedsHolding === 0 ? '' : (doubt ?? ''),
  };
}

/** The seeds that all the checks' experiments have, or one if they give the same rows on all. */
function seedsFor(checks: readonly Check[], evidence: Evidence): Seeds {
  const runs = experimentsOf(checks).map((name) => evidence.get(name) ?? []);
  if (runs.length === 0) throw new Error('it names no experiment');
  const selectors = selectionsOf(checks).map(selectedBy);
  const seeds = Array.from({ length: Math.min(...runs.map(({ length }) => length)) }, (_, seed) =>
    runs.flatMap((run) => run[seed]),
  );
  const contentOf = (rows: readonly StoredRow[]): string =>
    JSON.stringify(
      rows
        .filter((row) => selectors.some((selects) => selects(row)))
        .map(({ measures }) => [...measures.values()]),
    );
  return new Set(seeds.map(contentOf)).size === 1 ? [seeds[0]] : seeds;
}

function controlInWords(control: Control): string {
  if (control === 'no-difference') return 'no difference';
  const { rows, over, minus, published, matches, bound } = control;
  const cells = (selection: Selection): string =>
    Object.entries(selection)
      .map(([column, own]) => (column === 'index' ? own.join('/') : `${column} ${own.join('/')}`))
      .join(', ');
  return [
    rows && cells(rows),
    over && `over ${cells(over)}`,
    minus && `less ${cells(minus)}`,
    published !== undefined && `held to ${[published].flat().join(', ')}`,
    matches && `held to ${matches}`,
    bound && `held to O(${bound})`,
  ]
    .filter(Boolean)
    .join(' ');
}
