/**
 * The cost formulas of Lee, Chang and Yang (section 4), under the paper's names. It prints them for
 * the full index. Those for the other organisations are derived here, in its terms:
 *
 *     multiindex    the records of FX(i, i)            an update of step i modifies FX(i, i)
 *     nested index  the records of FX(1, n)            two forward traversals, one backward, and the index
 *     path index    K(1, n) m(1) n UIDL + kl + ol      two forward traversals, and the index
 *
 * K(1, n) is the product of K(1) to K(n). A record never lists more objects than their class has.
 */
import { sumOf } from '../../../collections/sum.js';
import type { Segment } from '../../../indexes/paths/configuration.js';
import { stepsBetween, subpathsWithin } from '../../../indexes/paths/path.js';
import { capacityBytes, type StorageSettings } from '../../../storage/layout.js';
import type { PathScenario, StepStatistics } from '../scenario.js';

/** How full a B+-tree's nodes are after random inserts. */
const OCCUPANCY = Math.LN2;

/** One B+-tree, by its records. */
interface Tree {
  /** h: the levels above the leaves. */
  readonly h: number;
  /** np: the pages of one record. */
  readonly np: number;
  /** pl: the chance that two values are on different leaves. */
  readonly pl: number;
  /** LP + NLP. */
  readonly pages: number;
}

export class CostModel {
  private readonly f: number;
  private readonly known = new Map<number, Tree>();

  constructor(
    private readonly scenario: Omit<PathScenario, 'steps'>,
    private readonly storage: StorageSettings,
  ) {
    const { key, pointer } = storage.layout;
    this.f =
      scenario.model?.fanout ??
      Math.max(2, Math.floor((OCCUPANCY * capacityBytes(storage)) / (key + pointer)));
  }

  /** The part of a query on C(i) and A(j) that falls in one subpath. */
  retrieval({ index, first, last }: Segment, i: number, j: number): number {
    const [from, to] = [Math.max(i, first), Math.min(j, last)];
    if (from > to) return 0;
    const lookups = (attribute: number): number =>
      this.scenario.model?.lookups === 'each-index' ? 1 : this.found(attribute + 1, j);
    if (index === 'multiindex') return sum(from, to, (r) => lookups(r) * RC(this.FX(r, r)));
    if (index !== 'full-index' && (from > first || to < last)) {
      return sum(from, to, (r) => this.backward(r, this.found(r + 1, j)));
    }
    return lookups(to) * RC(index === 'path-index' ? this.PX(first, last) : this.FX(from, to));
  }

  /** U(i) for an update, and otherwise I(i) = D(i), for a step within the subpath. */
  maintenance({ index, first, last }: Segment, i: number, isUpdate: boolean): number {
    const modify = (tree: Tree): number => (isUpdate ? CBM(tree) : CO(tree));
    if (index === 'multiindex') return modify(this.FX(i, i));
    if (index === 'full-index') {
      const other = (m: number, k: number): number => CBM(this.FX(m, k)) + 2 * RC(this.FX(k, k));
      return (
        modify(this.FX(i, i)) +
        sum(first, i - 1, (m) => sum(i, last, (k) => other(m, k))) +
        sum(i + 1, last, (m) => other(i, m))
      );
    }
    const forward = (isUpdate ? 2 : 1) * sum(i + 1, last, (r) => this.objectAccess(r));
    if (index === 'path-index') return forward + modify(this.PX(first, last));
    const backward = sum(first, i - 1, (r) => this.backward(r, this.found(r + 1, i - 1)));
    return forward + backward + modify(this.FX(first, last));
  }

  /** SC, and the tallest tree. */
  size({ index, first, last }: Segment): { pages: number; height: number } {
    let trees = [index === 'path-index' ? this.PX(first, last) : this.FX(first, last)];
    if (index === 'multiindex') trees = stepsBetween(first, last).map((i) => this.FX(i, i));
    if (index === 'full-index')
      trees = subpathsWithin(first, last).map(({ step, to }) => this.FX(step, to));
    return {
      pages: sumOf(trees.map(({ pages }) => pages)),
      height: Math.max(...trees.map(({ h }) => h + 1)),
    };
  }

  /** The objects of C(i) that reach one value of A(j): K(i, j) m(i). Past A(j), that value alone. */
  found(i: number, j: number): number {
    return i > j ? 1 : Math.min(this.at(i).referrers, this.K(i, j) * this.at(i).setSize);
  }

  private K(i: number, j: number): number {
    let product = 1;
    for (let r = i; r <= j; r++) product *= this.at(r).sharing;
    return product;
  }

  private FX(i: number, j: number): Tree {
    const place = i * (this.scenario.names.length + 1) + j;
    const tree = this.known.get(place) ?? this.tree(this.found(i, j), j);
    this.known.set(place, tree);
    return tree;
  }

  /** A path index's record has an oid for each class of each instantiation. */
  private PX(i: number, j: number): Tree {
    return this.tree(this.found(i, j) * (j - i + 1), j);
  }

  private tree(oids: number, j: number): Tree {
    const { pageSize: PS, layout } = this.storage;
    const { oid: UIDL, key: kl, counter: ol, pointer: pp } = layout;
    const D = this.at(j).values;
    const bytes = oids * UIDL + kl + ol;
    const XF = bytes <= PS ? bytes : bytes + Math.ceil(bytes / PS) * (UIDL + pp);
    const [np, perPage] = [Math.ceil(XF / PS), Math.floor(PS / XF)];
    const LP = XF <= PS ? Math.ceil(D / perPage) : D * np;
    let NLP = 0;
    for (let level = Math.min(D, LP); NLP === 0 || level >= this.f; NLP += level)
      level = Math.ceil(level / this.f);
    // The printed pl is negative where all records fit one leaf.
    const pl = XF > PS ? 1 : Math.max(0, 1 - (perPage - 1) / Math.max(1, D - 1));
    return { h: this.levels(D), np, pl, pages: LP + NLP };
  }

  /** Finding the objects of C(i) that refer to some values: by reverse references, or by a scan. */
  private backward(i: number, values: number): number {
    const { reverseReferences, names, objectBytes } = this.scenario;
    if (reverseReferences && i < names.length) return values * this.objectAccess(i + 1);
    const { objects, setSize } = this.at(i);
    return Math.ceil(
      (objects * (objectBytes + (1 + setSize) * this.storage.layout.oid)) / this.storage.pageSize,
    );
  }

  /** Fetching one object of C(i) by its oid, priced as a lookup in a B+-tree. */
  private objectAccess(i: number): number {
    return this.levels(this.at(i).objects) + 1;
  }

  /** The logarithm to the base f, rounded up, without floating point. */
  private levels(keys: number): number {
    let levels = 0;
    for (let reach = 1; reach < keys; reach *= this.f) levels++;
    return levels;
  }

  private at(i: number): StepStatistics {
    return this.scenario.statistics[i - 1];
  }
}

/** Reading one record. */
function RC({ h, np }: Tree): number {
  return h + np;
}

/** Finding, reading and writing the page of one entry. */
function CO({ h, np }: Tree): number {
  return h + 2 + (np - 1) / np;
}

/** Moving an entry from one record to another. */
function CBM(tree: Tree): number {
  return CO(tree) * (1 + tree.pl);
}

function sum(first: number, last: number, term: (at: number) => number): number {
  let total = 0;
  for (let at = first; at <= last; at++) total += term(at);
  return total;
}
