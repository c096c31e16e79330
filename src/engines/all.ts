import type { Engine } from './engine.js';
import { model } from './model/engine.js';
import { postgres } from './postgres/engine.js';
import { simulator } from './simulator/engine.js';

/** The first is the default `method`. */
export const ENGINES: readonly Engine[] = [simulator, model, postgres];

/** The one place that chooses an engine, for a case's settings or for a build. */
export function engineOf({ method }: { readonly method: string }): Engine {
  const engine = ENGINES.find(({ name }) => name === method);
  if (!engine) throw new Error(`there is no method ${method}`);
  return engine;
}
