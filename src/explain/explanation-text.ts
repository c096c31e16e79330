/** Where an operation's pages went, as a table and as JSON. */
import { groupBy } from '../collections/maps.js';
import { sumOf } from '../collections/sum.js';
import { TABLE_PART } from '../indexes/parts/heap-table.js';
import { counted, grouped } from '../kinds/data/summary.js';
import { printable } from '../report/printable.js';
import { renderTable, type Table } from '../report/table.js';
import type { Visit } from './inspect/inspection.js';
import type { Account, Explanation } from './explain.js';

function accessesOf(visits: readonly Visit[]): { page: number; role: string; access: string }[] {
  return visits.flatMap(({ page, role, isRead, isWritten }) => [
    ...(isRead ? [{ page, role, access: 'read' }] : []),
    ...(isWritten ? [{ page, role, access: 'write' }] : []),
  ]);
}

/** The oids on the visited pages, and how many of them are in the answer. A row counts only among rows, or its object would count twice. */
export function oidsOn(visits: readonly Visit[]): Pick<Visit, 'oids' | 'useful'> {
  const inIndex = visits.filter(({ part }) => part !== TABLE_PART);
  const own = inIndex.length > 0 ? inIndex : visits;
  return {
    oids: sumOf(own.map(({ oids }) => oids)),
    useful: sumOf(own.map(({ useful }) => useful)),
  };
}

export function titleOf(run: readonly Explanation[]): string {
  const [{ subject, number }] = run;
  return `${subject}, ${run.length > 1 ? `operations ${number} to ${number + run.length - 1}` : `operation ${number}`}`;
}

export function explanationJson(run: readonly Explanation[]): string {
  const listed = run.flatMap(({ number, accounts }) =>
    accounts.map(({ index, visits }) => ({
      ...(run.length > 1 && { operation: number }),
      index,
      pages: accessesOf(visits),
    })),
  );
  return `${JSON.stringify(listed, null, 2)}\n`;
}

/** The indexes differ only in a load, which some take in bulk. */
export function operationLines({ accounts }: Explanation): string[] {
  const groups = groupBy(accounts, ({ operation }) => operation);
  return [...groups].map(([operation, own]) => {
    const results = own.find(({ fault }) => !fault)?.results;
    const whose = groups.size > 1 ? `${own.map(({ index }) => index).join(', ')}: ` : '';
    return `${whose}${operation}${results === undefined ? '' : `. The answer has ${counted(results, 'oid')}`}.`;
  });
}

export function roleTable(accounts: readonly Account[]): Table {
  const isQuery = accounts.some(({ results }) => results !== undefined);
  const hasWrites =
    !isQuery || accounts.some(({ visits }) => visits.some(({ isWritten }) => isWritten));
  function figuresOf(visits: readonly Visit[]): string[] {
    const { oids, useful } = oidsOn(visits);
    const answer =
      oids === 0 ? ['-', '-', '-'] : [oids, useful, `${Math.round((100 * useful) / oids)}%`];
    return [
      visits.filter(({ isRead }) => isRead).length,
      ...(hasWrites ? [visits.filter(({ isWritten }) => isWritten).length] : []),
      ...(isQuery ? answer : []),
    ].map(String);
  }
  const groups = accounts.map(({ index, visits }) => {
    const roles = [...groupBy(visits, ({ role }) => role)];
    return [...roles, ...(roles.length === 1 ? [] : [['in all', visits] as const])].map(
      ([role, own], at) => [at === 0 ? index : '', role, ...figuresOf(own)],
    );
  });
  const header = [
    'index',
    'role',
    'pages read',
    ...(hasWrites ? ['written'] : []),
    ...(isQuery ? ['oids on them', 'in the answer', 'share'] : []),
  ];
  return { caption: '', header, firstFigure: 2, groups };
}

export function explanationText(explanation: Explanation): string {
  const events = explanation.accounts.flatMap(({ index, events }) =>
    events.map((event) => `${index}: ${event}`),
  );
  const lines = [titleOf([explanation]), ...operationLines(explanation), ...events].map(printable);
  return `${lines.join('\n')}\n\n${renderTable(roleTable(explanation.accounts), 'table')}`;
}

/** One index's cost in a sentence. */
export function summaryOf({ visits, fault }: Account): string {
  const { oids, useful } = oidsOn(visits);
  const cost = counted(accessesOf(visits).length, 'page access', 'page accesses');
  const share =
    oids === 0
      ? ''
      : ` The answer has ${grouped(useful)} of the ${counted(oids, 'oid')} on those pages.`;
  return `${cost}.${share}${fault ? ` It is wrong. ${fault}.` : ''}`;
}
