import { IntList } from '../../collections/int-list.js';
import type { Column } from '../../input/tables/csv.js';
import { quote } from '../../input/messages.js';
import type { TextStream } from '../../input/text/text-file.js';
import type { PlanContext } from '../kind.js';
import { DataTable } from './data-table.js';
import { Ids, isName, parseOid, refuseRounded } from './ids.js';
import { RowTally } from './summary.js';

/** The spec's `data.columns`. An `oid` of false leaves a column of that name unread. */
export type ColumnSettings = Readonly<Record<string, Column | Column[] | false | undefined>>;

const NUMBER_THE_ROWS = 'or set "data: {columns: {oid: false}}" to number the rows instead.';

/** The objects that a file has given. */
export interface KeptRows {
  readonly oids: readonly number[];
  readonly lines: { at(place: number): number | undefined };
  readonly ids: Ids;
  /** Counts the rows that were left out. */
  readonly highestOid: number;
  readonly leftOut: RowTally;
}

/** A file with an object in each row. Its oid is in a column, or else is its place among the rows. */
export class ObjectRows {
  readonly table: DataTable;
  readonly oidColumn?: Column;

  constructor(
    file: TextStream,
    names: readonly string[],
    { oid, ...renamed }: ColumnSettings = {},
    context: PlanContext,
  ) {
    const columns = names.flatMap((name) => (renamed[name] ?? name) as Column | Column[]);
    this.table = new DataTable(
      file,
      oid ? [...columns, oid].flat() : columns,
      `Say which column to use in the spec, as in "data: {columns: {${names[names.length - 1]}: salary}}".`,
      context,
    );
    if (oid) this.oidColumn = this.table.required.at(-1);
    else if (oid === undefined && this.table.has('oid')) this.oidColumn = 'oid';
  }

  read(keep: (row: readonly string[], line: number) => boolean): KeptRows {
    const { table, oidColumn } = this;
    const oidOf = oidColumn === undefined ? undefined : table.column(oidColumn);
    const oids: number[] = [];
    const lines = new IntList();
    const leftOut = new RowTally();
    const seen = new Set<number>();
    let place = 0;
    let areNumbers = true as boolean;
    table.forEachRow((row, line) => {
      place++;
      if (!keep(row, line)) {
        leftOut.add(line);
        return;
      }
      lines.push(line);
      if (!oidOf) oids.push(place);
      if (!oidOf || !areNumbers) return;
      refuseRounded(table, line, oidOf(row));
      const oid = parseOid(table, oidOf(row));
      areNumbers = oid !== undefined && seen.add(oid).size > oids.length;
      oids.push(oid ?? 0);
    });
    const kept = { oids, lines, leftOut, ids: new Ids() };
    if (!oidOf) return { ...kept, highestOid: place };
    if (areNumbers)
      return { ...kept, highestOid: oids.reduce((most, oid) => Math.max(most, oid), 0) };
    return { ...kept, ...this.readNames(oidOf, lines) };
  }

  /** Reads the oids again, as they have turned out to be no distinct numbers. */
  private readNames(
    oidOf: (row: readonly string[]) => string,
    lines: IntList,
  ): Pick<KeptRows, 'oids' | 'ids' | 'highestOid'> {
    const { table } = this;
    const ids = new Ids(true);
    const oids: number[] = [];
    let place = 0;
    let hasName = false as boolean;
    let doubtfulLine: number | undefined;
    const refuseEmpty = (line: number): never =>
      table.fail(line, `the oid is empty. Fill it in, ${NUMBER_THE_ROWS}`);
    table.forEachRow((row, line) => {
      place++;
      if (oids.length === lines.length || line !== lines.at(oids.length)) return;
      const text = oidOf(row);
      if (text === '') refuseEmpty(line);
      if (table.nulls.amongValues.has(text)) doubtfulLine ??= line;
      hasName ||= isName(table, text);
      const oid = ids.read(table, line, text, place);
      if (oid !== place) {
        if (doubtfulLine !== undefined && !hasName) refuseEmpty(doubtfulLine);
        const earlier = lines.at(oids.indexOf(oid));
        table.fail(
          line,
          `the oid ${parseOid(table, text) ?? quote(text)} is also on line ${earlier}. Give each object its own, ${NUMBER_THE_ROWS}`,
        );
      }
      oids.push(oid);
    });
    if (doubtfulLine !== undefined && !hasName) refuseEmpty(doubtfulLine);
    ids.highestNumber = place;
    return { oids, ids, highestOid: place };
  }
}

/** Above every oid of the data, and above every name that a file of operations has brought in. */
export function highestOidOf({ highestOid, ids }: KeptRows): number {
  return Math.max(highestOid, ids.highestNumber);
}
