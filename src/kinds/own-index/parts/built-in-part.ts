/** A built-in index as a module is handed it: behind the same calls that the module itself gets. */
import * as z from 'zod';
import type { Index, Operation } from '../../../indexes/contract.js';
import { OidList } from '../../../indexes/parts/records/selection.js';
import { quote, suggest } from '../../../input/messages.js';
import type { Pager } from '../../../storage/pager.js';
import type { Kind, PlainCall, Scenario } from '../../kind.js';
import type { CreateIndex } from '../types.js';

type Handle = ReturnType<Parameters<CreateIndex>[0]['builtIn']>;

export function builtInPart(
  { kind, scenario, pager }: { kind: Kind; scenario: Scenario; pager: Pager },
  name: string,
  options: object = {},
): { index: Index<Operation>; handle: Handle } {
  const type = kind.indexes.find((other) => other.name === name);
  if (!type) {
    const names = kind.indexes.map((other) => other.name);
    throw new Error(
      `there is no built-in index ${quote(name)} of ${kind.name}. ${suggest(name, names)}`,
    );
  }
  const { data, error } = z.strictObject(type.options).safeParse(options);
  if (error) {
    const [{ path, message }] = error.issues;
    throw new Error([`the options of ${name}`, ...path, message].join(': '));
  }
  const index = kind.createIndex(scenario, { index: name, ...data }, pager);
  const operationOf = kind.plain.operations(scenario);
  let isStarted = false;

  function apply(...call: PlainCall): number[] {
    if (!isStarted) index.load?.([]);
    isStarted = true;
    const found = new OidList();
    index.apply(operationOf(call), found);
    return found.oids;
  }

  function load(items: object[]): void {
    if (isStarted) throw new Error(`${name} can be loaded only once, before its other calls`);
    isStarted = true;
    index.load?.(items.map((item) => operationOf(['insert', item])));
  }

  const handle: Handle = {
    ...(index.load && { load }),
    insert: (item) => void apply('insert', item),
    delete: (item) => void apply('delete', item),
    query(query, emit) {
      for (const oid of apply('query', query)) emit(oid);
    },
  };
  return { index, handle };
}
