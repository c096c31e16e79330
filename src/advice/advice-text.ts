import { Document, isCollection, visit } from 'yaml';
import * as z from 'zod';
import type { IndexChoice } from '../indexes/contract.js';
import { kindNamed } from '../kinds/all.js';
import { printable } from '../report/printable.js';
import { renderTable } from '../report/table.js';
import { labelOf } from '../spec/index-choices.js';
import type { Contest, Entrant } from './advise.js';

/** An entry for `indexes`, without its label and the options that are at their defaults. */
function entryOf(kind: string, choice: IndexChoice): object | string {
  const type = kindNamed(kind).indexes.find(({ name }) => name === choice.index);
  const defaults: Record<string, unknown> = z.object(type?.options ?? {}).parse({});
  const own = Object.entries(choice).filter(
    ([key, value]) => key !== 'label' && value !== defaults[key],
  );
  return own.length === 1 ? choice.index : Object.fromEntries(own);
}

export function adviceJson({ plan }: Contest, ranking: readonly Entrant[]): string {
  const entries = ranking.map(({ choice, diskIo, accesses, lowerBound, pages, fits }) => ({
    label: labelOf(choice),
    entry: entryOf(plan.builds[0].kind, choice),
    disk_io: diskIo,
    page_accesses: accesses,
    lower_bound: lowerBound,
    index_pages: pages,
    fits,
  }));
  return `${JSON.stringify(entries, null, 2)}\n`;
}

export function adviceText({ plan, usual }: Contest, ranking: readonly Entrant[]): string {
  const lines = ranking.map(({ choice, diskIo, accesses, pages, fits }, at) => [
    fits ? String(at + 1) : 'too large',
    labelOf(choice),
    diskIo.toFixed(2),
    accesses.toFixed(2),
    String(pages),
  ]);
  const table = renderTable(
    {
      caption: `${plan.name}: weighted mean for an operation`,
      header: ['rank', 'index', 'disk I/O', 'page accesses', 'pages'],
      firstFigure: 2,
      groups: [lines],
    },
    'table',
  );
  const [winner] = ranking;
  if (!winner.fits) return table;
  const common = ranking.find(({ choice }) => labelOf(choice) === usual);
  const untuned = winner.isTuned
    ? ranking.find(({ isTuned, fits }) => !isTuned && fits)
    : undefined;
  const findings = [
    `The winner is ${labelOf(winner.choice)}.`,
    ...[...new Set([common, untuned])].flatMap((rival) => {
      if (!rival || rival === winner) return [];
      const roles = [
        rival === common && 'the usual choice',
        rival === untuned && 'the best without tuning',
      ];
      return `It needs ${gain(winner, rival)} ${labelOf(rival.choice)}, ${roles.filter(Boolean).join(' and ')}.`;
    }),
    `Its page accesses are ${(winner.accesses / winner.lowerBound).toFixed(1)} times the lower bound.`,
  ];
  return `${table}\n${findings.map(printable).join('\n')}\n\n${specLines(entryOf(plan.builds[0].kind, winner.choice))}`;
}

function gain({ diskIo }: Entrant, rival: Entrant): string {
  if (diskIo === rival.diskIo) return 'the same disk I/O as';
  if (diskIo > rival.diskIo) return 'more disk I/O, but fewer pages, than';
  return `${(100 * (1 - diskIo / rival.diskIo)).toFixed(1)}% less disk I/O than`;
}

/** Each list of classes, and each subpath, on one line. */
function specLines(entry: object | string): string {
  const document = new Document({ indexes: [entry] }, { aliasDuplicateObjects: false });
  visit(document, {
    Collection(_, node, ancestors) {
      if (ancestors.filter(isCollection).length > 3) node.flow = true;
    },
  });
  return document.toString({ flowCollectionPadding: false, lineWidth: 100 });
}
