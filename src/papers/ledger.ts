import { readTextFile } from '../input/text/text-file.js';
import { SpecSource } from '../spec/spec-source.js';
import type { Claim, Variant } from './claims.js';
import { checksOf, experimentsBehind, experimentsOf } from './judging/checks.js';
import type { Evidence } from './judging/evidence.js';
import { Judge, type Verdict } from './judging/verdict.js';
import type { Paper } from './papers.js';

export interface ExperimentEntry {
  readonly name: string;
  readonly title: string;
  readonly seeds: number;
  /** What is stated, assumed and fitted. */
  readonly parameters: Readonly<Record<string, readonly string[]>>;
}

export interface Entry extends Verdict {
  /** Its place among the paper's claims or findings, whichever of them are judged. */
  readonly number: number;
}

/** What a variant does to a paper's claims. It lists, by number, only those whose figures it changes. */
export interface Trial {
  readonly variant: Variant;
  readonly isIdea: boolean;
  readonly gained: readonly number[];
  /** Reproduced as we read the paper. */
  readonly lost: readonly number[];
  readonly kept: readonly number[];
}

export interface LedgerSection {
  readonly paper: Paper;
  readonly verdicts: readonly Entry[];
  readonly findings: readonly Entry[];
  readonly trials: readonly Trial[];
  readonly experiments: readonly ExperimentEntry[];
}

/** Judges every claim whose experiments have all been run. */
export function ledgerOf(papers: readonly Paper[], evidence: Evidence): LedgerSection[] {
  return papers
    .map((paper) => sectionOf(paper, evidence))
    .filter(({ experiments }) => experiments.length > 0);
}

function sectionOf(paper: Paper, all: Evidence): LedgerSection {
  const evidence = new Map([...all].filter(([name]) => paper.experiments.has(name)));
  const judge = new Judge(evidence, paper);
  const entries = (claims: readonly Claim[]): Entry[] =>
    claims.flatMap((claim, at) => {
      const verdict = judge.verdictOn(claim);
      return verdict ? [{ ...verdict, number: at + 1 }] : [];
    });
  const verdicts = entries(paper.claims);
  const trials = Object.entries({ ...paper.assumptions, ...paper.ideas })
    .filter(([name, { experiments }]) => experiments.every((own) => evidence.has(`${own}-${name}`)))
    .map(([name, variant]) => trialOf(name, variant, name in paper.ideas, verdicts, judge))
    .filter(({ gained, lost, kept }) => gained.length + lost.length + kept.length > 0);
  const experiments = [...paper.experiments]
    .filter(([name]) => evidence.has(name))
    .map(([name, { path, overrides = [] }]) => {
      const { title = '', parameters = {} } = new SpecSource(readTextFile(path), overrides)
        .settings as Partial<ExperimentEntry>;
      return { name, title, parameters, seeds: evidence.get(name)?.length ?? 0 };
    });
  return { paper, verdicts, findings: entries(paper.findings), trials, experiments };
}

function trialOf(
  name: string,
  variant: Variant,
  isIdea: boolean,
  verdicts: readonly Entry[],
  judge: Judge,
): Trial {
  const changed = verdicts.flatMap(({ claim, number, measured }) => {
    const isReached =
      Object.keys(variant.instead).length > 0 ||
      experimentsOf(checksOf(claim)).some((own) => variant.experiments.includes(own));
    const hearing = isReached ? judge.hearUnder(name, claim) : undefined;
    if (!hearing || hearing.measured === measured) return [];
    return [
      {
        number,
        held: judge.hear(claim)?.name === 'reproduced',
        holds: hearing.name === 'reproduced',
      },
    ];
  });
  const those = (held: boolean, holds: boolean): number[] =>
    changed.filter((own) => own.held === held && own.holds === holds).map(({ number }) => number);
  return {
    variant,
    isIdea,
    gained: those(false, true),
    lost: those(true, false),
    kept: those(true, true),
  };
}

export function score(verdicts: readonly Verdict[]): string {
  const reproduced = verdicts.filter(({ name }) => name === 'reproduced').length;
  return `${reproduced} of ${verdicts.length} claims reproduced (${Math.floor((100 * reproduced) / verdicts.length)}%)`;
}

/** What is said beside a verdict: why it is not reproduced, and any note. */
export function remarksOn({ claim, name, why }: Verdict): string {
  const { ruledOut, note, flaw, beyondReach } = claim;
  return [
    why,
    beyondReach,
    flaw?.shows !== why && flaw?.shows,
    note,
    name !== 'reproduced' && ruledOut && `Ruled out: ${ruledOut}`,
  ]
    .filter(Boolean)
    .join(' ');
}

/** The claims and findings that rest on one of the experiments just run. */
export function partOn(fresh: Evidence, ledger: readonly LedgerSection[]): LedgerSection[] {
  return ledger.map((section) => {
    const isTouched = ({ claim }: Entry): boolean =>
      experimentsBehind(claim, section.paper).some((name) => fresh.has(name));
    const { verdicts, findings } = section;
    return {
      ...section,
      verdicts: verdicts.filter(isTouched),
      findings: findings.filter(isTouched),
    };
  });
}
