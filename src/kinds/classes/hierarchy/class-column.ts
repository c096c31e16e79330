/** What the cells of a column of classes hold: names, ids, or lists of several. */
import type { Hierarchy } from '../../../indexes/classes/hierarchy.js';
import { quote } from '../../../input/messages.js';
import type { FindCell } from '../../../input/values/keys.js';
import type { PlanContext } from '../../kind.js';
import { isList } from './parent-lists.js';

/** A data frame writes a column of ids that has a null in it as 1.0, 2.0 and so on. */
export function wholeId(text: string): string {
  return text.replace(/^(-?\d+)\.0$/, '$1');
}

/** Returns what turns a cell of the column into the text to look up in the hierarchy. */
export function classSpeller(
  { ids }: Hierarchy,
  findCell: FindCell,
  path: string,
  context: Pick<PlanContext, 'note'>,
): (cell: string) => string {
  const asWritten = (cell: string): string => cell;
  const names = new Map([...(ids ?? [])].map(([name, id]) => [id, name]));
  const byId = (cell: string): string | undefined => names.get(wholeId(cell.normalize()));
  const isName = (cell: string): boolean => ids?.has(cell.normalize()) ?? false;
  const isTwofold = (cell: string): boolean => isName(cell) && (byId(cell) ?? cell) !== cell;
  // Each look at the column costs a pass over the file.
  const twofold = [...names.keys()].some(isTwofold) ? findCell(isTwofold) : undefined;
  if (twofold === undefined) return asWritten;
  const areIds = findCell((cell) => cell !== '' && byId(cell) === undefined) === undefined;
  const areNames = findCell((cell) => cell !== '' && !isName(cell)) === undefined;
  if (areIds && !areNames) return (cell) => byId(cell) ?? cell;
  if (areIds || !areNames)
    context.note(
      `${path}: ${quote(twofold)} is taken as a name, but is also the id of ${quote(byId(twofold) ?? '')}`,
    );
  return asWritten;
}

export const ONE_CLASS_EACH =
  'An object has one class. Keep one in each cell, or give the object a row for each class, with an oid of its own';

/** Whether a cell of the column lists classes. A path counts as one if its top is. */
export function listsClasses(cell: string, hierarchy: Hierarchy, separator?: string): boolean {
  const mark = separator?.trim() ?? '';
  const topOf = (item: string): string =>
    (mark === '' ? item : (item.split(mark).find(Boolean) ?? item)).trim();
  // The separator itself parts no list.
  const text = /^[,;|]$/.test(mark) ? cell.replaceAll(mark, ' ') : cell;
  return isList(
    text,
    (item) => (hierarchy.find(item) ?? hierarchy.find(topOf(item))) !== undefined,
  );
}
