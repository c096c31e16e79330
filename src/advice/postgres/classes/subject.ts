/** A table of classes, as advice by time sees it. */
import { textAt } from '../../../collections/packed-texts.js';
import { Hierarchy } from '../../../indexes/classes/hierarchy.js';
import { classesKind } from '../../../kinds/classes/kind.js';
import type { ClassOperation, ClassScenario, Query } from '../../../kinds/classes/scenario.js';
import { inTableOrder } from '../../../kinds/classes/table.js';
import { levelsOf, type Design } from '../designs.js';
import type { Subject } from '../subject.js';
import { classTableOf } from './ancestors.js';
import { simulatedMisses } from './misses.js';
import { statementFor } from './queries.js';
import { ClassStandIn } from './stand-in.js';
import type { UserTable } from './user-table.js';

export function classSubject(table: UserTable): Subject<ClassOperation> {
  const { scenario } = table;
  const hierarchy = new Hierarchy(scenario.hierarchy);
  const isList = ({ wanted: { tags } }: Query): boolean =>
    tags.length > 1 && tags.length < hierarchy.classCount;
  return {
    table,
    knowsIndexes: table.facts.indexes !== undefined,
    plainLead: 'It was timed on queries like these. For all classes, leave out the list.',
    start(steps) {
      const trial = classesKind.start({ ...scenario, steps } as ClassScenario);
      const rows = inTableOrder(trial.load(), scenario);
      return Object.assign(trial, { load: () => rows });
    },
    standIn: (session, operations) => new ClassStandIn(session, table, operations),
    exampleOf(design, queries: readonly Query[]) {
      const query = queries.find(isList) ?? queries.at(0);
      if (!query) return undefined;
      const [low, high] = [Math.ceil(query.low), Math.floor(query.high)].map((key) =>
        keyText(scenario, key),
      );
      return statementFor(design, table, hierarchy, {
        ...query,
        classes: query.wanted.tags,
        low,
        high,
      });
    },
    warningsFor: (design) => [...table.caveats, ...(design ? designWarnings(design, table) : [])],
    misses: (data, tablePages) => simulatedMisses(data, table, tablePages),
  };
}

/** As the user wrote it. */
function keyText({ data }: ClassScenario, key: number): string {
  if (data.source !== 'file') return String(Math.max(1 - 2 ** 31, Math.min(2 ** 31 - 1, key)));
  return textAt(data.keyTexts, Math.max(0, Math.min(data.keyTexts.length - 1, key))) ?? '';
}

function designWarnings(design: Design, table: UserTable): string[] {
  const stored = levelsOf(design).filter(({ isStored }) => isStored);
  const texts = [
    table.facts.types.class === 'ltree' &&
      'Warning: the classes were timed as text, since ltree is an extension.',
    design.indexes.some(({ classes }) => classes) &&
      'Warning: a query uses a partial index only if it lists its classes as constants. Ask again when you add a class.',
    stored.length > 0 &&
      'Warning: filling the new columns writes every row in one transaction, and doubles the table until its dead rows are reused. SELECT * will return them too.',
    stored.some(({ path }) => !path) &&
      `Warning: when you add or move a class, do the same in ${classTableOf(table)}. Until then, queries on a subtree miss its rows. Writers need the right to read that table.`,
    design.indexes.some(({ isClustered }) => isClustered) &&
      'Warning: CLUSTER blocks all use of the table while it runs, later writes do not keep its order, and undo-sql does not bring back the old one.',
  ];
  return texts.filter((text) => text !== false);
}
