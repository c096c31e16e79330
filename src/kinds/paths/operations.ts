import { NULL, type Change, type PathOperation, type Request } from '../../indexes/paths/path.js';
import { classOf } from '../../indexes/paths/step-names.js';
import { InputError, SettingError } from '../../input/errors.js';
import { quote, quoteKey } from '../../input/messages.js';
import type { Random } from '../../sampling/random.js';
import { HotKeys } from '../workloads/skew.js';
import { drawPhases, type Phase, type ReplayedStep } from '../workloads/steps.js';
import { noSuchObject } from './files.js';
import { generate } from './generator.js';
import { StepGraph } from './graph.js';
import {
  writtenValue,
  type OperationRow,
  type Part,
  type References,
  type PathScenario,
} from './scenario.js';

/** The operations of a scenario, the same on every pass. Steps must be taken in order. */
export class OperationSource {
  private readonly references: readonly References[];
  private readonly graphs: StepGraph[] = [];
  private readonly domains: number[][] = [];
  private readonly extents: number[][] = [];
  private readonly hotKeys: HotKeys;

  constructor(private readonly scenario: PathScenario) {
    this.references = scenario.references ?? generate(scenario.statistics, scenario.seed);
    this.hotKeys = new HotKeys(scenario.seed);
  }

  /** The last class first, so that an object exists before anything refers to it. */
  *load(): Generator<Change> {
    for (let step = this.references.length; step > 0; step--) {
      const { objects, values } = this.references[step - 1];
      const seen = this.scenario.references && new Set<number>();
      for (let row = 0; row < objects.length; row++) {
        const object = objects[row];
        const isNew = seen ? !seen.has(object) : row === 0 || object !== objects[row - 1];
        seen?.add(object);
        yield { op: 'insert', step, object, isNew, removed: NULL, added: values[row] };
      }
    }
  }

  operations(stepNumber: number): Generator<PathOperation> {
    const step = this.scenario.steps[stepNumber];
    if (step.source === 'file') return this.replay(step);
    return drawPhases(step, this.scenario.seed, (phase) => this.draw(phase));
  }

  describe(operation: PathOperation): string {
    const { names } = this.scenario;
    const text = (step: number, value: number): string =>
      quoteKey(writtenValue(this.scenario, step, value) ?? value);
    if (operation.op !== 'query') {
      const { op, step, object, removed, added } = operation;
      const from = removed === NULL ? '' : ` from ${text(step, removed)}`;
      const to = added === NULL ? '' : ` to ${text(step, added)}`;
      const change = op === 'update' ? from + to : (from + to).replace(/^ \w+/, ', value');
      return `${op} ${names[step - 1]} of object ${text(step - 1, object)}${change}`;
    }
    const requests = operation.requests.map(({ step, predicates }) => {
      const conditions = predicates.map(
        ({ to, value }) => `${names[to - 1]} is ${text(to, value)}`,
      );
      return `${classOf(names, step)} where ${conditions.join(' and ')}`;
    });
    return `query ${requests.join('; ')}`;
  }

  private graphOf(step: number): StepGraph {
    return (this.graphs[step] ??= new StepGraph(this.references[step - 1]));
  }

  /** The distinct values that were loaded. */
  private domainOf(step: number): number[] {
    return (this.domains[step] ??= [...new Set(this.references[step - 1].values)].filter(
      (value) => value !== NULL,
    ));
  }

  /** The objects that were loaded. */
  private extentOf(step: number): number[] {
    return (this.extents[step] ??= [...new Set(this.references[step - 1].objects)]);
  }

  private *draw({ turns, randomFor }: Phase<Part>): Generator<PathOperation> {
    const [forForms, forValues] = ['forms', 'values'].map(randomFor);
    for (const part of turns(() => false)) {
      if (part.op !== 'query') {
        yield this.apply(this.drawChange(part.op, part.steps, forValues));
        continue;
      }
      const requests = forForms.pick(part.forms).map((request) => {
        const values = this.drawValues(request, forValues, part.skew);
        return {
          step: request.step,
          predicates: request.predicates.map((to, at) => ({ to, value: values[at] })),
        };
      });
      yield { op: 'query', requests, fetch: part.fetch };
    }
  }

  /** One predicate draws a value. Several follow one drawn object, or they would seldom all hold. */
  private drawValues(
    { step, predicates }: Request<number>,
    random: Random,
    skew?: number,
  ): number[] {
    const pick = (domain: string, items: readonly number[]): number => {
      if (items.length === 0) return 0;
      if (skew === undefined) return random.pick(items);
      return items[this.hotKeys.draw(domain, items.length, skew, random)];
    };
    const anyValue = (to: number): number => pick(`values ${to}`, this.domainOf(to));
    if (predicates.length === 1) return [anyValue(predicates[0])];
    const reached: number[] = [];
    let object =
      skew === undefined
        ? this.graphOf(step).draw(random, () => true)
        : pick(`objects ${step}`, this.extentOf(step));
    for (let at = step; at <= Math.max(...predicates); at++) {
      const values = this.graphOf(at).valuesOf(object ?? NULL) ?? [];
      object = reached[at] = values.length > 0 ? random.pick(values) : anyValue(at);
    }
    return predicates.map((to) => reached[to]);
  }

  /** A step that cannot take the change, as one with a single value cannot an update, is passed over. */
  private drawChange(op: Change['op'], steps: readonly number[], random: Random): Change {
    const order = [...steps];
    random.shuffle(order);
    for (const step of order) {
      const [graph, domain] = [this.graphOf(step), this.domainOf(step)];
      const canTake = (values: readonly number[]): boolean =>
        (op === 'insert' || values.length > 0) &&
        (op === 'delete' || domain.some((value) => !values.includes(value)));
      const object =
        op === 'insert' || graph.hasReferences ? graph.draw(random, canTake) : undefined;
      if (object === undefined) continue;
      const values = graph.valuesOf(object) ?? [];
      let added = NULL;
      while (op !== 'delete' && (added === NULL || values.includes(added)))
        added = random.pick(domain);
      return {
        op,
        step,
        object,
        isNew: false,
        removed: op === 'insert' ? NULL : random.pick(values),
        added,
      };
    }
    throw new SettingError(
      [],
      `it runs out of references to ${op}. Lower the count, or use more data.`,
    );
  }

  private *replay({ path, rows }: ReplayedStep<OperationRow>): Generator<PathOperation> {
    const { names } = this.scenario;
    for (const { line, op, step, to, object, value, texts } of rows) {
      if (op === 'query') {
        yield { op, requests: [{ step, predicates: [{ to, value }] }] };
        continue;
      }
      const refusal = (problem: string): InputError => new InputError(`${path}:${line}`, problem);
      const values = this.graphOf(step).valuesOf(object);
      if (!values && op !== 'insert')
        throw refusal(`${noSuchObject(names, step, texts[0])} by then. Correct the row.`);
      if (op === 'delete') {
        if (!values?.includes(value))
          throw refusal(`the object has no value ${quote(texts[1])} by then. Correct the row.`);
        yield this.apply({ op, step, object, isNew: false, removed: value, added: NULL });
        continue;
      }
      if (value !== NULL && step < names.length && !this.graphOf(step + 1).valuesOf(value)) {
        throw refusal(`${noSuchObject(names, step + 1, texts[1])} by then. Insert it first.`);
      }
      if (values && op === 'insert' && (value === NULL || values.includes(value))) {
        throw refusal('the data has this row already. Remove it.');
      }
      if (values && op === 'update' && values.length > 1) {
        throw refusal('the object has several values. Delete one, and insert another.');
      }
      const removed = op === 'update' ? (values?.at(0) ?? NULL) : NULL;
      yield this.apply(
        removed === value
          ? { op, step, object, isNew: !values, removed: NULL, added: NULL }
          : { op, step, object, isNew: !values, removed, added: value },
      );
    }
  }

  private apply(change: Change): Change {
    this.graphOf(change.step).change(change.object, change.removed, change.added);
    return change;
  }
}
