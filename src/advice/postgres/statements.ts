/** The advice as SQL for the user's own table. */
import { basename } from 'node:path';
import type { SqlTree } from '../../indexes/classes/forest.js';
import { InputError } from '../../input/errors.js';
import { quote } from '../../input/messages.js';
import {
  classSpellingsOf,
  type ClassScenario,
  type QueryOptions,
} from '../../kinds/classes/scenario.js';
import { columnList, orderBy } from '../../engines/postgres/class-designs.js';
import { identifier, literals } from '../../engines/postgres/sql.js';

export class UserTable {
  readonly name: string;
  private readonly columns: Readonly<Record<'class' | 'key' | 'oid', string>>;
  private readonly spellings: readonly (readonly string[])[];

  /** A `given` name may start with a schema and a dot. */
  constructor(
    private readonly scenario: ClassScenario,
    given?: string,
  ) {
    const { data } = scenario;
    const file = data.source === 'file' ? data.table : undefined;
    const parts = given?.split('.') ?? [basename(file?.path ?? '').split('.')[0] || 'objects'];
    if (parts.length > 2 || parts.includes(''))
      throw new InputError('--table', `${quote(given)} will not do. Write table, or schema.table.`);
    const { class: classColumn = 'class', key = 'key', oid = 'oid' } = file?.columns ?? {};
    this.name = parts.map(identifier).join('.');
    this.columns = { class: identifier(classColumn), key: identifier(key), oid: identifier(oid) };
    this.spellings = classSpellingsOf(scenario);
  }

  /** PostgreSQL names the indexes, so that none clashes with one that exists. */
  createIndexes(trees: readonly SqlTree[]): string[] {
    return trees.map((tree) => {
      const isPartial = tree.classes.length < this.spellings.length;
      const values = tree.classes.flatMap((classId) => this.spellings[classId]);
      const where = isPartial ? ` WHERE ${this.columns.class} IN (${literals(values)})` : '';
      return `CREATE INDEX ON ${this.name} ${columnList(tree, this.columns)}${where};`;
    });
  }

  get caveats(): string[] {
    const { class: classColumn, key } = this.columns;
    const order = this.scenario.table?.order ?? 'load';
    const caveats: string[] = [];
    if (this.spellings.some((own) => own.includes('')))
      caveats.push(
        `Warning: the root's rows have no class. A list that includes the root needs OR ${classColumn} IS NULL, and no partial index was tried for such a list.`,
      );
    if (order !== 'load')
      caveats.push(
        `The figures are for rows that lie in the order of (${order === 'class' ? `${classColumn}, ` : ''}${key}), as table.order says. CLUSTER puts them so, but later changes do not keep them so.`,
      );
    return caveats;
  }

  get queries(): QueryOptions[] {
    return this.scenario.steps.flatMap((step): QueryOptions[] => {
      if (step.source === 'migration') return [];
      return (step.source === 'file' ? step.rows : step.parts).filter((own) => own.op === 'query');
    });
  }

  /** One for each form that the spec's queries have. */
  get queryForms(): string[] {
    const { class: classColumn, key, oid } = this.columns;
    const formOf = ({ limit, isDescending, fetch }: QueryOptions): string => {
      const order = limit === undefined ? '' : ` ${orderBy(key, '...', isDescending)}`;
      return `SELECT ${fetch ? '*' : oid} FROM ${this.name} WHERE ${classColumn} IN (...) AND ${key} BETWEEN ... AND ...${order};`;
    };
    const { queries } = this;
    return [...new Set((queries.length > 0 ? queries : [{}]).map(formOf))];
  }
}
