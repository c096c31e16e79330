/**
 * The skeletal B-tree (Ramaswamy 1995, section 6.1): a binary tree whose nodes are packed into pages
 * by subtrees, so that one page takes a search down O(log B) levels.
 *
 *     page: link, fields...; link, fields...; ...      its one or two roots first
 *
 * 1. A node has two children or none, and they are on one page. So a page below the top has two
 *    roots, and a node's sibling never costs a read.
 * 2. A link is 0 for a leaf, the slot of the left child, or the negated page of the children. Only
 *    the last sort takes room: the others follow from the page's shape.
 */
import { capacityBytes, requireRoom } from '../../../storage/layout.js';
import { NO_PAGE, type PageId } from '../../../storage/page.js';
import type { Pager } from '../../../storage/pager.js';
import { pointerTo, type Cell, type Pointer } from '../../page-view.js';
import { rowViewer } from '../blocks/row-view.js';

export interface SkeletonPage {
  cells: number[];
  roots: number;
  /** In the header, for a structure that takes updates. */
  buffer: PageId;
  book: PageId;
  updates: number;
}

export type SkeletonId = PageId<SkeletonPage>;

export type SkeletonNode<Fields> = Fields & {
  page: SkeletonId;
  slot: number;
  readonly link: number;
};

export type Pair<Item> = readonly [Item, Item];

/** A node in memory. Its children may be on a page that is written already. */
export interface Draft<Self> {
  readonly children?: Pair<Self> | SkeletonId;
}

/** A step down a tree: to a node, past its sibling. */
export interface Turn<Node> {
  readonly node: Node;
  readonly sibling?: Node;
  readonly isLeft: boolean;
}

export interface Writing<Node, Fields> {
  /** `path` leads to the node, and is on the node's page from `start`. An exit has no child there. */
  fieldsOf(path: readonly Turn<Node>[], start: number, isExit: boolean): Fields;
  /** Hears of a page's nodes, by slot. */
  written?(page: SkeletonPage, nodes: readonly Node[]): void;
}

export function turnsTo<Node>(nodes: readonly Node[]): Turn<Node>[] {
  return nodes.map((node, at) => ({
    node,
    sibling: nodes.length === 2 ? nodes[1 - at] : undefined,
    isLeft: at === 0,
  }));
}

export class Skeleton<Fields extends Record<keyof Fields, number>> {
  /** The levels of the binary tree on one page. */
  readonly levels: number;
  private readonly fields: (keyof Fields)[];
  private readonly rowAt: (cells: number[], start: number) => SkeletonNode<Fields>;
  private readonly nodeBytes: number;
  private readonly measure = ({ cells }: SkeletonPage): number => {
    const { pageHeader, pointer } = this.pager.settings.layout;
    const links = cells.filter((_, cell) => cell % (this.fields.length + 1) === 0);
    return (
      pageHeader + links.length * this.nodeBytes + links.filter((link) => link < 0).length * pointer
    );
  };

  constructor(
    private readonly pager: Pager,
    widths: Record<keyof Fields, number>,
    mostLevels = Infinity,
  ) {
    this.fields = Object.keys(widths) as (keyof Fields)[];
    this.rowAt = rowViewer<SkeletonNode<Fields>>(['link', ...this.fields]);
    this.nodeBytes = this.fields.reduce((bytes, field) => bytes + widths[field], 0);
    const bytesFor = (levels: number): number =>
      (2 ** (levels + 1) - 2) * this.nodeBytes + 2 ** levels * pager.settings.layout.pointer;
    requireRoom(pager.settings, 'two nodes of a skeletal B-tree', bytesFor(1));
    this.levels = 1;
    while (this.levels < mostLevels && bytesFor(this.levels + 1) <= capacityBytes(pager.settings))
      this.levels++;
  }

  /** The top page takes the levels that are left over, so that the many pages at the bottom are full. */
  writeTree<Node extends Draft<Node>>(
    root: Node,
    writing: Writing<Node, Fields>,
    into?: SkeletonId,
  ): SkeletonId {
    const heightOf = ({ children }: Node): number =>
      1 + (typeof children === 'object' ? Math.max(...children.map(heightOf)) : 0);
    return this.write([root], writing, into, ((heightOf(root) - 1) % this.levels) + 1);
  }

  /** Writes a page, or rewrites one, and the pages for all drafts below it. */
  write<Node extends Draft<Node>>(
    roots: readonly Node[],
    writing: Writing<Node, Fields>,
    into?: SkeletonId,
    levels = this.levels,
    above: readonly Turn<Node>[] = [],
  ): SkeletonId {
    const paths = turnsTo(roots).map((turn) => [...above, turn]);
    const cells: number[] = [];
    const nodes: Node[] = [];
    for (const path of paths) {
      const { node } = path[path.length - 1];
      const { children } = node;
      let link = 0;
      if (typeof children === 'number') link = 0 - children;
      else if (children && path.length - above.length === levels)
        link = 0 - this.write(children, writing, undefined, this.levels, path);
      else if (children) link = paths.push(...turnsTo(children).map((turn) => [...path, turn])) - 2;
      const fields = writing.fieldsOf(path, above.length, link <= 0);
      cells.push(link);
      for (const field of this.fields) cells.push(fields[field]);
      nodes.push(node);
    }
    const id =
      into ??
      this.pager.allocate<SkeletonPage>(
        { cells, roots: 0, buffer: NO_PAGE, book: NO_PAGE, updates: 0 },
        this.measure,
      );
    const page = Object.assign(this.pager.write(id), { cells, roots: roots.length });
    writing.written?.(page, nodes);
    return id;
  }

  rootsOf(page: SkeletonId): SkeletonNode<Fields>[] {
    return this.pager.read(page).roots === 1
      ? [this.nodeAt(page, 0)]
      : [this.nodeAt(page, 0), this.nodeAt(page, 1)];
  }

  /** By slot, so a parent comes before its children. */
  nodesOf(page: SkeletonId): SkeletonNode<Fields>[] {
    const length = this.pager.read(page).cells.length / (this.fields.length + 1);
    const nodes: SkeletonNode<Fields>[] = [];
    for (let slot = 0; slot < length; slot++) nodes.push(this.nodeAt(page, slot));
    return nodes;
  }

  childrenOf({ page, link }: SkeletonNode<Fields>): Pair<SkeletonNode<Fields>> | undefined {
    if (link === 0) return undefined;
    const [id, slot] = link < 0 ? [-link as SkeletonId, 0] : [page, link];
    return [this.nodeAt(id, slot), this.nodeAt(id, slot + 1)];
  }

  /** In pages. */
  height(page: SkeletonId): number {
    return 1 + Math.max(0, ...this.pagesBelow(page).map((below) => this.height(below)));
  }

  /** The pages that a page's links lead to. */
  pagesBelow(page: SkeletonId): SkeletonId[] {
    return this.nodesOf(page).flatMap(({ link }) => (link < 0 ? [-link as SkeletonId] : []));
  }

  /** A cell for each node, in the order of their slots. The nodes of a page are numbered from 1. */
  view(
    id: SkeletonId,
    cellOf: (node: SkeletonNode<Fields>) => Required<Omit<Cell, 'guide'>>,
    headerOf?: (page: SkeletonPage) => Pointer[],
  ): Pointer {
    return pointerTo(id, (page) => ({
      role: 'skeletal node',
      cells: this.nodesOf(id).map((node) => {
        const { slot, link } = node;
        const { lines, pointers } = cellOf(node);
        const below = link < 0 ? [this.view(-link as SkeletonId, cellOf, headerOf)] : [];
        const name = `node ${slot + 1}${link > 0 ? ` → ${link + 1}, ${link + 2}` : ''}`;
        return { lines: [name, ...lines], pointers: [...pointers, ...below] };
      }),
      pointers: headerOf?.(page),
    }));
  }

  private nodeAt(page: SkeletonId, slot: number): SkeletonNode<Fields> {
    const node = this.rowAt(this.pager.read(page).cells, slot * (this.fields.length + 1));
    node.page = page;
    node.slot = slot;
    return node;
  }
}
