import { SpecSource } from '../experiment/spec-source.js';
import type { StoredRow } from '../experiment/result-csv.js';
import { readTextFile } from '../input/text-file.js';
import { experimentsOf, type Paper } from './claims.js';
import { judge, type Verdict } from './verdict.js';

export interface ExperimentEntry {
  readonly name: string;
  readonly title: string;
  /** What is stated, assumed and fitted. */
  readonly parameters: Readonly<Record<string, readonly string[]>>;
}

export interface LedgerSection {
  readonly paper: Paper;
  readonly verdicts: readonly Verdict[];
  readonly experiments: readonly ExperimentEntry[];
}

/** Judges every claim whose experiments all have rows among the results. */
export function ledgerOf(papers: readonly Paper[], results: readonly StoredRow[]): LedgerSection[] {
  const present = new Set(results.map(({ identity }) => identity.get('experiment')));
  const sections = papers.map((paper) => ({
    paper,
    verdicts: paper.claims
      .filter((claim) => experimentsOf(claim).every((name) => present.has(name)))
      .map((claim) => judge(claim, results)),
    experiments: [...paper.experiments]
      .filter(([name]) => present.has(name))
      .map(([name, path]) => {
        const { title = '', parameters = {} } = new SpecSource(readTextFile(path), [])
          .settings as Partial<ExperimentEntry>;
        return { name, title, parameters };
      }),
  }));
  return sections.filter(({ experiments }) => experiments.length > 0);
}

export function score(verdicts: readonly Verdict[]): string {
  const reproduced = verdicts.filter(({ isReproduced }) => isReproduced).length;
  return `${reproduced} of ${verdicts.length} claims reproduced (${Math.floor((100 * reproduced) / verdicts.length)}%)`;
}

export function verdictWord({ isReproduced }: Verdict): string {
  return isReproduced ? 'reproduced' : 'differs';
}

/** What is said beside a verdict: why it differs, and any note. */
export function remarksOn({ claim, isReproduced }: Verdict): string {
  return [isReproduced ? '' : (claim.reason ?? 'The reason is not known.'), claim.note ?? '']
    .join(' ')
    .trim();
}
