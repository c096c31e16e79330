/** Charts as figures for LaTeX, with their data in the text. */
import { groupBy } from '../collections/maps.js';
import { curveOf, nameIn, type Mark, type Panel } from './page/chart-recipes.js';
import type { ChartFigure } from './page/figures.js';
import { variantsOf } from './page/legend.js';
import { spacingOf, ticksOf } from './page/scales.js';
import { styleSeries, type SeriesStyle, type Styles } from './page/series-styles.js';
import { escapeLatex, latexLabel } from './table.js';

const MARKS: Readonly<Record<SeriesStyle['symbol'], string>> = {
  circle: '*',
  square: 'square*',
  triangle: 'triangle*',
  diamond: 'diamond*',
  cross: '+',
  star: 'star',
  wye: 'Mercedes star',
};
const DASHES = ['solid', 'dashed', 'dotted', 'dashdotted'];
const PUBLISHED = 'only marks, mark=x, mark size=3pt';
/** More would not fit a page. */
const PANELS_IN_FLOAT = 8;
/** LaTeX holds back only so many floats. */
const FLOATS_BEFORE_BREAK = 12;

export function pgfplotsFigures(figures: readonly ChartFigure[]): string {
  const styleOf = styleSeries(figures.flatMap(({ panels }) => panels));
  const floats = figures.flatMap(({ name, caption, panels }) =>
    Array.from({ length: Math.ceil(panels.length / PANELS_IN_FLOAT) }, (_, part) => {
      const own = panels.slice(part * PANELS_IN_FLOAT, (part + 1) * PANELS_IN_FLOAT);
      return [
        '\\begin{figure}',
        '\\centering',
        own.map((panel) => picture(panel, own.length, styleOf)).join('\\hfil\n'),
        `\\par{\\footnotesize ${legend(own, styleOf).join('\\quad\n')}\\par}`,
        `\\caption{${escapeLatex(part > 0 ? `${caption} Continued.` : caption)}}`,
        latexLabel('fig', part > 0 ? `${name} ${part + 1}` : name),
        '\\end{figure}\n',
      ].join('\n');
    }),
  );
  return [
    '% Figures to \\input. The document needs \\usepackage{pgfplots} and \\pgfplotsset{compat=1.16}.\n',
    ...floats.map((float, at) =>
      at % FLOATS_BEFORE_BREAK === FLOATS_BEFORE_BREAK - 1 ? `${float}\\clearpage\n` : float,
    ),
  ].join('\n');
}

function text(words: string): string {
  return `{${escapeLatex(words)}}`;
}

function colourOf({ colour }: SeriesStyle): string {
  const [red, green, blue] = [1, 3, 5].map((at) => parseInt(colour.slice(at, at + 2), 16));
  return `{rgb,255:red,${red};green,${green};blue,${blue}}`;
}

function penOf(style: SeriesStyle): string {
  return `color=${colourOf(style)}, mark=${MARKS[style.symbol]}, mark size=1.3pt, mark options={solid}`;
}

function picture(panel: Panel, count: number, styleOf: Styles): string {
  const { options, plots } =
    panel.xLabel === undefined ? bars(panel, styleOf) : lines(panel, styleOf);
  const [share, height] = count === 1 ? [0.8, 6] : [0.49, count > 6 ? 3.4 : 4.2];
  // The names of bars stand outside the width.
  const width = panel.xLabel === undefined ? 0.7 : 1;
  const common = [
    `width=${width}\\linewidth, height=${height}cm, label shift=-3pt`,
    'font=\\scriptsize, scaled ticks=false, tick label style={/pgf/number format/fixed, /pgf/number format/precision=4}',
  ];
  return [
    `\\begin{minipage}[t]{${share}\\linewidth}\\centering\\scriptsize`,
    `${text(panel.title)}\\par`,
    '\\begin{tikzpicture}',
    `\\begin{axis}[\n  ${[...common, ...options].join(',\n  ')}]`,
    ...plots,
    '\\end{axis}',
    '\\end{tikzpicture}',
    '\\end{minipage}',
  ].join('\n');
}

interface Axis {
  readonly options: readonly string[];
  readonly plots: readonly string[];
}

function valueAxis(axis: 'x' | 'y', { yLabel, isLog }: Panel): string {
  return `${axis}label=${text(yLabel)}, ${axis}majorgrids, ${isLog ? `${axis}mode=log, log origin=infty` : `${axis}min=0`}`;
}

function ticks(axis: 'x' | 'y', labels: ReadonlyMap<number, string>): string {
  return `${axis}tick={${[...labels.keys()].join()}}, ${axis}ticklabels={${[...labels.values()].map(text).join()}}`;
}

function plot(options: string, points: readonly string[]): string[] {
  return points.length > 0
    ? [`\\addplot[${options}] coordinates {\n  ${points.join('\n  ')}\n};`]
    : [];
}

function digits(value: number): string {
  return String(Number(value.toPrecision(6)));
}

function lines(panel: Panel, styleOf: Styles): Axis {
  const { marks, xLabel = '', isLog = false } = panel;
  const spacing = spacingOf(marks, isLog);
  const labels = [...new Set(marks.map(({ label }) => label))];
  const xOf = (mark: Mark): number => (spacing === 'even' ? labels.indexOf(mark.label) : mark.x);
  const ordered = marks.toSorted((one, other) => xOf(one) - xOf(other));
  const curves = variantsOf(panel).flatMap((variant, at) =>
    [
      ...groupBy(
        ordered.filter((mark) => mark.variant === variant),
        ({ series }) => series,
      ),
    ].flatMap(([series, own]) =>
      plot(
        `${penOf(styleOf(series))}, ${DASHES[at % DASHES.length]}, error bars/.cd, y dir=both, y explicit, error bar style={solid}`,
        own.map(
          (mark) =>
            `(${xOf(mark)}, ${digits(mark.y)})${mark.margin ? ` +- (0, ${digits(mark.margin)})` : ''}`,
        ),
      ),
    ),
  );
  const published = [...groupBy(ordered, ({ series }) => series)].flatMap(([series, own]) =>
    plot(
      `${PUBLISHED}, color=${colourOf(styleOf(series))}`,
      own.flatMap((mark) =>
        mark.published === undefined ? [] : `(${xOf(mark)}, ${mark.published})`,
      ),
    ),
  );
  return {
    options: [
      `xlabel=${text(xLabel)}${spacing === 'log' ? ', xmode=log, xminorticks=false' : ''}`,
      spacing === 'even'
        ? `${ticks('x', new Map(labels.entries()))}, x tick label style={rotate=45, anchor=east}`
        : ticks('x', ticksOf(marks, spacing === 'log', NARROW_AXIS)),
      valueAxis('y', panel),
    ],
    plots: [...curves, ...published],
  };
}

/** In the pixels that `ticksOf` measures its labels in. */
const NARROW_AXIS = 190;

function bars(panel: Panel, styleOf: Styles): Axis {
  const { marks } = panel;
  const names = marks.map((mark) => curveOf(panel, mark));
  return {
    options: [
      valueAxis('x', panel),
      `${ticks('y', new Map(names.entries()))}, y dir=reverse, ymin=-0.6, ymax=${marks.length - 0.4}`,
    ],
    plots: marks.flatMap(({ y, margin, series, published }, row) => [
      ...plot(
        `xbar, bar width=5pt, draw=none, fill=${colourOf(styleOf(series))}, error bars/.cd, x dir=both, x explicit, error bar style={draw=black}`,
        [`(${digits(y)}, ${row})${margin ? ` +- (${digits(margin)}, 0)` : ''}`],
      ),
      ...plot(`${PUBLISHED}, black`, published === undefined ? [] : [`(${published}, ${row})`]),
    ]),
  };
}

/** One for the whole figure. */
function legend(panels: readonly Panel[], styleOf: Styles): string[] {
  const marks = panels.flatMap((panel) => (panel.xLabel === undefined ? [] : panel.marks));
  const variants = variantsOf({ ...panels[0], marks });
  const entry = (pen: string, name: string): string =>
    `\\mbox{\\tikz[baseline=-0.6ex] \\draw[${pen}] plot coordinates {(0,0) (0.5,0)}; ${escapeLatex(nameIn(panels[0], name))}}`;
  return [
    ...[...new Set(marks.map(({ series }) => series))].map((series) =>
      entry(penOf(styleOf(series)), series),
    ),
    ...(variants.length > 1 ? variants : []).map((variant, at) =>
      entry(DASHES[at % DASHES.length], variant),
    ),
    ...(panels.some((panel) => panel.marks.some(({ published }) => published !== undefined))
      ? [entry(PUBLISHED, 'published')]
      : []),
  ];
}
