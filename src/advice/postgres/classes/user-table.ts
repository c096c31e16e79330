/** The user's table of classes, as SQL names it. */
import type { ClassScenario, QueryOptions } from '../../../kinds/classes/scenario.js';
import { tableFactsOf, type ByColumn, type TableFacts } from '../../../kinds/classes/user-table.js';
import { orderBy } from '../../../engines/postgres/class-designs.js';
import { identifier, literals } from '../../../engines/postgres/sql.js';
import { type Level, type Design, type Step, levelsOf } from '../designs.js';
import { SqlTable } from '../sql-table.js';
import { ancestorOf, ancestorSteps } from './ancestors.js';

export class UserTable extends SqlTable {
  /** Quoted. */
  readonly columns: ByColumn<string>;

  constructor(
    readonly scenario: ClassScenario,
    given?: string,
    readonly facts: TableFacts = tableFactsOf(scenario),
  ) {
    const { data } = scenario;
    super(given ?? facts.name, data.source === 'file' ? data.table.path : undefined);
    const { class: classColumn, key, oid } = facts.columns;
    this.columns = { class: identifier(classColumn), key: identifier(key), oid: identifier(oid) };
  }

  sqlOf(column: keyof ByColumn<string> | Level): string {
    return typeof column === 'string' ? this.columns[column] : ancestorOf(column, this);
  }

  wordFor(column: keyof ByColumn<string> | Level): string {
    return typeof column === 'string' ? this.facts.columns[column] : `level ${column.depth + 1}`;
  }

  override partOf(classes: readonly number[]): { condition: string; words: string } {
    const others = classes.length > 1 ? ` and ${classes.length - 1} more classes` : '';
    return {
      condition: `${this.columns.class} IN (${literals(this.valuesOf(classes))})`,
      words: `the rows of ${this.scenario.hierarchy.names[classes[0]]}${others}`,
    };
  }

  override preparation(design: Design): Step[] {
    return ancestorSteps(
      levelsOf(design).filter(({ isStored }) => isStored),
      this,
    );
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
