/**
 * A query on a tree of `region-tree.ts`. Each side leads down a path to a corner: the first region
 * that reaches below the query. The answer is in the corners, their ancestors, the siblings between
 * the sides, and the descendants of those.
 */
import { lastOf } from '../../../collections/sorted.js';
import type { PageId } from '../../../storage/page.js';
import { filtering, type BlockId } from '../blocks/blocks.js';
import type { Window } from '../blocks/point.js';
import type { BlockingId } from '../blocks/vertical-blocking.js';
import type { ValueSink } from '../records/selection.js';
import type { RegionNode, RegionTrees } from './region-tree.js';
import type { SkeletonId, Turn } from './skeleton.js';

/** A turn has its sibling only if that lies between the sides. `sides` are those that still matter. */
interface Path {
  readonly turns: readonly Turn<RegionNode>[];
  readonly sides: Window;
}

export class RegionQuery {
  /** For each skeleton page that has been entered, with its pending deletes applied. */
  private readonly sinks = new Map<SkeletonId, ValueSink>();

  constructor(
    private readonly trees: RegionTrees,
    private readonly window: Window,
    private readonly sink: ValueSink,
  ) {}

  run(top: SkeletonId): void {
    const [node] = this.trees.skeleton.rootsOf(top);
    const paths = this.trace([{ node, isLeft: true }], this.window);
    for (const { turns } of paths) for (const turn of turns) this.sinkFor(turn.node);
    this.reportAncestors(paths.map(({ turns }) => turns.slice(0, -1).map((turn) => turn.node)));
    for (const { turns, sides } of paths) {
      for (const segment of this.segmentsOf(turns, (turn) => turn.node))
        this.reportSiblings(segment);
      this.reportCorner(lastOf(turns).node, sides);
    }
  }

  private trace(turns: Turn<RegionNode>[], sides: Window): Path[] {
    for (;;) {
      const { node } = lastOf(turns);
      const children =
        node.bottom >= sides.bottom ? this.trees.skeleton.childrenOf(node) : undefined;
      if (!children) return [{ turns, sides }];
      const [left, right] = children;
      if (sides.right < node.split) turns.push({ node: left, isLeft: true });
      else if (sides.left > node.split) turns.push({ node: right, isLeft: false });
      else if (sides.right === Infinity) turns.push({ node: left, sibling: right, isLeft: true });
      else if (sides.left === -Infinity) turns.push({ node: right, sibling: left, isLeft: false });
      else {
        return [
          ...this.trace([...turns, { node: left, isLeft: true }], { ...sides, right: Infinity }),
          ...this.trace([...turns, { node: right, isLeft: false }], { ...sides, left: -Infinity }),
        ];
      }
    }
  }

  /** Cuts a path where its caches end. */
  private segmentsOf<Step>(path: readonly Step[], nodeOf: (step: Step) => RegionNode): Step[][] {
    const segments: Step[][] = [];
    for (const [at, step] of path.entries()) {
      const goesOn =
        at > 0 && (this.trees.scheme.wholePath || nodeOf(path[at - 1]).page === nodeOf(step).page);
      if (goesOn) lastOf(segments).push(step);
      else segments.push([step]);
    }
    return segments;
  }

  private reportAncestors(paths: readonly RegionNode[][]): void {
    const { trees, window } = this;
    const { sides, caching } = trees.scheme;
    const scanByX = (id: PageId, sink: ValueSink): void => {
      if (sides === 2) trees.byX.scan(id as BlockId, window, sink);
      else trees.vertical.scan(id as BlockingId, window, sink);
    };
    if (!caching) {
      for (const node of new Set(paths.flat())) {
        if (trees.inner) scanByX(trees.regionPage(node).byX, this.sinkFor(node));
        else trees.byY.scan(trees.listOf(node), window, this.sinkFor(node));
      }
      return;
    }
    const segments = paths.flatMap((path) => this.segmentsOf(path, (node) => node));
    const isCovered = (node: RegionNode): boolean =>
      segments.some((segment) => segment.slice(0, -1).includes(node));
    const ends = [...new Set(segments.map(lastOf))].filter((node) => !isCovered(node));
    // The two caches on the page of the fork both hold the ancestors above it.
    const seen = new Set<number>();
    for (const node of ends) {
      const isShared = ends.some((other) => other !== node && other.page === node.page);
      const sink = this.sinkFor(node);
      scanByX(
        node.ancestors,
        isShared ? filtering(sink, (_x, _y, oid) => seen.size < seen.add(oid).size) : sink,
      );
    }
    for (const node of sides === 2 ? paths[0] : []) {
      if (node.xEdge >= window.left)
        trees.byX.scanRest(trees.regionPage(node).byX as BlockId, window, this.sinkFor(node));
    }
  }

  private reportSiblings(segment: readonly Turn<RegionNode>[]): void {
    const { trees, window } = this;
    const last = segment.findLast(({ sibling }) => sibling);
    if (!last) return;
    const siblings = segment.flatMap(({ sibling }) => sibling ?? []);
    if (!trees.scheme.caching) {
      this.reportEach(siblings);
      return;
    }
    // The tree's own root is the only node without a sibling to leave out.
    const sameSide = segment.filter(
      ({ node, isLeft }) =>
        isLeft === last.isLeft && (node.slot > 0 || trees.pager.read(node.page).roots > 1),
    );
    const skipped = sameSide.findIndex(({ sibling }) => sibling);
    const cache =
      skipped === 0
        ? last.node.siblings
        : trees.siblingTables.read(last.node.fewerSiblings)[skipped - 1].list;
    trees.byY.scan(cache, window, this.sinkFor(last.node));
    for (const sibling of siblings) {
      if (sibling.yEdge >= window.bottom)
        trees.byY.scanRest(trees.listOf(sibling), window, this.sinkFor(sibling));
      this.reportBelow(sibling);
    }
  }

  private reportEach(nodes: readonly RegionNode[]): void {
    for (const node of nodes) {
      this.trees.byY.scan(this.trees.listOf(node), this.window, this.sinkFor(node));
      this.reportBelow(node);
    }
  }

  /** Reads a region's children only if its bottom is within the query, so its own points pay for that. */
  private reportBelow(node: RegionNode): void {
    if (node.bottom >= this.window.bottom)
      this.reportEach(this.trees.skeleton.childrenOf(node) ?? []);
  }

  private reportCorner(node: RegionNode, sides: Window): void {
    const { trees } = this;
    if (!trees.inner) {
      trees.byY.scan(trees.listOf(node), sides, this.sinkFor(node));
      return;
    }
    const { inner, buffer } = trees.regionPage(node);
    new RegionQuery(
      trees.inner,
      sides,
      trees.buffers.overlay(buffer, sides, this.sinkFor(node)),
    ).run(inner);
  }

  private sinkFor({ page }: RegionNode): ValueSink {
    const { buffers, pager } = this.trees;
    const sink =
      this.sinks.get(page) ?? buffers.overlay(pager.read(page).buffer, this.window, this.sink);
    this.sinks.set(page, sink);
    return sink;
  }
}
