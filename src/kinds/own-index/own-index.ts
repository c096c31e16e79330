/** Runs a user's own index behind the same pager, workloads and oracle as the built-in ones. */
import type { Index, IndexChoice, Operation } from '../../indexes/contract.js';
import { causeOf, SettingError } from '../../input/errors.js';
import type { PageId } from '../../storage/page.js';
import type { Pager } from '../../storage/pager.js';
import type { Kind, Scenario } from '../kind.js';
import { loadModule } from './load-module.js';
import type { CreateIndex, OwnIndex, Pages } from './types.js';

export type OwnChoice = IndexChoice & {
  readonly module: string;
  readonly options?: Record<string, unknown>;
};

export function isOwn(choice: IndexChoice): choice is OwnChoice {
  return 'module' in choice;
}

/** The kind, with the index in a module, if any, as its only one. Loading the module runs its code. */
export function withOwnIndex(kind: Kind, path: string | undefined): Kind {
  if (path === undefined) return kind;
  return {
    ...kind,
    createIndex(scenario, choice, pager) {
      try {
        return adapt(kind, scenario, create(path, kind, scenario, choice as OwnChoice, pager));
      } catch (error) {
        throw new SettingError(
          ['module'],
          `${causeOf(error).split('\n', 1)[0]}. See docs/extending.md.`,
        );
      }
    },
  };
}

function create(
  path: string,
  kind: Kind,
  scenario: Scenario,
  { options = {} }: OwnChoice,
  pager: Pager,
): OwnIndex {
  const loaded = loadModule(path) as { default?: unknown };
  const factory: unknown = loaded.default ?? loaded;
  if (typeof factory !== 'function') throw new Error('its default export is not a function');
  const { pageSize, layout } = pager.settings;
  const pages: Pages = {
    pageSize,
    layout: { ...layout },
    allocate: (page, sizeOf) => pager.allocate(page, sizeOf),
    read: (id) => pager.read(id as PageId),
    write: (id) => pager.write(id as PageId),
    free: (id) => {
      pager.free(id as PageId);
    },
  };
  const schema = kind.plain.schema(scenario) as Parameters<CreateIndex>[0]['schema'];
  const index = (factory as CreateIndex)({ pages, schema, options }) as
    Partial<OwnIndex> | undefined;
  if (typeof index?.query !== 'function')
    throw new Error('the index that it returns has no "query"');
  return index as OwnIndex;
}

function adapt(kind: Kind, scenario: Scenario, index: OwnIndex): Index<Operation> {
  const { load, steps } = kind.outline(scenario);
  const isUsed = (op: 'insert' | 'delete'): boolean =>
    steps.some(({ counts }) => Boolean(counts[op]) || Boolean(counts.update));
  if (!index.insert && (isUsed('insert') || (load > 0 && !index.load)))
    throw new Error('the spec inserts, and the index has no "insert"');
  if (!index.delete && isUsed('delete'))
    throw new Error('the spec deletes, and the index has no "delete"');

  const found = [0];
  function loadAll(operations: readonly Operation[]): void {
    index.load?.(
      operations.flatMap((operation) =>
        kind.plain.calls(operation).map(([, item]) => item as never),
      ),
    );
  }
  return {
    load: 'load' in index ? loadAll : undefined,
    apply(operation, answer) {
      for (const [method, argument] of kind.plain.calls(operation)) {
        if (method !== 'query') {
          index[method]?.(argument as never);
          continue;
        }
        index.query(argument as never, (oid) => {
          if (!Number.isInteger(oid))
            throw new Error(`the index emitted ${String(oid)}, which is no oid`);
          found[0] = oid;
          answer.addRun(found, 0, 1, 1);
        });
      }
    },
    height: () => index.height?.() ?? 0,
    check(census) {
      if (index.check) index.check((id) => census.claim(id as PageId));
      else census.waive();
    },
  };
}
