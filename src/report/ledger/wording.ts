/** The words that set a paper's claims apart from our own findings, in every form of the ledger. */
import type { Entry } from '../../papers/ledger.js';

export interface Wording {
  readonly headings: readonly string[];
  readonly wordOf: (entry: Entry) => string;
}

export const CLAIMS: Wording = {
  headings: ['claim', 'published', 'measured', 'verdict'],
  wordOf: ({ name }) => name,
};

/** A finding is our own, so there is nothing to reproduce. */
export const FINDINGS: Wording = {
  headings: ['finding', 'expected', 'measured', 'result'],
  wordOf: ({ name }) =>
    name === 'reproduced' ? 'holds' : name === 'inconclusive' ? name : 'fails',
};
