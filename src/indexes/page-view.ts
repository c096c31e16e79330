/**
 * How a structure describes its pages to `explain`. It hands over pointers to its roots, and each
 * pointer says how to describe the page that it leads to. Nothing here runs in a benchmark.
 */
import { listOf } from '../input/messages.js';
import type { Page, PageId } from '../storage/page.js';

/** The user's words for what an index holds as numbers. */
export interface Names {
  readonly classes: readonly string[];
  /** `axis` is 1 for a point's y. On a path it is the step of the attribute, or 0 for the first class. */
  key(key: number, axis?: number): string;
}

export interface PageView {
  /** In the paper's word. */
  readonly role: string;
  /** Tells it from others of its role. */
  readonly title?: string;
  readonly cells?: readonly Cell[];
  /** Further cells, which have no pointers. They are made only for a page that is shown. */
  readonly data?: () => Cell[];
  /** Those of the page's header. */
  readonly pointers?: readonly Pointer[];
  /** In a list that is linked both ways. It is not drawn. */
  readonly previous?: PageId;
}

/** An entry of a page. */
export interface Cell {
  readonly lines: readonly Line[];
  readonly pointers?: readonly Pointer[];
  readonly guide?: Guide;
}

/** What a search compares its key with, so that a step can give its reason. */
export type Guide =
  /** The directory of a record that is longer than a page. */
  | { readonly type: 'directory' }
  | {
      readonly type: 'child';
      readonly from: number;
      readonly below: number;
      readonly hasBit?: (classId: number) => boolean;
    }
  /** With `isRange`, it stands for all keys up to the next record's. */
  | { readonly type: 'record'; readonly key: number; readonly isRange?: boolean }
  | {
      readonly type: 'link';
      readonly least: number;
      readonly greatest: number;
      readonly classId: number;
      readonly isSearched: boolean;
    };

export type Line = string | OidLine;

/** A line that stands for objects, which a query might report. */
export interface OidLine {
  readonly text: string;
  readonly oids: readonly number[];
  /** On a path, the step of each one's class. */
  readonly steps?: readonly number[];
}

export interface Pointer {
  /** `NO_PAGE` is left out. */
  readonly id: PageId;
  /** Absent if another pointer describes the page. Every page must have one that does. */
  readonly view?: (page: Page) => PageView;
  /** Without it, the page lies below. `next` is its neighbour, and `link` is in another tree. */
  readonly way?: 'next' | 'link';
  /** It is kept up to date, but no operation goes this way. */
  readonly isNeverFollowed?: boolean;
  /** Names the tree or chain that starts there. */
  readonly part?: string;
  /** Where several chains lie under one tree: which of them, from 0. */
  readonly lane?: number;
  /** On a root whose guides hold other numbers than the keys of the operations. */
  readonly hasOwnKeys?: boolean;
}

export function pointerTo<P extends Page>(
  id: PageId<P>,
  view: (page: P) => PageView,
  how?: Pick<Pointer, 'way' | 'part' | 'lane'>,
): Pointer {
  return { id, view: view as Pointer['view'], ...how };
}

export function cellFor(label: string, ...pointers: Pointer[]): Cell {
  return { lines: [label], pointers };
}

/** What an inner node says of one child, given the separators between its children. */
export function rangeLabel(slot: number, count: number, separator: (at: number) => string): string {
  if (slot > 0) return `≥ ${separator(slot - 1)}`;
  return count > 0 ? `< ${separator(0)}` : 'all';
}

/** Keys are whole, so a span that ends in a fraction ends just short of a separator. */
export function spanLabel(least: number, greatest: number, names: Names): string {
  const end = Math.ceil(greatest);
  return `${names.key(least)} to ${end === greatest ? '' : 'below '}${names.key(end)}`;
}

const MOST_NAMED = 4;

export function classList({ classes }: Names, classIds: readonly number[]): string {
  if (classIds.length === classes.length && classes.length > 1) return 'all classes';
  return listOf(
    classIds.map((classId) => classes[classId]),
    MOST_NAMED,
  );
}

/** A key that is its own text. */
export function numberText(key: number): string {
  return String(key).replace('Infinity', '∞');
}
