import * as Plot from '@observablehq/plot';
import { getOrCreate } from '../../collections/maps.js';
import { escapeHtml } from '../table.js';
import { CHARACTER_WIDTH, clip, LINE, plot, WIDTH, type Drawing } from './canvas.js';
import { nameIn, type Panel } from './chart-recipes.js';
import type { SeriesStyle, Styles } from './series-styles.js';

export const DASHES = [undefined, '5 3', '1.5 3', '8 3 1.5 3'];

/** In the order of their dashes. */
export function variantsOf({ marks }: Panel): string[] {
  // A measurement, or the newer run, gets the solid line.
  const variants = [...new Set(marks.map(({ variant }) => variant))];
  return ['model', 'old'].includes(variants[0]) ? variants.reverse() : variants;
}

export function legendOf(panel: Panel, styleOf: Styles, top: number): Drawing {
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
    const text = clip(nameIn(panel, name), 50);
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
  const outline = getOrCreate(markers, symbol, () => {
    const dot = Plot.dot([[0, 0]], { symbol: () => symbol, r: 3.5, fill: colour });
    return /<path [^>]*\bd="([^"]*)"/.exec(plot(20, { axis: null, marks: [dot] }).svg)?.[1] ?? '';
  });
  return `<path transform="translate(11 0)" d="${outline}" fill="${colour}"/>`;
}
