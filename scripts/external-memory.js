// Sorting and dividing points with a memory of 2B of their pages, for rebuilds.js.
import assert from 'node:assert/strict';

const fromLeft = (one, other) => one.x - other.x || one.oid - other.oid;
const fromTop = (one, other) => other.y - one.y || other.oid - one.oid;

/** A file is a list of pages of B points. Each page that is read or written is a transfer. */
export class ScratchDisk {
  transfers = 0;

  constructor(B) {
    this.B = B;
    this.memoryPages = 2 * B;
    this.memoryPoints = 2 * B * B;
  }

  write(points) {
    const pages = [];
    for (const point of points) {
      if (pages.length === 0 || pages.at(-1).length === this.B) {
        pages.push([]);
        this.transfers++;
      }
      pages.at(-1).push(point);
    }
    return pages;
  }

  *read(pages) {
    for (const page of pages) {
      this.transfers++;
      yield* page;
    }
  }

  /** A merge sort by x. Its last merge is not written, but streams to the caller. */
  sort(points) {
    const ways = this.memoryPages - 1;
    let runs = batches(points, this.memoryPoints).map((run) => this.write(run.sort(fromLeft)));
    while (runs.length > ways)
      runs = batches(runs, ways).map((some) => (some[1] ? this.write(this.merge(some)) : some[0]));
    return this.merge(runs);
  }

  *merge(runs) {
    const streams = runs.map((run) => this.read(run));
    const heads = streams.map((stream) => stream.next().value);
    while (heads.length > 0) {
      const first = heads.reduce(
        (best, head, at) => (fromLeft(head, heads[best]) < 0 ? at : best),
        0,
      );
      yield heads[first];
      heads[first] = streams[first].next().value;
      if (heads[first]) continue;
      heads.splice(first, 1);
      streams.splice(first, 1);
    }
  }

  /**
   * Divides a stream of points, from the left, among `nodes` and their descendants. Each node is one
   * that the real structure built, as its `points` and `children`. Only their numbers steer the
   * division, and each node must come out with the same points.
   */
  divide(stream, nodes) {
    const files = nodes.map((node) => this.spool(stream, node));
    assert(stream.next().done, 'the nodes take all the points');
    for (const { node, pages, lowestKept } of files) {
      const points = this.read(pages);
      if (!lowestKept) {
        assert(sameOids([...points], node.points), 'a small subtree gets its points');
        continue;
      }
      const kept = [];
      const rest = (function* () {
        for (const point of points) {
          if (fromTop(point, lowestKept) <= 0) kept.push(point);
          else yield point;
        }
      })();
      this.divide(rest, node.children);
      // They cannot stay in memory while the children are built.
      assert.equal([...this.read(this.write(kept))].length, keptBy(node));
    }
  }

  /** Writes a node's share of a stream. If that exceeds the memory, it also finds the node's bottom. */
  spool(stream, node) {
    const count = node.points.length > this.memoryPoints ? keptBy(node) : 0;
    assert(2 * count <= this.memoryPoints, "a node's highest points fit beside its parent's");
    const highest = [];
    function* share() {
      for (let left = node.points.length; left > 0; left--) {
        const point = stream.next().value;
        if (count > 0) keepHighest(highest, point, count);
        yield point;
      }
    }
    return { node, pages: this.write(share()), lowestKept: highest.at(-1) };
  }
}

function keepHighest(highest, point, count) {
  let [low, high] = [0, highest.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (fromTop(highest[middle], point) < 0) low = middle + 1;
    else high = middle;
  }
  highest.splice(low, 0, point);
  if (highest.length > count) highest.pop();
}

const keptBy = ({ points, children }) =>
  children.reduce((rest, child) => rest - child.points.length, points.length);

const sameOids = (these, those) =>
  these.length === those.length && these.every(({ oid }, at) => oid === those[at].oid);

const batches = (items, size) =>
  Array.from({ length: Math.ceil(items.length / size) }, (_, at) =>
    items.slice(at * size, (at + 1) * size),
  );
