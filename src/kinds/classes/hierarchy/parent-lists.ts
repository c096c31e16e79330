/** A cell may list several parents: "A, B", "A;B", "A|B", "A B", {A,B}, ["A","B"] or ['A', 'B']. */

const BRACKETED = /^\{(.*)\}$|^\[(.*)\]$/s;
const MARKS = [';', '|', ','];
const ITEM = /\s*(?:"((?:[^"\\]|\\.)*)"|'((?:[^'\\]|\\.)*)'|([^,]+))\s*(?:,|$)/g;

/** A name may hold any of these marks, so a cell is cut only where that finds known classes. */
export function parentsIn(cell: string, isKnown: (id: string) => boolean): string[] {
  if (cell === '') return [];
  if (isKnown(cell)) return [cell];
  if (BRACKETED.test(cell)) return bracketedItems(cell);
  const cuts = [...MARKS, /\s+/].map((mark) => cutAt(mark, cell));
  // Spaces part too many things that are no list, so every word must be a class.
  return (
    cuts.find((items) => items.every(isKnown)) ??
    cuts.slice(0, -1).find((items) => items.some(isKnown)) ?? [cell]
  );
}

/** Whether a cell that should name one class lists several. */
export function isList(cell: string, isKnown: (name: string) => boolean): boolean {
  if (BRACKETED.test(cell))
    return bracketedItems(cell).filter((item) => /\p{L}/u.test(item) || isKnown(item)).length > 1;
  return MARKS.map((mark) => cutAt(mark, cell)).some(
    (items) => items.length > 1 && items.every(isKnown),
  );
}

function cutAt(mark: string | RegExp, cell: string): string[] {
  return cell.split(mark).flatMap((item) => item.trim() || []);
}

function bracketedItems(cell: string): string[] {
  return [...cell.slice(1, -1).matchAll(ITEM)]
    .map(
      (match: (string | undefined)[]) =>
        (match[1] ?? match[2])?.replace(/\\(.)/g, '$1') ?? match[3]?.trim() ?? '',
    )
    .filter((item) => item !== '');
}
