/** The table that is timed in place of the user's: it has their column names, types and row width. */
import { literal, literals } from '../../../engines/postgres/sql.js';
import type { Session } from '../../../engines/postgres/session.js';
import { typedValues, type TypedValues } from '../../../engines/postgres/typed-values.js';
import { InputError } from '../../../input/errors.js';
import { quote } from '../../../input/messages.js';
import type { ClassOperation, Query, Update } from '../../../kinds/classes/scenario.js';
import { MOST_LISTED_CLASSES } from './price-list.js';
import { statementFor, type Asked } from './queries.js';
import { UserTable } from './user-table.js';
import { Hierarchy } from '../../../indexes/classes/hierarchy.js';
import { TagSet } from '../../../indexes/parts/records/selection.js';
import type { Design } from '../designs.js';
import { type StandIn, columnBatches } from '../subject.js';
import type { Cliff } from '../time-ranking.js';
import { existingIndexes } from './indexes.js';

const FILLER = 'oodb_index_filler';
const ROW_HEADER_BYTES = 24;
const TEXT_HEADER_BYTES = 4;

function spanOf(values: readonly number[]): [number, number] {
  return [
    values.reduce((least, value) => Math.min(least, value), 0),
    values.reduce((most, value) => Math.max(most, value), 0),
  ];
}

/** A query whose list has values that no class has yet. */
type Grown = Query & Pick<Asked, 'added'>;

export class ClassStandIn implements StandIn<ClassOperation> {
  private readonly hierarchy: Hierarchy;
  private readonly ids: TypedValues;
  /** Values that the class column can hold, and that no class has. */
  private readonly spareClasses: readonly string[];
  private readonly keys: TypedValues;
  private readonly keySpan: readonly [number, number];
  private fillerBytes = 0;

  constructor(
    private readonly session: Session,
    private readonly user: UserTable,
    operations: readonly ClassOperation[],
  ) {
    const { types, textBytes, classValues } = user.facts;
    this.hierarchy = new Hierarchy(user.scenario.hierarchy);
    const updates = operations.filter((operation) => operation.op !== 'query');
    const keys = updates.flatMap((own) => (own.op === 'update' ? [own.newKey] : [own.key]));
    if (!keys.every(Number.isInteger))
      throw new InputError('--for', 'the operations on generated data must have whole keys.');
    // One more at each end gives a range that lies outside the keys its bounds.
    const [least, most] = spanOf(keys);
    this.keySpan = [least - 1, most + 1];
    this.keys = typedValues(types.key, this.keySpan, textBytes.key);
    const idType = /^(date|timestamp)/.test(types.oid) ? 'bigint' : types.oid;
    this.ids = typedValues(idType, spanOf(updates.map(({ oid }) => oid)), textBytes.oid);

    const taken = new Set(classValues.flat());
    const count = taken.size + MOST_LISTED_CLASSES + 1;
    const spare = typedValues(types.class, [0, count]);
    this.spareClasses = Array.from({ length: count }, (_, at) => spare.cell(at))
      .filter((value) => !taken.has(value))
      .slice(0, MOST_LISTED_CLASSES + 1);
  }

  async load(rows: readonly Update[]): Promise<UserTable> {
    const { session, user, keys, ids } = this;
    const { types, classValues, rowBytes = 0 } = user.facts;
    const table = this.named('objects');
    let classType: string = types.class === 'ltree' ? 'text' : types.class;
    if (types.class === 'enum') {
      classType = table.beside('class');
      const labels = [...new Set(classValues.flat()), ...this.spareClasses].filter(Boolean);
      await session.query(`CREATE TYPE ${classType} AS ENUM (${literals(labels)})`);
    }
    const { class: classColumn, key, oid } = table.columns;
    await this.create(
      table,
      `${oid} ${ids.type}, ${classColumn} ${classType}, ${key} ${keys.type}, ${FILLER} text`,
    );
    const cells = `id::${ids.type}, nullif(class, '')::${classType}, key::${keys.type}`;
    const given = 'unnest($1::text[], $2::text[], $3::text[]) AS given (id, class, key)';
    let isFirst = true;
    for (const arrays of columnBatches(rows, (row) => this.cellsOf(row))) {
      if (isFirst) {
        isFirst = false;
        const [{ bytes }] = await session.query(
          `SELECT avg(pg_column_size(ROW(${cells}))) AS bytes FROM ${given}`,
          arrays,
        );
        const taken = Math.round(Number(bytes)) - ROW_HEADER_BYTES + TEXT_HEADER_BYTES;
        this.fillerBytes = Math.max(0, rowBytes - taken);
      }
      await session.query(
        `INSERT INTO ${table.name} SELECT ${cells}, ${this.filler} FROM ${given}`,
        arrays,
      );
    }
    await this.addExistingIndexes(table);
    return table;
  }

  async copy(original: UserTable, name: string): Promise<UserTable> {
    const table = this.named(name);
    await this.create(table, `LIKE ${original.name}`);
    await this.session.query(`INSERT INTO ${table.name} SELECT * FROM ${original.name}`);
    await this.addExistingIndexes(table);
    return table;
  }

  queryOf(
    design: Design,
    query: Grown,
    table: UserTable,
    write?: (value: string) => string,
  ): string {
    const { wanted, low, high } = query;
    const [least, most] = this.keySpan;
    const [from, to] = [Math.ceil(low), Math.floor(high)].map((end) =>
      this.keys.cell(Math.min(most, Math.max(least, end))),
    );
    const asked = { ...query, classes: wanted.tags, low: from, high: to };
    return statementFor(design, table, this.hierarchy, asked, write);
  }

  oidOf(text: string): number {
    return this.ids.numberOf(text);
  }

  cliffs(queries: readonly Query[]): [Cliff, Grown[]][] {
    const { names } = this.hierarchy;
    const everything = new TagSet(names.keys(), names.length);
    // It is a list that grows. A query on one class gets more only if no query has a list.
    const hasLists = queries.some(({ wanted }) => wanted.tags.length > 1);
    const grown = (more: (listed: number) => number): Grown[] =>
      queries.map((query) => {
        const { tags } = query.wanted;
        const count = hasLists && tags.length === 1 ? 0 : more(this.user.valuesOf(tags).length);
        return { ...query, added: this.spareClasses.slice(0, count) };
      });
    return [
      ['class-added', grown(() => 1)],
      ['root', queries.map((query) => ({ ...query, wanted: everything }))],
      ['long-list', grown((listed) => Math.max(0, MOST_LISTED_CLASSES + 1 - listed))],
    ];
  }

  /** A row is found by its id, and also by its class and key if no index starts with the id. */
  writeOf(update: Update, { name, columns }: UserTable): string {
    const [id, classValue, key] = this.cellsOf(update).map((cell) =>
      cell === '' ? 'NULL' : literal(cell),
    );
    if (update.op === 'insert')
      return `INSERT INTO ${name} VALUES (${id}, ${classValue}, ${key}, ${this.filler})`;
    const conditions = [`${columns.oid} = ${id}`];
    if (!existingIndexes(this.user).some(([first]) => first === 'oid'))
      conditions.push(
        `${columns.class} ${classValue === 'NULL' ? 'IS' : '='} ${classValue}`,
        `${columns.key} = ${key}`,
      );
    const verb =
      update.op === 'update'
        ? `UPDATE ${name} SET ${columns.key} = ${literal(this.keys.cell(update.newKey))}`
        : `DELETE FROM ${name}`;
    return `${verb} WHERE ${conditions.join(' AND ')}`;
  }

  private get filler(): string {
    return this.fillerBytes > 0 ? `repeat('x', ${this.fillerBytes})` : 'NULL';
  }

  private named(name: string): UserTable {
    return new UserTable(this.user.scenario, `${this.session.schema}.${name}`, this.user.facts);
  }

  /** With the largest target, a row that fits a page is neither compressed nor stored out of line. */
  private async create({ name }: UserTable, columns: string): Promise<void> {
    await this.session.query(
      `CREATE TABLE ${name} (${columns}) WITH (autovacuum_enabled = off, toast_tuple_target = 8160)`,
    );
  }

  private async addExistingIndexes({ name, columns }: UserTable): Promise<void> {
    for (const own of existingIndexes(this.user)) {
      const unique = String(own) === 'oid' ? 'UNIQUE ' : '';
      const list = own.map((column) => columns[column]).join(', ');
      await this.session.query(`CREATE ${unique}INDEX ON ${name} (${list})`);
    }
  }

  private cellsOf({ oid, classId, key }: Update): string[] {
    const value = this.user.facts.classValues[classId].at(0);
    if (value !== undefined) return [this.ids.cell(oid), value, this.keys.cell(key)];
    const name = quote(this.user.scenario.hierarchy.names[classId]);
    throw new InputError('--for', `a row has the class ${name}, which its column cannot hold.`);
  }
}
