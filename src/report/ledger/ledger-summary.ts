/** The ledger at a glance, for the top of each of its forms. */
import { RULES } from '../../papers/judging/conditions.js';
import { VERDICT_MEANINGS, type VerdictName } from '../../papers/judging/verdict.js';
import { score, type Entry, type LedgerSection } from '../../papers/ledger.js';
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

/** What holds, what the papers got wrong and what is open. Every line follows from a verdict. */
export function highlights(
  ledger: readonly LedgerSection[],
): { heading: string; lines: string[] }[] {
  const quoted = (
    isWanted: (entry: Entry) => boolean,
    words = ({ claim }: Entry): string => `${claim.says}.`,
  ): string[] =>
    ledger.flatMap(({ paper, verdicts }) =>
      verdicts.filter(isWanted).map((one) => `${paper.name} ${one.number}: ${words(one)}`),
    );
  function numbered(label: string, isWanted: (entry: Entry) => boolean): string[] {
    const lists = ledger.flatMap(({ paper, verdicts }) => {
      const numbers = verdicts.filter(isWanted).map(({ number }) => number);
      return numbers.length > 0 ? [`${paper.name} ${numbers.join(', ')}`] : [];
    });
    return lists.length > 0 ? [`${label}: ${lists.join('; ')}.`] : [];
  }
  const isSlip = ({ name, claim }: Entry): boolean =>
    name === 'explained' && 'test' in (claim.cause ?? {});
  const isOpen = ({ name }: Entry): boolean => name === 'differs' || name === 'inconclusive';
  return [
    {
      heading: 'What holds',
      lines: [
        ...quoted(({ name, claim }) => name === 'reproduced' && claim.headline === true),
        ...numbered(
          'Only once an assumption is changed',
          (entry) => entry.name === 'explained' && !isSlip(entry),
        ),
      ],
    },
    {
      heading: 'What the papers got wrong',
      lines: quoted(isSlip, ({ claim, why }) => `${claim.says}. But: ${why}`),
    },
    {
      heading: 'What is open',
      lines: [
        ...quoted(
          (entry) => isOpen(entry) && entry.claim.headline === true,
          ({ claim, name }) => `${claim.says} (${name}).`,
        ),
        ...numbered('Inconclusive', ({ name }) => name === 'inconclusive'),
        ...numbered('Different, for a cause that is not shown', ({ name }) => name === 'differs'),
      ],
    },
  ].filter(({ lines }) => lines.length > 0);
}
