/** The user's own table, as SQL names it. */
import { basename } from 'node:path';
import { InputError } from '../../input/errors.js';
import { quote } from '../../input/messages.js';
import type { ClassScenario, QueryOptions } from '../../kinds/classes/scenario.js';
import { TABLE_NAME_FIX, tableNameParts } from '../../kinds/classes/table-name.js';
import { tableFactsOf, type ByColumn, type TableFacts } from '../../kinds/classes/user-table.js';
import { orderBy } from '../../engines/postgres/class-designs.js';
import { identifier } from '../../engines/postgres/sql.js';

/** Its schema, if it has one, and its own name. A part that is not in quotes is taken letter for letter. */
function partsOf(name: string): string[] {
  const parts = tableNameParts(name);
  if (!parts) throw new InputError('--table', `${quote(name)} will not do. ${TABLE_NAME_FIX}`);
  return parts.map(({ text }) => text);
}

export class UserTable {
  /** Quoted, with any schema. */
  readonly name: string;
  /** Not quoted, and without the schema. */
  readonly ownName: string;
  /** Quoted. */
  readonly columns: ByColumn<string>;
  private readonly schema: readonly string[];

  /** A `given` name may start with a schema and a dot. */
  constructor(
    readonly scenario: ClassScenario,
    given?: string,
    readonly facts: TableFacts = tableFactsOf(scenario),
  ) {
    const { data } = scenario;
    const name = given ?? facts.name;
    const parts =
      name === undefined
        ? [basename(data.source === 'file' ? data.table.path : '').split('.')[0] || 'objects']
        : partsOf(name);
    this.schema = parts.slice(0, -1);
    this.ownName = parts[parts.length - 1];
    this.name = this.beside(this.ownName);
    const { class: classColumn, key, oid } = facts.columns;
    this.columns = { class: identifier(classColumn), key: identifier(key), oid: identifier(oid) };
  }

  /** Names something in the table's schema. */
  beside(name: string): string {
    return [...this.schema, name].map(identifier).join('.');
  }

  /** What the class column holds for some classes. The empty text stands for no class. */
  valuesOf(classes: readonly number[]): string[] {
    return classes.flatMap((classId) => this.facts.classValues[classId]);
  }

  get caveats(): string[] {
    const { class: classColumn, key } = this.columns;
    const order = this.scenario.table?.order ?? 'load';
    const caveats = this.facts.warnings.map((text) =>
      /^warning/i.test(text) ? text : `Warning: ${text}`,
    );
    if (this.facts.classValues.some((own) => own.includes('')))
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
