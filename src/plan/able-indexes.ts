/** Which of a case's indexes its engine can run. */
import { runsOperations } from '../engines/engine.js';
import { labelOf, type IndexChoice } from '../indexes/contract.js';
import { SettingError } from '../input/errors.js';
import { typeOf } from '../kinds/kind.js';
import type { Spec } from '../spec/spec.js';
import type { PlannedCase, SpecContext } from './cases.js';
import { stepsFor } from './prepare-build.js';

export function isNamed(
  { namesIndexes }: Spec,
  { settings }: PlannedCase,
  choice: IndexChoice,
): boolean {
  return namesIndexes || labelOf(choice) === settings.baseline;
}

/** An index that cannot run the spec is refused if it was named, and otherwise left out. */
export function ableIndexes(
  spec: Spec,
  planned: PlannedCase,
  { note }: SpecContext,
  mayBeNone: boolean,
): IndexChoice[] {
  const { kind } = spec;
  const { settings, engine, scenario, storage, outline } = planned;
  const { indexes } = settings;
  const absent = indexes.filter((choice) => engine.has?.(typeOf(kind, choice), choice) === false);
  if (absent.length === indexes.length) throw noneInEngine(spec, planned);
  if (absent.length > 0)
    note(
      `${engine.title} cannot build ${absent.map(labelOf).join(', ')}, so ${absent.length > 1 ? 'they are' : 'it is'} left out of its rows`,
    );
  const problems: string[] = [];
  const able = indexes.filter((choice, at) => {
    if (absent.includes(choice)) return false;
    const steps = outline.steps.slice(0, stepsFor(planned, choice));
    const problem = engine.inability({ kind, scenario, storage, choice }, steps);
    if (problem === undefined) return true;
    if (isNamed(spec, planned, choice)) {
      const fix = runsOperations(engine)
        ? 'end its run earlier with "until: <workload>"'
        : 'use "method: simulate"';
      throw new SettingError(
        ['indexes', at],
        `${labelOf(choice)} ${problem}. Remove it, or ${fix}.`,
      );
    }
    problems.push(problem);
    note(`${labelOf(choice)} ${problem}, and is left out`);
    return false;
  });
  if (able.length > 0 || mayBeNone) return able;
  const problem = runsOperations(engine)
    ? `${engine.title} ${problems[0]}`
    : 'no index of this kind has a cost model';
  throw new SettingError(['method'], `${problem}. Use "simulate".`);
}

function noneInEngine({ kind }: Spec, { engine: { title, has } }: PlannedCase): SettingError {
  const own = kind.indexes.filter((type) => has?.(type, { index: type.name }));
  return new SettingError(
    ['method'],
    own.length === 0
      ? `${title} has no index of the kind ${kind.name}. Use "simulate".`
      : `${title} can build none of the spec's indexes. Add one of ${own.map(({ name }) => name).join(', ')}.`,
  );
}
