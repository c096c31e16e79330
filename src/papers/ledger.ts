import { readTextFile } from '../input/text/text-file.js';
import { SpecSource } from '../spec/spec-source.js';
import type { Claim } from './claims.js';
import { experimentsBehind } from './judging/checks.js';
import { judge, type Evidence, type Verdict } from './judging/verdict.js';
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

export interface LedgerSection {
  readonly paper: Paper;
  readonly verdicts: readonly Entry[];
  readonly findings: readonly Entry[];
  readonly experiments: readonly ExperimentEntry[];
}

/** Judges every claim whose experiments have all been run. */
export function ledgerOf(papers: readonly Paper[], evidence: Evidence): LedgerSection[] {
  const entries = (claims: readonly Claim[]): Entry[] =>
    claims.flatMap((claim, at) => {
      const verdict = judge(claim, evidence);
      return verdict ? [{ ...verdict, number: at + 1 }] : [];
    });
  const sections = papers.map((paper) => ({
    paper,
    verdicts: entries(paper.claims),
    findings: entries(paper.findings),
    experiments: [...paper.experiments]
      .filter(([name]) => evidence.has(name))
      .map(([name, path]) => {
        const { title = '', parameters = {} } = new SpecSource(readTextFile(path), [])
          .settings as Partial<ExperimentEntry>;
        return { name, title, parameters, seeds: evidence.get(name)?.length ?? 0 };
      }),
  }));
  return sections.filter(({ experiments }) => experiments.length > 0);
}

export function score(verdicts: readonly Verdict[]): string {
  const reproduced = verdicts.filter(({ name }) => name === 'reproduced').length;
  return `${reproduced} of ${verdicts.length} claims reproduced (${Math.floor((100 * reproduced) / verdicts.length)}%)`;
}

/** What is said beside a verdict: why it is not reproduced, and any note. */
export function remarksOn({ claim: { ruledOut, note }, name, why }: Verdict): string {
  return [why, note, name !== 'reproduced' && ruledOut && `Ruled out: ${ruledOut}`]
    .filter(Boolean)
    .join(' ');
}

/** The claims and findings that rest on one of the experiments just run. */
export function partOn(fresh: Evidence, ledger: readonly LedgerSection[]): LedgerSection[] {
  const isTouched = ({ claim }: Entry): boolean =>
    experimentsBehind(claim).some((name) => fresh.has(name));
  return ledger.map((section) => ({
    ...section,
    verdicts: section.verdicts.filter(isTouched),
    findings: section.findings.filter(isTouched),
  }));
}
