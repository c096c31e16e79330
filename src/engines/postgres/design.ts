/** What one of our indexes is in SQL: a table, its indexes, and the searches for each operation. */
import type { Operation } from '../../indexes/contract.js';
import { BIGINT, fieldOfWidth, INTEGER } from '../../indexes/nbtree/tuples.js';

export interface Scan {
  /** A condition on the table. */
  readonly where: string;
  /** Which of the indexes it must use. Without this, the planner is free. */
  readonly index?: number;
}

/** One statement. Those that differ only in their values share a plan. */
export interface Search {
  /** Only a listing has several, which are merged. */
  readonly scans: readonly Scan[];
  /** A listing's ORDER BY and LIMIT, on the column `key`. */
  readonly order?: string;
  /** For its $1, $2 and so on, each as SQL. */
  readonly values: readonly string[];
}

export interface Design<Op extends Operation = Operation> {
  /** With their types. Every table has `oid bigint` too. */
  readonly columns: readonly (readonly [name: string, type: string])[];
  readonly indexes: readonly { readonly on: string; readonly where?: string }[];
  readonly isPlannerFree?: boolean;
  /** If the spec has a `table`. */
  readonly rows?: RowLayout<Op>;
  /** The cells for an insert, which is about to happen. */
  rowOf(insert: Op): string[];
  /** The cell that an update puts into the column `key`. */
  newKeyOf?(update: Op): string;
  /** For a query, together its answer. For a delete or an update, the first finds the row among others. */
  searches(operation: Op): Search[];
}

export interface RowLayout<Op extends Operation> {
  inOrder(load: Iterable<Op>): Iterable<Op>;
  /** What a row's columns lack of its width: a multiple of 8. */
  fillerBytes(insert: Op): number;
}

const [LEAST_KEY, MOST_KEY] = [-(2 ** 31), 2 ** 31 - 1];

/** Keys are whole numbers, and a file's are ranks. Their column is as wide as `storage.layout.key`. */
export class KeyColumn {
  readonly type: string;
  private readonly isText: boolean;

  constructor(private readonly bytes: number) {
    const field = fieldOfWidth(bytes);
    this.isText = field !== INTEGER && field !== BIGINT;
    this.type = this.isText ? 'text COLLATE "C"' : field === INTEGER ? 'integer' : 'bigint';
  }

  cell(key: number): string {
    return this.isText ? (key - LEAST_KEY).toString(16).padStart(this.bytes, '0') : String(key);
  }

  /** The ends of a range as SQL. They are the wrong way round if it holds no key. */
  bounds(low: number, high: number): [string, string] {
    const [least, most] = [
      Math.max(LEAST_KEY, Math.ceil(low)),
      Math.min(MOST_KEY, Math.floor(high)),
    ];
    const ends = least <= most ? [least, most] : [MOST_KEY, LEAST_KEY];
    return [`'${this.cell(ends[0])}'`, `'${this.cell(ends[1])}'`];
  }
}
