/** The ledger at a glance, for the top of each of its forms. */
import { RULES } from '../../papers/judging/conditions.js';
import { VERDICT_MEANINGS, type VerdictName } from '../../papers/judging/verdict.js';
import { score, type Entry, type LedgerSection, type Trial } from '../../papers/ledger.js';
import type { Table } from '../table.js';

const NAMES = Object.keys(VERDICT_MEANINGS) as VerdictName[];

const VERDICT_RULES = NAMES.map(
  (name) => `A claim ${name === 'differs' ? name : `is ${name}`} if ${VERDICT_MEANINGS[name]}.`,
).join(' ');

/** The paragraphs that say how claims are judged. */
export const JUDGING_RULES = [VERDICT_RULES, ...RULES];

export function summaryTable(ledger: readonly LedgerSection[]): Table {
  const judged = ledger.filter(({ verdicts }) => verdicts.length > 0);
  const all = judged.flatMap(({ verdicts }) => verdicts);
  const line = (label: string, verdicts: readonly Entry[]): string[] => [
    label,
    String(verdicts.length),
    ...NAMES.map((name) => String(verdicts.filter((one) => one.name === name).length)),
  ];
  return {
    caption: score(all),
    header: ['paper', 'claims', ...NAMES],
    firstFigure: 1,
    groups: [
      judged.map(({ paper, verdicts }) => line(paper.name, verdicts)),
      ...(judged.length > 1 ? [[line('all', all)]] : []),
    ],
  };
}

/** In plain words, for each paper all of whose claims are judged. */
export function summaries(ledger: readonly LedgerSection[]): { title: string; text: string }[] {
  return ledger
    .filter(
      ({ paper, verdicts }) => paper.summary !== '' && verdicts.length === paper.claims.length,
    )
    .map(({ paper }) => ({ title: `${paper.title} (${paper.name})`, text: paper.summary }));
}

export function trialInWords({
  variant: { says, tries },
  isIdea,
  gained,
  lost,
  kept,
}: Trial): string {
  const listed = (label: string, numbers: readonly number[]): string =>
    `${label}: ${numbers.join(', ') || 'none'}.`;
  if (isIdea)
    return `Without ${says}. ${listed('Claims lost', lost)} ${listed('Claims that still hold, and so do not test the idea', kept)}`;
  const picked = tries === undefined ? '' : ` This was the best of ${tries} tries.`;
  return `${says}.${picked} ${listed('Claims gained', gained)} ${listed('Claims lost', lost)}`;
}

/** How a form of the ledger writes text, and a mention of a claim. */
interface Writing {
  readonly text: (words: string) => string;
  readonly claim: (paper: string, number: number, words: string) => string;
}

const PLAIN: Writing = { text: (words) => words, claim: (_paper, _number, words) => words };

/** What holds, what the papers got wrong and what is open. Every line follows from a verdict. */
export function highlights(
  ledger: readonly LedgerSection[],
  write = PLAIN,
): { heading: string; lines: string[] }[] {
  const quoted = (
    isWanted: (entry: Entry) => boolean,
    words = ({ claim }: Entry): string => `${claim.says}.`,
  ): string[] =>
    ledger.flatMap(({ paper, verdicts }) =>
      verdicts
        .filter(isWanted)
        .map(
          (one) =>
            `${write.claim(paper.name, one.number, `${paper.name} ${one.number}`)}: ${write.text(words(one))}`,
        ),
    );
  function numbered(label: string, isWanted: (entry: Entry) => boolean): string[] {
    const lists = ledger.flatMap(({ paper, verdicts }) => {
      const numbers = verdicts
        .filter(isWanted)
        .map(({ number }) => write.claim(paper.name, number, String(number)));
      return numbers.length > 0 ? [`${paper.name} ${numbers.join(', ')}`] : [];
    });
    return lists.length > 0 ? [`${label}: ${lists.join('; ')}.`] : [];
  }
  // A flaw that was to explain our figures, and does not, is in doubt itself.
  const isFlawed = ({ name, claim: { flaw } }: Entry): boolean =>
    flaw !== undefined && (name === 'explained' || !flaw.gives);
  const isBeyondReach = ({ name, claim }: Entry): boolean =>
    name === 'inconclusive' && claim.beyondReach !== undefined;
  const isOpen = ({ name }: Entry): boolean => name === 'differs' || name === 'inconclusive';
  return [
    {
      heading: 'What holds',
      lines: [
        ...quoted(({ name, claim }) => name === 'reproduced' && claim.headline === true),
        ...numbered(
          'Only once an assumption is changed',
          (entry) => entry.name === 'explained' && !isFlawed(entry),
        ),
      ],
    },
    {
      heading: 'What the papers got wrong',
      lines: quoted(isFlawed, ({ claim }) => `${claim.says}. But: ${claim.flaw?.shows}`),
    },
    {
      heading: 'What is open',
      lines: [
        ...quoted(
          (entry) => isOpen(entry) && entry.claim.headline === true,
          ({ claim, name }) => `${claim.says} (${name}).`,
        ),
        ...numbered(
          'Inconclusive, but more work could settle it',
          (entry) => entry.name === 'inconclusive' && !isBeyondReach(entry),
        ),
        ...numbered('Inconclusive at any size that can be run', isBeyondReach),
        ...numbered('Different, for a cause that is not shown', ({ name }) => name === 'differs'),
      ],
    },
  ].filter(({ lines }) => lines.length > 0);
}
