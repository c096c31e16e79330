import * as Plot from '@observablehq/plot';
import { percent } from '../cells.js';
import { CHARACTER_WIDTH, clip, WIDTH } from './canvas.js';
import type { Mark, Panel } from './chart-recipes.js';
import { lastOf } from '../../collections/sorted.js';

/** An axis is logarithmic where its greatest value is this many times its least. */
const LOG_SPREAD = 50;
/** Against a logarithmic axis less will do, so that a proportion stays a straight line. */
const PAIRED_LOG_SPREAD = 20;
const LONGEST_TICK = 12;

function isWide(values: readonly number[], spread = LOG_SPREAD): boolean {
  const least = Math.min(...values);
  return least > 0 && Math.max(...values) >= spread * least;
}

export const COMPACT = new Intl.NumberFormat('en', {
  notation: 'compact',
  maximumSignificantDigits: 3,
});

function valuesIn({ marks }: Panel): number[] {
  return marks.flatMap(({ y, published = y }) => [y, published]);
}

export function needsLog(panel: Panel): boolean {
  return isWide(valuesIn(panel));
}

export function canBeLog(panel: Panel): boolean {
  return valuesIn(panel).every((value) => value > 0);
}

/** Spans the measured values with their intervals, and the published ones. */
export function valueScale(panel: Panel): Plot.ScaleOptions {
  const { marks, yLabel: label, isLog = needsLog(panel) } = panel;
  const values = [...valuesIn(panel), ...marks.map(({ y, margin = 0 }) => y + margin)];
  const axis = {
    grid: true,
    labelArrow: 'none',
    labelAnchor: 'center',
    tickFormat: (value: number) => COMPACT.format(value),
  } as const;
  if (!isLog)
    return { ...axis, label, domain: [0, Math.max(...values) || 1], nice: true, ticks: 5 };
  const [least, most] = [
    Math.floor(Math.log10(Math.min(...values))),
    Math.ceil(Math.log10(Math.max(...values))),
  ];
  const ticks = Array.from(
    { length: Math.max(2, most - least + 1) },
    (_, at) => 10 ** (least + at),
  );
  return {
    ...axis,
    label: `${label} (log scale)`,
    type: 'log',
    domain: [ticks[0], ticks[ticks.length - 1]],
    ticks,
  };
}

interface PositionAxis {
  readonly scale: Plot.ScaleOptions;
  readonly axis: Plot.Markish;
  /** The field of a mark that places it. */
  readonly x: 'x' | 'label';
  /** For ticks that slant. */
  readonly extraMargin: number;
}

/** Names are spaced evenly, as are numbers that would need a log scale but include 0. */
export function spacingOf(marks: readonly Mark[], isOtherLog: boolean): 'even' | 'linear' | 'log' {
  const xs = positionsOf(marks);
  if (xs.some(Number.isNaN) || (xs.length > 2 && xs[0] === 0 && isWide(xs.slice(1)))) return 'even';
  return isWide(xs, isOtherLog ? PAIRED_LOG_SPREAD : LOG_SPREAD) ? 'log' : 'linear';
}

function positionsOf(marks: readonly Mark[]): number[] {
  return [...new Set(marks.map(({ x }) => x))].sort((one, other) => one - other);
}

/** At the data, with their labels, less those that would crowd the one before. */
export function ticksOf(
  marks: readonly Mark[],
  isLog: boolean,
  pixels = WIDTH - 90,
): Map<number, string> {
  const xs = positionsOf(marks);
  const placeOf = isLog ? Math.log : Number;
  const span = placeOf(lastOf(xs)) - placeOf(xs[0]) || 1;
  const isShare = marks[0].label.endsWith('%');
  const ticks = new Map<number, string>();
  let free = -Infinity;
  for (const x of xs) {
    const text = isShare ? percent(x) : x < 10_000 ? String(x) : COMPACT.format(x);
    const [at, half] = [(placeOf(x) / span) * pixels, (CHARACTER_WIDTH * text.length + 4) / 2];
    if (at - half < free) continue;
    ticks.set(x, text);
    free = at + half;
  }
  return ticks;
}

export function positionAxis(
  marks: readonly Mark[],
  label: string,
  isOtherLog: boolean,
): PositionAxis {
  const style = { label, labelArrow: 'none', labelAnchor: 'center' } as const;
  const spacing = spacingOf(marks, isOtherLog);
  if (spacing === 'even') {
    const labels = [...new Set(marks.map((mark) => mark.label))];
    const longest = Math.min(LONGEST_TICK, Math.max(...labels.map(({ length }) => length)));
    const isCrowded = (longest + 1) * labels.length * CHARACTER_WIDTH > WIDTH - 70;
    const stride = Math.ceil(labels.length / 24);
    return {
      scale: { type: 'point', domain: labels },
      axis: Plot.axisX(
        labels.filter((_, at) => at % stride === 0),
        {
          ...style,
          text: (text: string) => clip(text, LONGEST_TICK),
          tickRotate: isCrowded ? -45 : 0,
        },
      ),
      x: 'label',
      extraMargin: isCrowded ? 5 * longest : 0,
    };
  }
  const ticks = ticksOf(marks, spacing === 'log');
  const axis = Plot.axisX([...ticks.keys()], {
    ...style,
    label: spacing === 'log' ? `${label} (log scale)` : label,
    text: (x: number) => ticks.get(x),
  });
  return { x: 'x', extraMargin: 0, scale: { type: spacing, inset: 8 }, axis };
}
