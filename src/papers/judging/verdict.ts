/** Gives a claim one of four verdicts, from its checks, their controls and its cause. */
import { causeOf } from '../../input/errors.js';
import type { StoredRow } from '../../results/stored-row.js';
import type { Check, Claim, Control, Selection } from '../claims.js';
import { checksOf, checksUnderCause, experimentsOf, selectionsOf, withControl } from './checks.js';
import { isSelected } from './figures.js';
import { tryCheck, type Seeds } from './try-check.js';

export const VERDICT_MEANINGS = {
  reproduced: 'it holds on every seed, and its control fails',
  explained:
    "it fails, and a run shows why: it holds once one assumption is changed, or the paper's own formulas contradict it",
  inconclusive: 'the seeds disagree, or the measurement cannot tell it from its control',
  differs: 'it fails, and the cause is not shown',
} as const;

export type VerdictName = keyof typeof VERDICT_MEANINGS;

/** The rows of each experiment that has been run, by its name. */
export type Evidence = ReadonlyMap<string, Seeds>;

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

/** Nothing, if one of its experiments has not been run. */
export function judge(claim: Claim, evidence: Evidence): Verdict | undefined {
  try {
    const hearing = hear(checksOf(claim), evidence);
    if (!hearing) return undefined;
    const explanation = hearing.name === 'differs' ? explain(claim, evidence) : {};
    return { claim, cause: '', ...hearing, ...explanation };
  } catch (error) {
    throw new Error(`cannot judge "${claim.says}": ${causeOf(error)}`, { cause: error });
  }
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

function explain(claim: Claim, evidence: Evidence): Partial<Verdict> {
  const { cause } = claim;
  if (!cause) return { why: 'The cause is not known.' };
  if ('test' in cause)
    return {
      name: 'explained',
      cause: `the test "${cause.test}" in ${cause.file}`,
      why: cause.shows,
    };
  const assumption = cause.assumption.replace(/\.$/, '');
  const checks = checksUnderCause(claim);
  const experiments = experimentsOf(checks).join(', ');
  const changed = hear(checks, evidence);
  if (!changed) return { why: `Its cause is tried in ${experiments}, which must be run too.` };
  const found = `One assumption changed: ${assumption}. That gives ${changed.measured}`;
  return changed.name === 'reproduced'
    ? { name: 'explained', cause: `${experiments}: ${assumption}`, why: `${found}, and it holds.` }
    : { why: `The cause is not shown. ${found}. ${changed.why || 'It still fails.'}` };
}

/** The seeds that all the checks' experiments have, or one if they give the same rows on all. */
function seedsFor(checks: readonly Check[], evidence: Evidence): Seeds {
  const runs = experimentsOf(checks).map((name) => evidence.get(name) ?? []);
  if (runs.length === 0) throw new Error('it names no experiment');
  const selections = selectionsOf(checks);
  const seeds = Array.from({ length: Math.min(...runs.map(({ length }) => length)) }, (_, seed) =>
    runs.flatMap((run) => run[seed]),
  );
  const contentOf = (rows: readonly StoredRow[]): string =>
    JSON.stringify(
      rows
        .filter((row) => selections.some((selection) => isSelected(row, selection)))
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
