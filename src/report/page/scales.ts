import * as Plot from '@observablehq/plot';
import { percent } from '../result-tables.js';
import { CHARACTER_WIDTH, clip, WIDTH } from './canvas.js';
import type { Mark, Panel } from './chart-recipes.js';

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

/** Spans both the measured and the published values. */
export function valueScale({ marks, yLabel: label }: Panel): Plot.ScaleOptions {
  const values = marks.flatMap(({ y, published = y }) => [y, published]);
  const axis = {
    grid: true,
    labelArrow: 'none',
    labelAnchor: 'center',
    tickFormat: (value: number) => COMPACT.format(value),
  } as const;
  if (!isWide(values))
    return { ...axis, label, domain: [0, Math.max(...values) || 1], nice: true, ticks: 5 };
  const [least, most] = [
    Math.floor(Math.log10(Math.min(...values))),
    Math.ceil(Math.log10(Math.max(...values))),
  ];
  const ticks = Array.from({ length: most - least + 1 }, (_, at) => 10 ** (least + at));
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
export function positionAxis(
  marks: readonly Mark[],
  label: string,
  isOtherLog: boolean,
): PositionAxis {
  const style = { label, labelArrow: 'none', labelAnchor: 'center' } as const;
  const xs = [...new Set(marks.map(({ x }) => x))].sort((one, other) => one - other);
  const labels = [...new Set(marks.map((mark) => mark.label))];
  const isSkewed = xs.length > 2 && xs[0] === 0 && isWide(xs.slice(1));
  if (xs.some(Number.isNaN) || isSkewed) {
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
  const text = (x: number): string => (labels[0].endsWith('%') ? percent(x) : COMPACT.format(x));
  const numeric = { x: 'x', extraMargin: 0 } as const;
  if (isWide(xs, isOtherLog ? PAIRED_LOG_SPREAD : LOG_SPREAD)) {
    const room = Math.log(xs[xs.length - 1] / xs[0]) / 9;
    const ticks = xs.reduce<number[]>(
      (kept, x) => (Math.log(x / (kept.at(-1) ?? 0)) > room ? [...kept, x] : kept),
      [],
    );
    const axis = Plot.axisX(ticks, { ...style, label: `${label} (log scale)`, text });
    return { ...numeric, scale: { type: 'log', inset: 8 }, axis };
  }
  const ticks = xs.every(Number.isInteger) && xs[xs.length - 1] - xs[0] < 6 ? xs : 6;
  return { ...numeric, scale: { inset: 8 }, axis: Plot.axisX({ ...style, ticks, text }) };
}
