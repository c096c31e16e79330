/** Runs a user's own index behind the same pager, workloads and oracle as the built-in ones. */
import { inspect } from 'node:util';
import { sumOf } from '../../collections/sum.js';
import { tallest } from '../../indexes/classes/class-tree.js';
import type { Index, IndexChoice, Operation } from '../../indexes/contract.js';
import type { ValueSink } from '../../indexes/parts/records/selection.js';
import { SettingError } from '../../input/errors.js';
import type { PageId } from '../../storage/page.js';
import type { Kind, Outline } from '../kind.js';
import { HeldUpdates } from './held-updates.js';
import { loadModule } from './load-module.js';
import { checkAnswerSource, LiveItems } from './module-audit.js';
import { describeLoadFault, inModule } from './module-errors.js';
import { withOutputAside } from './module-output.js';
import { moduleView } from './module-view.js';
import { ModuleParts } from './parts/module-parts.js';
import type { CreateIndex, OwnIndex } from './types.js';

export type OwnChoice = IndexChoice & {
  readonly module: string;
  readonly options?: Record<string, unknown>;
  /** In bytes. */
  readonly memory?: number;
};

export function isOwn(choice: IndexChoice): choice is OwnChoice {
  return 'module' in choice;
}

/** The kind, with the index in a module, if any, as its only one. Loading the module runs its code. */
export function withOwnIndex(kind: Kind, path: string | undefined, isAudited = false): Kind {
  if (path === undefined) return kind;
  return {
    ...kind,
    createIndex(scenario, choice, pager) {
      try {
        const schema = kind.plain.schema(scenario) as Parameters<CreateIndex>[0]['schema'];
        const { options = {}, memory = 0 } = choice as OwnChoice;
        const parts = new ModuleParts(kind, scenario, pager, isAudited);
        const context = { ...parts.context(), schema, options, memory };
        const index = withOutputAside(() => create(path, context));
        requireMethods(index, kind.outline(scenario));
        const adapted = adapt(index, parts, memory);
        return kind.plain.complete?.(adapted, scenario) ?? adapted;
      } catch (error) {
        throw new SettingError(
          ['module'],
          `${describeLoadFault(error, path)}. See docs/extending.md.`,
        );
      }
    },
  };
}

function create(path: string, context: Parameters<CreateIndex>[0]): OwnIndex {
  const loaded = loadModule(path) as { default?: unknown };
  const factory: unknown = loaded.default ?? loaded;
  if (typeof factory !== 'function') throw new Error('its default export is not a function');
  const index = (factory as CreateIndex)(context) as Partial<OwnIndex> | undefined;
  if (index instanceof Promise) throw new Error('its default export must not be async');
  if (typeof index?.query !== 'function')
    throw new Error('the index that it returns has no "query"');
  return index as OwnIndex;
}

function requireMethods(index: OwnIndex, { load, steps }: Outline): void {
  const isUsed = (op: 'insert' | 'delete'): boolean =>
    steps.some(({ counts }) => Boolean(counts[op]) || Boolean(counts.update));
  if (!index.insert && (isUsed('insert') || (load > 0 && !index.load)))
    throw new Error('the spec inserts, and the index has no "insert"');
  if (!index.delete && isUsed('delete'))
    throw new Error('the spec deletes, and the index has no "delete"');
}

function adapt(index: OwnIndex, parts: ModuleParts, memoryBytes: number): Index<Operation> {
  const { kind, pager, isAudited, structures, ownPages } = parts;
  const live = isAudited ? new LiveItems() : undefined;
  const held = new HeldUpdates(memoryBytes);
  let doubt: string | undefined;
  // On a path, the objects' pages can only be those of a built-in index that the module wraps.
  const isOwnPage = (id: PageId): boolean => !kind.createTable || !pager.isOfTable(id);

  function loadAll(operations: readonly Operation[]): void {
    const items = operations.flatMap((operation) =>
      kind.plain.calls(operation).map(([, item]) => item as never),
    );
    if (live) for (const item of items) live.insert(item);
    inModule(() => index.load?.(items));
  }

  function ask(query: object, answer: ValueSink): void {
    const oids: number[] = [];
    function emit(oid: number): void {
      if (!Number.isInteger(oid))
        throw new Error(`the index emitted ${inspect(oid)}, which is no oid`);
      oids.push(oid);
    }
    inModule(() => (index.query as (...given: unknown[]) => unknown)(query, emit));
    if (isAudited) checkAnswerSource(oids, pager, memoryBytes);
    answer.addRun(oids, 0, oids.length, 1);
  }

  return {
    load: index.load && loadAll,
    ignoresFill: !parts.hasAskedForFill && !(index.load && structures.length > 0),
    apply(operation, answer) {
      const updated: object[] = [];
      for (const [method, argument] of kind.plain.calls(operation)) {
        if (method === 'query') {
          ask(argument, answer);
          continue;
        }
        live?.[method](argument);
        updated.push({ ...argument });
        inModule(() => index[method]?.(argument as never));
      }
      if (pager.hasChanged(isOwnPage)) held.clear();
      else doubt ??= held.add(updated);
      if (isAudited && doubt !== undefined) throw new Error(`audit: ${doubt}`);
    },
    doubt: () => doubt,
    copies: () => Math.max(1, sumOf(structures.map((part) => part.copies?.() ?? 0))),
    height() {
      const height: unknown = index.height ? inModule(() => index.height?.()) : tallest(structures);
      if (typeof height === 'number' && Number.isFinite(height) && height >= 0) return height;
      throw new Error(`the index's height is ${inspect(height)}. Return a number from 0`);
    },
    check(census) {
      for (const part of structures) part.check(census);
      if (index.check) inModule(() => index.check?.((id) => census.claim(id as PageId) as never));
      else census.waive();
      live?.checkAgainst(pager, pager.pageIds().filter(isOwnPage), memoryBytes);
    },
    view(names) {
      const ids = [...ownPages].sort((one, other) => one - other);
      return [
        ...inModule(() => moduleView(pager, ids, index.describe?.bind(index))),
        ...structures.flatMap((part) => part.view(names)),
      ];
    },
  };
}
