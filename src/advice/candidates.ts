/** The indexes that are to run, each once, under a label of its own. */
import { type IndexChoice, labelOf } from '../indexes/contract.js';
import { hashOf } from '../input/hash.js';
import type { Proposal } from './tuner.js';

export interface Candidate extends Omit<Proposal, 'choice' | 'parts'> {
  readonly choice: IndexChoice;
  readonly role: 'usual' | 'untuned' | 'tuned';
  /** What decides a tie between designs of one size. */
  readonly complexity: number;
  /** 1 once it has run in the final. */
  readonly round: number;
}

export class Candidates {
  private readonly identities = new Set<string>();
  private readonly labels = new Set<string>();

  constructor(private readonly usual: readonly string[]) {}

  /** Returns those that are new. The first to ask for a label keeps it. */
  addUntuned(choices: readonly IndexChoice[]): Candidate[] {
    return choices.flatMap((choice) => {
      const label = labelOf(choice);
      const isUsual = this.usual.includes(label) && !this.labels.has(label);
      return this.add({
        choice,
        label,
        role: isUsual ? 'usual' : 'untuned',
        complexity: isUsual ? 0 : 1,
        round: 0,
      });
    });
  }

  addTuned(proposals: readonly Proposal[]): Candidate[] {
    return proposals.flatMap(({ parts = 0, ...proposal }) =>
      this.add({
        ...proposal,
        label: labelFor(proposal),
        role: 'tuned',
        complexity: 2 + parts,
        round: 0,
      }),
    );
  }

  private add(candidate: Candidate): Candidate[] {
    const choice = { ...candidate.choice, label: undefined, until: undefined };
    const identity = JSON.stringify(
      Object.entries(choice)
        .filter(([, value]) => value !== undefined)
        .sort(),
    );
    if (this.identities.has(identity)) return [];
    let { label } = candidate;
    for (let number = 2; this.labels.has(label); number++) label = `${candidate.label}-v${number}`;
    this.identities.add(identity);
    this.labels.add(label);
    return [{ ...candidate, label, choice: { ...choice, label } }];
  }
}

/** A count of trees or groups does not say which they are, so a mark of the whole design follows it. */
function labelFor({ label, choice }: Pick<Proposal, 'label' | 'choice'>): string {
  const isCounted = /\d-(trees?|groups?|parts?|subpaths?)$/.test(label);
  return isCounted ? `${label}-${hashOf(JSON.stringify(choice)).slice(0, 4)}` : label;
}
