/** Whether a file's column names its classes or gives their ids, where a cell could be either. */
import type { Hierarchy } from '../../../indexes/classes/hierarchy.js';
import { quote } from '../../../input/messages.js';
import type { FindCell } from '../../../input/values/keys.js';
import type { PlanContext } from '../../kind.js';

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
