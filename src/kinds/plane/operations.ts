import type { Window } from '../../indexes/parts/blocks/point.js';
import { quoteKey } from '../../input/messages.js';
import { Random, sequence } from '../../sampling/random.js';
import { LiveObjects, type Member } from '../workloads/live-objects.js';
import { HotKeys } from '../workloads/skew.js';
import { drawPhases, type Phase, type ReplayedStep } from '../workloads/steps.js';
import { drawRun, type RunStreams } from '../workloads/workloads.js';
import type { Geometry } from './geometry.js';
import { loadOrder } from './load-order.js';
import {
  itemCount,
  writtenCoordinate,
  type ItemLaw,
  type Items,
  type OperationRow,
  type PlaneOperation,
  type Part,
  type PlaneScenario,
} from './scenario.js';

/** The coordinates that generated queries choose from, in ascending order. */
interface Axis {
  readonly count: number;
  at(place: number): number;
}

/** The operations of a scenario, the same on every pass. Steps must be taken in order. */
export class OperationSource<Recipe> {
  private readonly items: Items;
  private readonly law: ItemLaw;
  private readonly axes: Axis[] = [];
  private updated?: LiveObjects;

  constructor(
    private readonly scenario: PlaneScenario<Recipe>,
    private readonly geometry: Pick<Geometry<unknown, Recipe>, 'law' | 'isInterval'>,
  ) {
    const { data, seed } = scenario;
    if (data.source === 'file') {
      const { xs, ys } = (this.items = data.items);
      this.law = (random) => {
        const place = random.below(xs.length);
        return [xs[place], ys[place]];
      };
    } else {
      const random = new Random(seed, 'items');
      const [xs, ys] = [new Int32Array(data.objects), new Int32Array(data.objects)];
      this.law = geometry.law(data, seed);
      for (let place = 0; place < data.objects; place++)
        [xs[place], ys[place]] = this.law(random, place);
      this.items = { xs, ys, oids: sequence(data.objects, 1) };
    }
  }

  *load(): Generator<PlaneOperation> {
    const { xs, ys, oids } = this.items;
    const { order, seed } = this.scenario;
    const places = order ? loadOrder(xs, order, seed) : sequence(oids.length);
    for (let at = 0; at < places.length; at++) {
      const place = places[at];
      yield { op: 'insert', x: xs[place], y: ys[place], oid: oids[place] };
    }
  }

  operations(stepNumber: number): Generator<PlaneOperation> {
    const step = this.scenario.steps[stepNumber];
    if (step.source === 'file') return this.replay(step);
    return drawPhases(step, this.scenario.seed, (phase) => this.draw(phase));
  }

  describe(operation: PlaneOperation): string {
    if (operation.op !== 'query') {
      return `${operation.op} oid ${operation.oid} with ${this.describeMember([operation.x, operation.y, operation.oid])}`;
    }
    const { left, right, bottom, top } = operation;
    if (this.geometry.isInterval) {
      const [from, to] = [bottom, right].map((end) => this.text(0, end));
      return `query the intervals that ${bottom === right ? `hold ${from}` : `meet ${from} to ${to}`}`;
    }
    const upTo = top === undefined ? '' : ` to ${this.text(1, top)}`;
    return `query x from ${this.text(0, left)} to ${this.text(0, right)}, y from ${this.text(1, bottom)}${upTo}`;
  }

  private get live(): LiveObjects {
    const { data } = this.scenario;
    const { xs, ys, oids } = this.items;
    return (this.updated ??= new LiveObjects(
      [xs, ys, oids],
      data.source === 'file' ? data.highestOid : data.objects,
    ));
  }

  private readonly describeMember = ([x, y]: Member): string =>
    `the coordinates ${this.text(0, x)} and ${this.text(1, y)}`;

  private text(axis: number, coordinate: number): string {
    const { data } = this.scenario;
    if (data.source === 'generator') return quoteKey(coordinate);
    if (coordinate < 0) return '-infinity';
    if (coordinate >= 2 * data.texts[axis].length) return 'infinity';
    const written = writtenCoordinate(data, axis, coordinate);
    return written === undefined
      ? `(between ${this.text(axis, coordinate - 1)} and ${this.text(axis, coordinate + 1)})`
      : quoteKey(written);
  }

  private axis(which: 0 | 1): Axis {
    const { data } = this.scenario;
    if (data.source === 'generator') return { count: data.keys, at: (place) => place + 1 };
    if (!(which in this.axes)) {
      const { xs, ys } = this.items;
      const used = this.geometry.isInterval ? [...xs, ...ys] : [xs, ys][which];
      const values = Int32Array.from(new Set(used)).sort();
      this.axes[which] = { count: values.length, at: (place) => values[place] };
    }
    return this.axes[which];
  }

  private *draw({ turns, randomFor }: Phase<Part>): Generator<PlaneOperation> {
    const [forPlaces, forWidths, forUpdates] = ['places', 'widths', 'updates'].map(randomFor);
    const streams = { forPlaces, forWidths, hotKeys: new HotKeys(this.scenario.seed) };
    let joined = 0;
    for (const part of turns(() => this.live.size === 0)) {
      if (part.op === 'query' && part.shape === 'join') {
        const place = joined++ % itemCount(this.scenario);
        yield {
          op: 'query',
          left: -Infinity,
          right: this.items.ys[place],
          bottom: this.items.xs[place],
        };
      } else if (part.op === 'query') {
        yield { op: 'query', ...this.drawWindow(part, streams, part.skew) };
      } else if (part.op === 'insert') {
        const [x, y] = this.law(forUpdates);
        yield { op: 'insert', x, y, oid: this.live.add(x, y) };
      } else {
        const [x, y, oid] = this.live.removeAny(forUpdates);
        yield { op: 'delete', x, y, oid };
      }
    }
  }

  private drawWindow(
    { shape, width, depth }: Extract<Part, { op: 'query' }>,
    streams: RunStreams,
    skew?: number,
  ): Window {
    const across = this.axis(0);
    const { first, length } = drawRun(width, across.count, streams, skew);
    const [low, high] = [across.at(first), across.at(first + length - 1)];
    if (shape === 'intersect') return { left: -Infinity, right: high, bottom: low };
    const up = this.axis(1);
    if (shape === 'box') {
      const rows = drawRun(depth, up.count, streams, skew);
      const [bottom, top] = [up.at(rows.first), up.at(rows.first + rows.length - 1)];
      return { left: low, right: high, bottom, top };
    }
    const bottom = up.at(up.count - drawRun(depth, up.count, streams).length);
    return shape === 'two-sided'
      ? { left: across.at(across.count - length), right: Infinity, bottom }
      : { left: low, right: high, bottom };
  }

  private *replay({ path, rows }: ReplayedStep<OperationRow>): Generator<PlaneOperation> {
    for (const { line, op, x, xHigh, y, yHigh, oid, oidName } of rows) {
      const listing = { where: `${path}:${line}`, oidName };
      if (op === 'query') {
        const window = { left: x ?? -Infinity, right: xHigh ?? Infinity, bottom: y ?? -Infinity };
        yield yHigh === undefined ? { op, ...window } : { op, ...window, top: yHigh };
      } else if (op === 'insert' && x !== undefined && y !== undefined) {
        yield { op, x, y, oid: this.live.addListed(listing, x, y, oid) };
      } else if (oid !== undefined) {
        const member = this.live.removeListed(listing, [x, y, oid], this.describeMember);
        yield { op, x: member[0], y: member[1], oid };
      }
    }
  }
}
