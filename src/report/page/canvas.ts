/** What the parts of a chart share: its measures, and Plot on a document that needs no browser. */
import * as Plot from '@observablehq/plot';
import { parseHTML } from 'linkedom';
import { printable } from '../printable.js';

export const WIDTH = 400;
export const LINE = 17;
/** A generous mean, since no font can be measured here. */
export const CHARACTER_WIDTH = 7;

export interface Drawing {
  readonly svg: string;
  readonly height: number;
}

const { document } = parseHTML('<html></html>') as unknown as { document: object };

export function plot(height: number, options: Plot.PlotOptions): Drawing {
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

export function clip(text: string, most: number): string {
  const characters = Array.from(printable(text));
  return characters.length > most
    ? `${characters.slice(0, most - 1).join('')}…`
    : characters.join('');
}
