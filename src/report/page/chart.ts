/** Draws a panel as an SVG that stands alone: its title, the plot and its legend. */
import * as Plot from '@observablehq/plot';
import { parseHTML } from 'linkedom';
import { printable } from '../printable.js';
import { percent } from '../result-tables.js';
import { escapeHtml } from '../table.js';
import type { Mark, Panel } from './chart-recipes.js';
import type { SeriesStyle } from './series-styles.js';

const WIDTH = 400;
const PLOT_HEIGHT = 250;
const LINE = 17;
const FONT = 'font-family="system-ui, sans-serif" font-size="12" fill="#222"';
/** A generous mean, since no font can be measured here. */
const CHARACTER_WIDTH = 6.8;
const DASHES = [undefined, '5 3', '1.5 3', '8 3 1.5 3'];
/** An axis is logarithmic where its greatest value is this many times its least. */
const LOG_SPREAD = 50;

type Styles = (series: string) => SeriesStyle;

const { document } = parseHTML('<html></html>') as unknown as {
  document: Plot.PlotOptions['document'];
};

export function drawChart(panel: Panel, styleOf: Styles): string {
  const titleLines = wrap(printable(panel.title), Math.floor(WIDTH / 7.6));
  const top = titleLines.length * LINE + 4;
  const { svg, height } = panel.xLabel === undefined ? bars(panel, styleOf) : lines(panel, styleOf);
  const legend = legendOf(panel, styleOf, top + height + LINE - 4);
  const total = top + height + legend.height;
  return (
    `<svg xmlns="http://www.w3.org/2000/svg" class="chart" role="img" viewBox="0 0 ${WIDTH} ${total}" width="${WIDTH}" height="${total}" ${FONT}>` +
    `<title>${escapeHtml(`${panel.yLabel}: ${panel.title}`)}</title><rect width="${WIDTH}" height="${total}" fill="#fff"/>` +
    titleLines
      .map(
        (text, at) =>
          `<text x="2" y="${(at + 1) * LINE - 3}" font-weight="600" font-size="13">${escapeHtml(text)}</text>`,
      )
      .join('') +
    `<g transform="translate(0 ${top})">${svg}</g>${legend.svg}</svg>`
  );
}

function plot(height: number, options: Plot.PlotOptions): { svg: string; height: number } {
  const drawn = Plot.plot({ document, width: WIDTH, height, ...options }) as unknown as {
    outerHTML: string;
  };
  const svg = drawn.outerHTML
    .replace(/<style>.*?<\/style>/s, '')
    .replace('font-size="10"', 'font-size="11"')
    .replaceAll('&nbsp;', '&#160;')
    .replace(/ (?:d|transform)="[^"]*"/g, (geometry) => geometry.replace(/(\.\d)\d+/g, '$1'));
  return { svg, height };
}

function isWide(values: readonly number[]): boolean {
  const least = Math.min(...values);
  return least > 0 && Math.max(...values) >= LOG_SPREAD * least;
}

const COMPACT = new Intl.NumberFormat('en', { notation: 'compact', maximumSignificantDigits: 3 });

function valueScale(values: readonly number[], label: string): Plot.ScaleOptions {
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

/** Numbers that double or so from point to point get a log scale, with their own values as ticks. */
function positionScale(
  marks: readonly Mark[],
  label: string,
): { scale: Plot.ScaleOptions; x: 'x' | 'label'; extraMargin: number } {
  const axis = { labelArrow: 'none', labelAnchor: 'center' } as const;
  const xs = [...new Set(marks.map(({ x }) => x))].sort((one, other) => one - other);
  const labels = [...new Set(marks.map((mark) => mark.label))];
  const isSkewed = xs.length > 2 && xs[0] === 0 && isWide(xs.slice(1));
  if (xs.some(Number.isNaN) || isSkewed) {
    const isCrowded =
      Math.max(...labels.map(({ length }) => length)) * labels.length * CHARACTER_WIDTH >
      WIDTH - 60;
    const tickFormat = (text: string): string => clip(text, 12);
    return {
      scale: {
        ...axis,
        label,
        type: 'point',
        domain: labels,
        tickFormat,
        tickRotate: isCrowded ? -40 : 0,
      },
      x: 'label',
      extraMargin: isCrowded
        ? 8 + Math.min(12, Math.max(...labels.map(({ length }) => length))) * 3
        : 0,
    };
  }
  const tickFormat = (x: number): string =>
    labels[0].endsWith('%') ? percent(x) : COMPACT.format(x);
  if (isWide(xs)) {
    const room = Math.log(xs[xs.length - 1] / xs[0]) / 9;
    const ticks = xs.reduce<number[]>(
      (kept, x) => (Math.log(x / (kept.at(-1) ?? 0)) > room ? [...kept, x] : kept),
      [],
    );
    return {
      scale: { ...axis, label: `${label} (log scale)`, type: 'log', ticks, tickFormat, inset: 8 },
      x: 'x',
      extraMargin: 0,
    };
  }
  const ticks = xs.every(Number.isInteger) && xs[xs.length - 1] - xs[0] < 6 ? xs : 6;
  return { scale: { ...axis, label, ticks, tickFormat, inset: 8 }, x: 'x', extraMargin: 0 };
}

function variantsOf({ marks }: Panel): string[] {
  // A measurement, or the newer run, gets the solid line.
  const variants = [...new Set(marks.map(({ variant }) => variant))];
  return ['model', 'old'].includes(variants[0]) ? variants.reverse() : variants;
}

function lines(panel: Panel, styleOf: Styles): { svg: string; height: number } {
  const { marks, xLabel = '', yLabel } = panel;
  const { scale, x, extraMargin } = positionScale(marks, printable(xLabel));
  const published = marks.filter((mark) => mark.published !== undefined);
  const colour = ({ series }: Mark): string => styleOf(series).colour;
  return plot(PLOT_HEIGHT + extraMargin, {
    marginLeft: 52,
    marginRight: 18,
    marginTop: 10,
    marginBottom: 36 + extraMargin,
    x: scale,
    y: valueScale(
      marks.flatMap(({ y, published: value = y }) => [y, value]),
      yLabel,
    ),
    color: { type: 'identity' },
    marks: [
      variantsOf(panel).map((variant, at) => {
        const own = marks.filter((mark) => mark.variant === variant);
        const symbol = ({ series }: Mark): string => styleOf(series).symbol;
        return [
          Plot.line(own, {
            x,
            y: 'y',
            z: 'series',
            stroke: colour,
            strokeDasharray: DASHES[at % DASHES.length],
            sort: x === 'x' ? 'x' : undefined,
          }),
          Plot.dot(own, {
            x,
            y: 'y',
            symbol,
            r: 3,
            stroke: colour,
            strokeWidth: 1,
            fill: at === 0 ? colour : '#fff',
          }),
        ];
      }),
      Plot.dot(published, {
        x,
        y: 'published',
        symbol: 'times',
        r: 4.5,
        stroke: '#000',
        strokeWidth: 1.2,
      }),
    ],
  });
}

function bars({ marks, yLabel }: Panel, styleOf: Styles): { svg: string; height: number } {
  const nameOf = ({ series, variant }: Mark): string =>
    clip(series, 26) + (variant === '' ? '' : `, ${variant}`);
  const rows = marks.map((mark, row) => ({ ...mark, row, colour: styleOf(mark.series).colour }));
  const scale = valueScale(
    marks.flatMap(({ y, published = y }) => [y, published]),
    yLabel,
  );
  const [start] = scale.domain as number[];
  return plot(22 * marks.length + 42, {
    marginLeft: Math.min(
      WIDTH / 2,
      14 + CHARACTER_WIDTH * Math.max(...marks.map((mark) => nameOf(mark).length)),
    ),
    marginRight: 46,
    marginTop: 4,
    marginBottom: 36,
    x: { ...scale, ticks: Array.isArray(scale.ticks) ? scale.ticks : 4 },
    y: { type: 'band', label: null, tickSize: 0, tickFormat: (row: number) => nameOf(marks[row]) },
    color: { type: 'identity' },
    marks: [
      Plot.barX(rows, {
        y: 'row',
        x1: start,
        x2: 'y',
        fill: 'colour',
        insetTop: 2,
        insetBottom: 2,
      }),
      Plot.text(rows, {
        y: 'row',
        x: 'y',
        text: ({ y }: Mark) => COMPACT.format(y),
        textAnchor: 'start',
        dx: 8,
      }),
      Plot.dot(
        rows.filter(({ published }) => published !== undefined),
        { y: 'row', x: 'published', symbol: 'times', r: 4.5, stroke: '#000' },
      ),
    ],
  });
}

function legendOf(panel: Panel, styleOf: Styles, top: number): { svg: string; height: number } {
  const stroke = (colour: string, dash = 'none'): string =>
    `<path d="M0 0H22" stroke="${colour}" stroke-width="1.5" stroke-dasharray="${dash}"/>`;
  const variants = variantsOf(panel);
  const entries =
    panel.xLabel === undefined
      ? []
      : [
          ...[...new Set(panel.marks.map(({ series }) => series))].map((name) => ({
            name,
            sample: stroke(styleOf(name).colour) + marker(styleOf(name)),
          })),
          ...(variants.length > 1 ? variants : []).map((name, at) => ({
            name,
            sample: stroke('#222', DASHES[at % DASHES.length]),
          })),
        ];
  if (panel.marks.some(({ published }) => published !== undefined)) {
    entries.push({
      name: 'published',
      sample: '<path d="M7 -4L15 4M7 4L15 -4" stroke="#000" stroke-width="1.2"/>',
    });
  }
  let [x, y] = [4, top];
  const drawn = entries.map(({ name, sample }) => {
    const text = clip(name, 50);
    const width = 38 + CHARACTER_WIDTH * text.length;
    if (x > 4 && x + width > WIDTH) [x, y] = [4, y + LINE];
    const entry = `<g transform="translate(${Math.round(x)} ${y})">${sample}<text x="27" y="4">${escapeHtml(text)}</text></g>`;
    x += width;
    return entry;
  });
  return { svg: drawn.join(''), height: entries.length === 0 ? 0 : y - top + LINE + 6 };
}

const markers = new Map<string, string>();

/** The outline that Plot gives the symbol, taken from a plot of one dot. */
function marker({ symbol, colour }: SeriesStyle): string {
  const outline =
    markers.get(symbol) ??
    /<path [^>]*\bd="([^"]*)"/.exec(
      plot(20, {
        axis: null,
        marks: [Plot.dot([[0, 0]], { symbol: () => symbol, r: 3.5, fill: colour })],
      }).svg,
    )?.[1] ??
    '';
  markers.set(symbol, outline);
  return `<path transform="translate(11 0)" d="${outline}" fill="${colour}"/>`;
}

function clip(text: string, most: number): string {
  const characters = Array.from(printable(text));
  return characters.length > most
    ? `${characters.slice(0, most - 1).join('')}…`
    : characters.join('');
}

function wrap(text: string, width: number): string[] {
  const lines = [''];
  for (const word of text.split(' ')) {
    const last = lines[lines.length - 1];
    if (last !== '' && last.length + word.length >= width) lines.push(clip(word, width));
    else lines[lines.length - 1] = `${last} ${clip(word, width)}`.trim();
  }
  return lines;
}
