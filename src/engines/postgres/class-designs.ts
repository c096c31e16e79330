/** Class indexes in SQL, on a table (class, key, oid). */
import {
  conditionOn,
  orderedScans,
  type Forest,
  type SqlTree,
} from '../../indexes/classes/forest.js';
import { TagSet } from '../../indexes/parts/records/selection.js';
import { areIntegers } from '../../indexes/nbtree/tuples.js';
import { LARGEST_OID } from '../../kinds/answer.js';
import type { ClassOperation, Query } from '../../kinds/classes/scenario.js';
import type { Design, KeyColumn, Scan } from './design.js';
import { literals } from './sql.js';

type ColumnNames = Readonly<Record<'class' | 'key' | 'oid', string>>;

const OWN_NAMES = { class: 'class', key: 'key', oid: 'oid' };
const IN_RANGE = 'key BETWEEN $1 AND $2';

/** The part of CREATE INDEX between the table's name and any WHERE. */
function columnList({ classes, isClassFirst }: SqlTree, names: ColumnNames): string {
  const keyFirst = classes.length > 1 ? [names.key, names.class] : [names.key];
  return `(${(isClassFirst ? [names.class, names.key] : keyFirst).join(', ')}) INCLUDE (${names.oid})`;
}

export function orderBy(key: string, limit: string, isDescending?: boolean): string {
  return `ORDER BY ${key}${isDescending ? ' DESC' : ''} LIMIT ${limit}`;
}

/** `values` are what the class column holds for each class. */
function tableOf(
  values: readonly string[],
  key: KeyColumn,
): Pick<Design<ClassOperation>, 'columns' | 'rowOf' | 'newKeyOf'> & {
  classType: string;
  /** A condition for some classes, unless they are all. */
  among: (classes: readonly number[]) => string[];
} {
  const classType = areIntegers(values) ? 'integer' : 'text';
  return {
    classType,
    columns: [
      ['class', classType === 'text' ? 'text COLLATE "C"' : classType],
      ['key', key.type],
    ],
    rowOf: (insert) =>
      insert.op === 'query' ? [] : [values[insert.classId], key.cell(insert.key)],
    newKeyOf: (update) => (update.op === 'update' ? key.cell(update.newKey) : ''),
    among: (classes) =>
      classes.length === values.length
        ? []
        : [`class IN (${literals(classes.map((classId) => values[classId]))})`],
  };
}

function asQuery(operation: ClassOperation, classCount: number): Omit<Query, 'op'> {
  if (operation.op === 'query') return operation;
  const { classId, key } = operation;
  return { wanted: new TagSet([classId], classCount), low: key, high: key };
}

/**
 * Each search goes to the tree that the structure itself would take. Where there are several, each
 * has a condition that every row meets, and the planner can use it only for a search that repeats that.
 */
export function steeredDesign(
  forest: Forest,
  values: readonly string[],
  key: KeyColumn,
): Design<ClassOperation> {
  const { classType, among, ...table } = tableOf(values, key);
  const predicates = forest.trees.map(({ classes }, at) => [
    ...among(classes),
    ...(forest.trees.length > 1 ? [`oid <> ${LARGEST_OID * 2 + at}`] : []),
  ]);
  /** Adds its classes to the statement's `parameters`. */
  function scanOf(
    index: number,
    classes: readonly number[] | undefined,
    keys: string,
    parameters: string[],
  ): Scan {
    const conditions = [...predicates[index], keys];
    if (classes) {
      const named = literals(classes.map((classId) => values[classId]));
      const isOne = classes.length === 1;
      const place = parameters.push(isOne ? named : `ARRAY[${named}]::${classType}[]`);
      conditions.push(isOne ? `class = $${place}` : `class = ANY ($${place})`);
    }
    return { index, where: conditions.join(' AND ') };
  }
  return {
    ...table,
    indexes: forest.trees.map((tree, at) => ({
      on: columnList(tree, OWN_NAMES),
      where: predicates[at].join(' AND '),
    })),
    searches(operation) {
      const { wanted, low, high, limit, isDescending } = asQuery(operation, values.length);
      if (limit !== undefined) {
        // With "key = $1", a scan would not count as ordered by the key, and the merge would sort it.
        const parameters = [...key.bounds(low, high), String(limit)];
        const scans = orderedScans(forest, wanted).map(({ tree, classes }) =>
          scanOf(tree, classes, IN_RANGE, parameters),
        );
        return [{ scans, order: orderBy('key', '$3', isDescending), values: parameters }];
      }
      const bounds = [...new Set(key.bounds(low, high))];
      const keys = bounds.length === 1 ? 'key = $1' : IN_RANGE;
      return forest.cover(wanted).map(([index, own]) => {
        const parameters = [...bounds];
        const scan = scanOf(index, conditionOn(forest.trees[index], own), keys, parameters);
        return { scans: [scan], values: parameters };
      });
    },
  };
}

/** Each query is one statement, as an ORM writes it, and the planner does as it likes. */
export function plannerDesign(
  trees: readonly SqlTree[],
  values: readonly string[],
  key: KeyColumn,
): Design<ClassOperation> {
  const { columns, rowOf, newKeyOf, among } = tableOf(values, key);
  return {
    columns,
    rowOf,
    newKeyOf,
    isPlannerFree: true,
    indexes: trees.map((tree) => ({
      on: columnList(tree, OWN_NAMES),
      where: among(tree.classes)[0],
    })),
    searches(operation) {
      const { wanted, low, high, limit, isDescending } = asQuery(operation, values.length);
      const [from, to] = key.bounds(low, high);
      const keys = from === to ? `key = ${from}` : `key BETWEEN ${from} AND ${to}`;
      const order = limit === undefined ? undefined : orderBy('key', String(limit), isDescending);
      return [
        { scans: [{ where: [...among(wanted.tags), keys].join(' AND ') }], order, values: [] },
      ];
    },
  };
}
