/** What one of our indexes is in SQL: a table, its indexes, and the searches for each operation. */
import type { Operation } from '../../indexes/contract.js';
import { BIGINT, fieldOfWidth, INTEGER } from '../../indexes/nbtree/tuples.js';

export interface Search {
  /** A condition on the table. Searches with the same one share a plan. */
  readonly where: string;
  /** For its $1, $2 and so on, each as SQL. */
  readonly values: readonly string[];
  /** Which of the indexes it must use. Without this, the planner is free. */
  readonly index?: number;
}

export interface Design<Op extends Operation = Operation> {
  /** With their types. Every table has `oid bigint` too. */
  readonly columns: readonly (readonly [name: string, type: string])[];
  readonly indexes: readonly { readonly on: string; readonly where?: string }[];
  readonly isPlannerFree?: boolean;
  /** The cells for an insert, which is about to happen. */
  rowOf(insert: Op): string[];
  /** For a query, together its answer. For a delete, the first finds the row among others. */
  searches(operation: Op): Search[];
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
