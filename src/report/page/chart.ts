/** Draws a panel as an SVG that stands alone: its title, the plot and its legend. */
import * as Plot from '@observablehq/plot';
import { printable } from '../printable.js';
import { escapeHtml } from '../table.js';
import { CHARACTER_WIDTH, clip, LINE, plot, WIDTH, type Drawing } from './canvas.js';
import { curveOf, type Mark, type Panel } from './chart-recipes.js';
import { DASHES, legendOf, variantsOf } from './legend.js';
import { COMPACT, positionAxis, valueScale } from './scales.js';
import type { Styles } from './series-styles.js';
import type { ChartFigure } from './figures.js';
import { signedPercent, shownEstimate } from '../cells.js';

const PLOT_HEIGHT = 250;
const PUBLISHED_MARK = { symbol: 'times', r: 5.5, strokeWidth: 1.3, ariaDescription: 'published' };
const FONT = 'font-family="system-ui, sans-serif" font-size="12" fill="#222" color="#222"';

export function drawChart(panel: Panel, styleOf: Styles): string {
  const titleLines = wrap(printable(panel.title), Math.floor(WIDTH / 8));
  const top = (titleLines.length + Number(panel.better !== undefined)) * LINE + 4;
  const better = panel.better
    ? `<text x="2" y="${top - 8}" font-size="11" fill="#555">${panel.better === 'less' ? 'Lower' : 'Higher'} is better</text>`
    : '';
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
    `${better}<g transform="translate(0 ${top})">${svg}</g>${legend.svg}</svg>`
  );
}

/** Several charts as one picture, two to a row. */
export function drawFigure({ caption, panels }: ChartFigure, styleOf: Styles): string {
  const charts = panels.map((panel) => drawChart(panel, styleOf));
  const across = Math.min(2, charts.length);
  let height = 0;
  const placed = charts.map((chart, at) => {
    const top = height;
    if (at % across === across - 1 || at === charts.length - 1)
      height +=
        Math.max(
          ...charts
            .slice(at - (at % across), at + 1)
            .map((own) => Number(/ height="([\d.]+)"/.exec(own)?.[1])),
        ) + LINE;
    return `<g transform="translate(${(at % across) * WIDTH} ${top})">${chart}</g>`;
  });
  const size = `width="${across * WIDTH}" height="${height}"`;
  return `<svg xmlns="http://www.w3.org/2000/svg" role="img" viewBox="0 0 ${across * WIDTH} ${height}" ${size}><title>${escapeHtml(caption)}</title><rect ${size} fill="#fff"/>${placed.join('')}</svg>`;
}

const INTERVAL = { ariaDescription: '95% interval' } as const;

function hasInterval({ margin = 0 }: Mark): boolean {
  return margin > 0;
}

/** What a reader is told of the point under the pointer. */
function readingOf(panel: Panel, mark: Mark): string {
  const { label, y, margin, published, note } = mark;
  const where = panel.xLabel === undefined ? '' : `, ${panel.xLabel} ${label}`;
  const beside = published
    ? `. Published: ${published}, error ${signedPercent(y / published - 1)}`
    : '';
  const value = shownEstimate(
    { value: y, margin: margin === 0 ? undefined : margin },
    panel.measure ?? '',
  );
  return printable(
    `${curveOf(panel, mark)}${where}: ${value}${beside}${note === undefined ? '' : `. ${note}`}`,
  );
}

/** An interval ends where the axis does. */
function intervalEnds({ domain }: Plot.ScaleOptions, axis: 'x' | 'y'): object {
  const [least] = domain as number[];
  return {
    [`${axis}1`]: ({ y, margin = 0 }: Mark) => Math.max(least, y - margin),
    [`${axis}2`]: ({ y, margin = 0 }: Mark) => y + margin,
  };
}

function lines(panel: Panel, styleOf: Styles): Drawing {
  const { marks, xLabel = '' } = panel;
  const y = valueScale(panel);
  const { scale, axis, x, extraMargin } = positionAxis(marks, clip(xLabel, 40), y.type === 'log');
  const limits = panel.limit ? [panel.limit] : [];
  const published = marks.filter((mark) => mark.published !== undefined);
  const colour = ({ series }: Mark): string => styleOf(series).colour;
  return plot(PLOT_HEIGHT + extraMargin, {
    marginLeft: 52,
    marginRight: 18,
    marginTop: 10,
    marginBottom: 36 + extraMargin,
    x: scale,
    y,
    color: { type: 'identity' },
    marks: [
      axis,
      Plot.ruleX(marks.filter(hasInterval), {
        x,
        ...intervalEnds(y, 'y'),
        stroke: colour,
        ...INTERVAL,
      }),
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
            title: (mark: Mark) => readingOf(panel, mark),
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
        ...PUBLISHED_MARK,
        stroke: colour,
        pointerEvents: 'none',
      }),
      Plot.ruleX(limits, {
        x: 'x',
        stroke: '#555',
        strokeDasharray: '4 3',
        ariaDescription: 'limit',
      }),
      Plot.text(limits, {
        x: 'x',
        text: 'label',
        frameAnchor: 'top',
        rotate: -90,
        textAnchor: 'end',
        lineAnchor: 'bottom',
        dx: -4,
      }),
    ],
  });
}

function bars(panel: Panel, styleOf: Styles): Drawing {
  const { marks } = panel;
  const nameOf = (mark: Mark): string => clip(curveOf(panel, mark), 28);
  const best = bestOf(panel, marks);
  const rows = marks.map((mark, place) => ({
    ...mark,
    place,
    colour: styleOf(mark.series).colour,
  }));
  const scale = valueScale(panel);
  const [start] = scale.domain as number[];
  return plot(22 * marks.length + 42, {
    marginLeft: Math.min(
      WIDTH / 2,
      14 + CHARACTER_WIDTH * Math.max(...marks.map((mark) => nameOf(mark).length)),
    ),
    marginRight: 68,
    marginTop: 4,
    marginBottom: 36,
    x: { ...scale, ticks: Array.isArray(scale.ticks) ? scale.ticks : 4 },
    y: { type: 'band', label: null, tickSize: 0, tickFormat: (row: number) => nameOf(marks[row]) },
    color: { type: 'identity' },
    marks: [
      Plot.barX(rows, {
        y: 'place',
        x1: start,
        x2: 'y',
        fill: 'colour',
        fillOpacity: 0.6,
        title: (mark: Mark) => readingOf(panel, mark),
        insetTop: 2,
        insetBottom: 2,
      }),
      Plot.ruleY(rows.filter(hasInterval), {
        y: 'place',
        ...intervalEnds(scale, 'x'),
        stroke: '#222',
        ...INTERVAL,
      }),
      Plot.text(rows, {
        y: 'place',
        x: ({ y, margin = 0, published = y }: Mark) => Math.max(y + margin, published),
        text: ({ y }: Mark) => COMPACT.format(y) + (y === best ? ' best' : ''),
        textAnchor: 'start',
        dx: 8,
      }),
      Plot.dot(
        rows.filter(({ published }) => published !== undefined),
        { y: 'place', x: 'published', ...PUBLISHED_MARK, stroke: 'colour' },
      ),
    ],
  });
}

/** Nothing if they are all alike, or if neither more nor less is better. */
function bestOf({ better }: Panel, marks: readonly Mark[]): number | undefined {
  const values = new Set(marks.map(({ y }) => y));
  return better && values.size > 1
    ? (better === 'less' ? Math.min : Math.max)(...values)
    : undefined;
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
