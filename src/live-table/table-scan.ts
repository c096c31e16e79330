/** The two passes over a table: one counts the rows of each class, and one streams them or a sample. */
import { sumOf } from '../collections/sum.js';
import { InputError } from '../input/errors.js';
import { quote } from '../input/messages.js';
import { keyTypeOf, MOST_INLINE_BYTES, POINTER_BYTES } from '../kinds/data/column-types.js';
import { MOST_CLASSES } from '../kinds/classes/settings.js';
import { grouped } from '../kinds/data/summary.js';
import type { ChosenColumns } from './chosen-columns.js';
import type { Relation } from './relation.js';
import type { Ask } from './snapshot.js';

export interface ClassCount {
  /** A null is ''. */
  readonly value: string;
  readonly rows: number;
  readonly rowsWithKey: number;
  readonly leastLot: number;
  readonly longestKey: number;
}

export type LiveRow = Readonly<Record<'class' | 'key' | 'oid', string>>;

const BATCH_ROWS = 5000;
const LOTS = 2 ** 32;
const ROW_HEADER_BYTES = 24;

export class TableScan {
  /** A row's place in the draw. It follows from the id alone, so the same rows are drawn on any day. */
  private readonly lot: string;
  private readonly hasKey: string;
  private readonly keyBytes: string;

  constructor(
    private readonly ask: Ask,
    private readonly relation: Relation,
    private readonly columns: ChosenColumns,
  ) {
    const { key, oid } = columns;
    this.lot = `(hashtext(coalesce(${oid.sql}::text, '') COLLATE "C")::bigint + ${LOTS / 2})`;
    this.keyBytes = key.type === 'text' ? `octet_length(${key.sql}::text)` : '0';
    const mayBeNaN = keyTypeOf(key.type) === 'number' && !key.type.includes('int');
    this.hasKey = `${key.sql} IS NOT NULL`;
    if (mayBeNaN) this.hasKey = `${key.sql} <> 'NaN'`;
    if (key.type === 'text') this.hasKey = `${key.sql}::text COLLATE "C" ~ '[^[:space:]]'`;
  }

  async countClasses(): Promise<ClassCount[]> {
    const { relation, columns, hasKey } = this;
    const counts = await this.ask<ClassCount>(`
      SELECT coalesce(${columns.class.sql}::text, '') COLLATE "C" AS value, count(*)::float8 AS rows,
        count(*) FILTER (WHERE ${hasKey})::float8 AS "rowsWithKey",
        min(${this.lot}) FILTER (WHERE ${hasKey})::float8 AS "leastLot",
        max(${this.keyBytes}) AS "longestKey"
      FROM ${relation.sql} GROUP BY 1 ORDER BY 1 LIMIT ${MOST_CLASSES + 1}`);
    if (counts.length <= MOST_CLASSES) return counts;
    throw new InputError(
      '--class',
      `${quote(columns.class.name)} has over ${grouped(MOST_CLASSES)} values, which is the limit. Name the column that holds the classes.`,
    );
  }

  /** Passes on the rows of `classes` that have a key, or about `mostRows` of them. */
  async stream(
    classes: readonly ClassCount[],
    mostRows: number,
    take: (rows: readonly LiveRow[], fractionDone: number) => void,
  ): Promise<{ rows: number; rowBytes: number }> {
    const { ask, relation, columns } = this;
    const total = sumOf(classes.map(({ rowsWithKey }) => rowsWithKey));
    const drawn = total > mostRows ? this.sample(classes, mostRows / total) : 'true';
    await ask(`
      DECLARE live NO SCROLL CURSOR FOR
      SELECT ${columns.class.sql}::text AS class, ${columns.key.sql}::text AS key,
        coalesce(${columns.oid.sql}::text, '') AS oid, ${this.width} AS bytes
      FROM ${relation.sql} WHERE ${this.hasKey} AND (${drawn})`);
    const wanted = new Set(classes.map(({ value }) => value));
    const ids = new Set<string>();
    let bytes = 0;
    for (;;) {
      const batch = await ask<LiveRow & { bytes: number }>(`FETCH ${BATCH_ROWS} FROM live`);
      if (batch.length === 0) return { rows: ids.size, rowBytes: Math.round(bytes / ids.size) };
      const rows = batch.filter((row) => wanted.has(row.class));
      for (const row of rows) {
        const id = row.oid.trim();
        if (id === '' || ids.has(id)) this.refuseId(id);
        ids.add(id);
        bytes += row.bytes;
      }
      take(rows, Math.min(1, ids.size / Math.min(total, mostRows)));
    }
  }

  /** The advised SQL must know of every class, and of a key that may be too long to index. */
  private sample(classes: readonly ClassCount[], share: number): string {
    const limit = Math.round(share * LOTS);
    const missed = classes.map(({ leastLot }) => leastLot).filter((lot) => lot >= limit);
    const longest = classes.reduce((most, { longestKey }) => Math.max(most, longestKey), 0);
    return [
      `${this.lot} < ${limit}`,
      ...(missed.length > 0
        ? [`${this.lot} IN (SELECT unnest('{${missed.join()}}'::bigint[]))`]
        : []),
      ...(longest > MOST_INLINE_BYTES ? [`${this.keyBytes} = ${longest}`] : []),
    ].join(' OR ');
  }

  /** A value that is stored out of line counts as its pointer, and is never fetched. */
  private get width(): string {
    const readable = this.relation.columns.filter(({ isReadable }) => isReadable);
    const isLong = (sql: string): string => `pg_column_size(${sql}) > ${MOST_INLINE_BYTES}`;
    const inline = readable.map(({ sql, isVarying }) =>
      isVarying ? `CASE WHEN NOT ${isLong(sql)} THEN ${sql} END` : sql,
    );
    const pointers = readable
      .filter(({ isVarying }) => isVarying)
      .map(({ sql }) => ` + CASE WHEN ${isLong(sql)} THEN ${POINTER_BYTES} ELSE 0 END`);
    const bytes = `pg_column_size(ROW(${inline.join(', ')})) - ${ROW_HEADER_BYTES}${pointers.join('')}`;
    return `least(${bytes}, ${MOST_INLINE_BYTES})`;
  }

  private refuseId(id: string): never {
    const fault = id === '' ? 'is empty in some row' : `has ${quote(id)} twice`;
    throw new InputError(
      '--id',
      `${quote(this.columns.oid.name)} ${fault}. Name a column that tells the rows apart.`,
    );
  }
}
