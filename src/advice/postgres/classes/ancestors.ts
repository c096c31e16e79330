/**
 * A row's ancestor on one level, which turns a list of classes into one value. If classes are paths,
 * it is their first parts. Otherwise it is looked up in a table of classes that the migration makes.
 */
import { identifier, literal, quotedSql } from '../../../engines/postgres/sql.js';
import { Hierarchy, NO_CLASS } from '../../../indexes/classes/hierarchy.js';
import type { ClassScenario } from '../../../kinds/classes/scenario.js';
import type { TableFacts, ByColumn } from '../../../kinds/classes/user-table.js';
import type { Level, Step } from '../designs.js';
import { nameFor } from '../names.js';
import type { SqlTable } from '../sql-table.js';

interface ClassTable extends SqlTable {
  readonly scenario: ClassScenario;
  readonly facts: TableFacts;
  readonly columns: ByColumn<string>;
  valuesOf(classes: readonly number[]): string[];
}

/** Each takes an index, so a deep hierarchy gets them only where the lists are longest. */
const MOST_LEVELS = 4;

/** The levels on which the queries ask for subtrees of several classes. */
export function levelsAsked(table: ClassTable, separator?: string): Level[] {
  const hierarchy = new Hierarchy(table.scenario.hierarchy);
  if (!hierarchy.isForest) return [];
  const tops = table.scenario.steps.flatMap((step) => {
    if (step.source === 'migration') return [];
    if (step.source === 'file')
      return step.rows.flatMap((row) => (row.op === 'query' && row.isSubtree ? [row.classId] : []));
    return step.parts.flatMap((part) =>
      part.op === 'query' && part.coverage.pick === 'subtree' ? part.coverage.among : [],
    );
  });
  const { subtreeSizes, depths, classCount } = hierarchy;
  const inner = tops.filter((top) => subtreeSizes[top] > 1 && subtreeSizes[top] < classCount);
  const asked = [...new Set(inner.map((top) => depths[top]))].sort((one, other) => one - other);
  const levels = asked.slice(0, MOST_LEVELS).map((depth) => ({ depth, isStored: true }));
  if (separator === undefined || !['text', 'ltree'].includes(table.facts.types.class))
    return levels;
  // The root may be a part of each path, or stand above them all.
  const ways = [0, 1].map((more) =>
    levels.map((own) => ({ ...own, path: { separator, parts: own.depth + more } })),
  );
  return ways.find((way) => way.every((own) => namesSubtrees(own, hierarchy, table))) ?? levels;
}

function prefixOf(value: string, { separator, parts }: NonNullable<Level['path']>): string {
  const own = value.split(separator).map((part) => part.replace(/^ +| +$/g, ''));
  return Array.from({ length: parts }, (_, at) => own.at(at) ?? '').join(separator);
}

/** Whether the paths of each subtree on the level, and no others, start alike. */
function namesSubtrees({ depth, path }: Level, hierarchy: Hierarchy, table: ClassTable): boolean {
  if (!path || path.parts === 0) return false;
  const pairs = table.facts.classValues.flatMap((values, classId) => {
    const top = hierarchy.lineage(classId).find((own) => hierarchy.depths[own] <= depth);
    return values.map((value) => [top, prefixOf(value, path)]);
  });
  const counts = [pairs.map(String), pairs.map(([top]) => top), pairs.map(([, prefix]) => prefix)];
  return new Set(counts.map((some) => new Set<unknown>(some).size)).size === 1;
}

/** The cast lets it serve an ltree too. */
function prefixSql(value: string, { separator, parts }: NonNullable<Level['path']>): string {
  const between = literal(separator);
  const part = (_: unknown, at: number): string =>
    `btrim(split_part(${value}::text, ${between}, ${at + 1}))`;
  return `(${Array.from({ length: parts }, part).join(` || ${between} || `)})`;
}

/** The column or expression that has a row's ancestor. */
export function ancestorOf({ depth, path, isStored }: Level, table: ClassTable): string {
  if (path && !isStored) return prefixSql(table.columns.class, path);
  return identifier(nameFor([table.facts.columns.class, `level ${depth + 1}`]));
}

/** What that gives for the rows of a class's subtree. */
export function ancestorValue(
  { path }: Level,
  subtree: readonly number[],
  table: ClassTable,
): string {
  if (path) return prefixOf(table.valuesOf(subtree).at(0) ?? '', path);
  return nodeOf(subtree[0], table);
}

/** A class as the table of classes has it: as it is stored, or else by its name. */
function nodeOf(classId: number, { facts, scenario }: ClassTable): string {
  return facts.classValues[classId].at(0) ?? scenario.hierarchy.names[classId];
}

export function classTableOf(table: ClassTable): string {
  return table.beside(nameFor([table.ownName, 'classes']));
}

/** Each class with its parent. A further spelling of a class is its child, which no level asks for. */
function classRows(table: ClassTable): string[] {
  return table.scenario.hierarchy.parents.flatMap((parent, classId) => {
    const node = literal(nodeOf(classId, table));
    const others = table.facts.classValues[classId].slice(1);
    return [
      `(${node}, ${parent === NO_CLASS ? 'NULL' : literal(nodeOf(parent, table))}, false)`,
      ...others.map((value) => `(${literal(value)}, ${node}, true)`),
    ];
  });
}

/** The columns, what fills them, and the triggers that keep them right. */
export function ancestorSteps(levels: readonly Level[], table: ClassTable): Step[] {
  if (levels.length === 0) return [];
  const { name, columns, ownName } = table;
  const classes = classTableOf(table);
  const [fill, lineage, refill] = ['fill levels', 'lineage', 'refill levels'].map((words) =>
    nameFor([ownName, words]),
  );
  const names = levels.map((level) => ancestorOf(level, table));
  const valuesFor = (value: string): string =>
    levels
      .map(({ depth, path }) =>
        path ? prefixSql(value, path) : `(${table.beside(lineage)}(${value}::text))[${depth + 1}]`,
      )
      .join(', ');
  // The ancestors are worked out once for each class, and only rows that are wrong are written.
  const own = levels.map((_, at) => `level_${at}`);
  const update = `WITH known (class, ${own.join(', ')}) AS MATERIALIZED (SELECT class, ${valuesFor('class')} FROM (SELECT DISTINCT ${columns.class} FROM ${name}) AS used (class)) UPDATE ${name} AS t SET ${names.map((column, at) => `${column} = known.${own[at]}`).join(', ')} FROM known WHERE t.${columns.class} = known.class AND (${names.map((column) => `t.${column}`).join(', ')}) IS DISTINCT FROM (${own.map((column) => `known.${column}`).join(', ')});`;
  // A writer need not have the table's schema on its path.
  const trigger = (called: string, when: string, each: string, body: string): Step => ({
    statements: [
      `CREATE OR REPLACE FUNCTION ${table.beside(called)}() RETURNS trigger LANGUAGE plpgsql${levels[0].path ? '' : ' SET search_path FROM CURRENT'} AS ${quotedSql(`BEGIN ${body} END`)};`,
      `CREATE OR REPLACE TRIGGER ${identifier(called)} ${when} FOR EACH ${each} EXECUTE FUNCTION ${table.beside(called)}();`,
    ],
    undo: [`DROP FUNCTION IF EXISTS ${table.beside(called)}() CASCADE;`],
  });
  const addColumns = names.map((column) => ({
    statements: [`ALTER TABLE ${name} ADD COLUMN IF NOT EXISTS ${column} text COLLATE "C";`],
    undo: [`ALTER TABLE ${name} DROP COLUMN IF EXISTS ${column};`],
  }));
  const onRows = trigger(
    fill,
    `BEFORE INSERT OR UPDATE OF ${columns.class} ON ${name}`,
    'ROW',
    `SELECT ${valuesFor(`NEW.${columns.class}`)} INTO ${names.map((column) => `NEW.${column}`).join(', ')}; RETURN NEW;`,
  );
  const backfill = { statements: [update], undo: [] };
  if (levels[0].path) return [...addColumns, onRows, backfill];

  const climb = `DECLARE line text[] := '{}'; node text := $1; step record; BEGIN LOOP SELECT parent, is_spelling INTO step FROM ${classes} WHERE class = node; EXIT WHEN NOT FOUND; IF node = ANY (line) THEN RAISE 'the class % is its own ancestor', node; END IF; IF NOT step.is_spelling THEN line := node || line; END IF; node := step.parent; END LOOP; RETURN line; END`;
  return [
    {
      statements: [
        `CREATE TABLE IF NOT EXISTS ${classes} (class text PRIMARY KEY, parent text, is_spelling boolean NOT NULL DEFAULT false);`,
        `COMMENT ON TABLE ${classes} IS ${literal(`Made by oodb-index: add and move classes here, and the rows of ${ownName} follow`)};`,
        `INSERT INTO ${classes} VALUES ${classRows(table).join(', ')} ON CONFLICT DO NOTHING;`,
        `CREATE OR REPLACE FUNCTION ${table.beside(lineage)}(text) RETURNS text[] LANGUAGE plpgsql STABLE AS ${quotedSql(climb)};`,
      ],
      undo: [
        `DROP FUNCTION IF EXISTS ${table.beside(lineage)}(text);`,
        `DROP TABLE IF EXISTS ${classes};`,
      ],
    },
    ...addColumns,
    onRows,
    trigger(
      refill,
      `AFTER INSERT OR UPDATE OR DELETE ON ${classes}`,
      'STATEMENT',
      // A row that is being written meanwhile would keep its old ancestors.
      `LOCK TABLE ${name} IN SHARE ROW EXCLUSIVE MODE; ${update} RETURN NULL;`,
    ),
    backfill,
  ];
}
