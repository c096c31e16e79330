import type { SqlTree } from '../../indexes/classes/forest.js';
import type { IndexChoice } from '../../indexes/contract.js';
import { ClassColumn } from '../../indexes/nbtree/class-trees.js';
import { InputError } from '../../input/errors.js';
import { forestOf } from '../../kinds/classes/kind.js';
import {
  classValuesOf,
  type ClassOperation,
  type ClassScenario,
  type Update,
} from '../../kinds/classes/scenario.js';
import { inTableOrder } from '../../kinds/classes/table.js';
import type { Target } from '../engine.js';
import { plannerDesign, steeredDesign } from './class-designs.js';
import { KeyColumn, type Design, type RowLayout } from './design.js';
import { btreeDesign, POINT_GIST, RANGE_GIST } from './plane-designs.js';

/** Indexes on a table of classes, among which PostgreSQL's planner picks. Only advice asks for one. */
export interface PlannerChoice extends IndexChoice {
  readonly index: 'planner-choice';
  readonly trees: readonly SqlTree[];
}

export function isPlannerChoice(choice: IndexChoice): choice is PlannerChoice {
  return 'trees' in choice && choice.index === 'planner-choice';
}

/** What a page has room for beside its header and the row's own. */
const MOST_ROW_BYTES = 8136;

function rowLayoutOf(
  scenario: ClassScenario,
  keyBytes: number,
): RowLayout<ClassOperation> | undefined {
  if (!scenario.table) return undefined;
  const column = new ClassColumn(classValuesOf(scenario));
  const rowBytes = column.rowBytes(scenario.table.rowBytes, keyBytes);
  if (rowBytes > MOST_ROW_BYTES)
    throw new InputError(
      'table.rowBytes',
      `a page of PostgreSQL holds rows of at most ${MOST_ROW_BYTES} bytes. Give the width of the columns that are not stored out of line.`,
    );
  const taken = column.columnBytes(keyBytes);
  return {
    inOrder: (load) => inTableOrder(load, scenario),
    fillerBytes: (insert) => rowBytes - taken[(insert as Update).classId],
  };
}

export function designOf({ kind, scenario, choice, storage }: Target): Design {
  const key = new KeyColumn(storage.layout.key);
  if (kind.name === 'classes') {
    const values = classValuesOf(scenario as ClassScenario);
    const design = isPlannerChoice(choice)
      ? plannerDesign(choice.trees, values, key)
      : steeredDesign(forestOf(scenario as ClassScenario, choice), values, key);
    return { ...design, rows: rowLayoutOf(scenario as ClassScenario, storage.layout.key) };
  }
  if (choice.index !== 'r-tree') return btreeDesign(key, kind.name === 'intervals');
  return 'dimensions' in choice && choice.dimensions === 1 ? RANGE_GIST : POINT_GIST;
}
