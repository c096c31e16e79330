/** Describes a module's pages: in its own words if it has `describe`, and else by their fields. */
import {
  cellFor,
  pointerTo,
  type Cell,
  type PageView,
  type Pointer,
} from '../../indexes/page-view.js';
import type { PageId } from '../../storage/page.js';
import type { Pager } from '../../storage/pager.js';
import type { PageDescription } from './types.js';

export function moduleView(
  pager: Pager,
  ids: readonly PageId[],
  describe?: (page: object, id: number) => PageDescription,
): Pointer[] {
  if (!describe) return ids.map((id) => pointerTo(id, plainView));
  const described = new Map(ids.map((id) => [id, checked(describe(pager.read(id), id))]));
  const pointerFor = (id: PageId): Pointer =>
    pointerTo(id, (): PageView => {
      const { role, cells, pointers, oids } = described.get(id) ?? checked({ role: 'page' });
      const missing = pointers.find((other) => other !== 0 && !described.has(other as PageId));
      if (missing !== undefined)
        throw new Error(`describe says that page ${id} points to ${missing}, which is no page`);
      return {
        role,
        cells: cellsOf(cells, oids),
        pointers: (pointers as PageId[]).map(pointerFor),
      };
    });
  const targets = new Set([...described.values()].flatMap(({ pointers }) => pointers));
  // The roots first. The others follow, for the sake of any that lie on a cycle.
  return ids
    .toSorted((one, other) => Number(targets.has(one)) - Number(targets.has(other)))
    .map(pointerFor);
}

function cellsOf(texts: readonly string[], oids: readonly number[]): Cell[] {
  const lineOf = (oid: number): Cell['lines'][number] => ({ text: `#${oid}`, oids: [oid] });
  if (texts.length === oids.length)
    return texts.map((text, at) => ({ lines: [text, lineOf(oids[at])] }));
  return [
    ...texts.map((text) => cellFor(text)),
    ...(oids.length > 0 ? [{ lines: oids.map(lineOf) }] : []),
  ];
}

/** A copy, since the arrays may be the page's own. */
function checked(description: Partial<PageDescription> | undefined): {
  role: string;
  cells: string[];
  pointers: number[];
  oids: number[];
} {
  const { role, cells = [], pointers = [], oids = [] } = description ?? {};
  if (typeof role !== 'string' || role === '')
    throw new Error('describe must return a "role", as text');
  return {
    role,
    cells: Array.from(cells, String),
    pointers: Array.from(pointers),
    oids: Array.from(oids),
  };
}

function plainView(page: object): PageView {
  const data = (): Cell[] =>
    Object.entries(page).map(([name, value]: [string, unknown]) => ({
      lines: [
        name,
        ...(typeof value === 'object'
          ? Array.from((value ?? []) as ArrayLike<unknown>)
          : [value]
        ).map(String),
      ],
    }));
  return { role: 'page', data };
}
