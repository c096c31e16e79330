/**
 * Has Graphviz place a picture's boxes and route its arrows. It gets only sizes, and no text, so the
 * drawing does not depend on its fonts or its quoting.
 */
import type { Graph, Subgraph, Viz } from '@viz-js/viz';
import stringWidth from 'string-width';
import { groupBy } from '../collections/maps.js';
import { sumOf } from '../collections/sum.js';
import { shortened } from './inspect/excerpt.js';
import type { Arrow, Box, Picture } from './inspect/inspection.js';

/** In pixels, for a monospaced font of 11. */
export const [LINE_HEIGHT, HEADING_HEIGHT, PADDING] = [14, 18, 4];
const CHARACTER_WIDTH = 6.7;
/** Leaves room in a heading for the number of the visit. */
const BADGE_ROOM = 10;
const LONGEST_PART = 48;

export interface Size {
  readonly width: number;
  readonly height: number;
}

export interface Rectangle extends Size {
  readonly x: number;
  readonly y: number;
}

export type Point = readonly [x: number, y: number];

export interface Layout extends Size {
  readonly boxes: readonly (Box & Rectangle & { readonly cellWidths: readonly number[] })[];
  readonly parts: readonly (Rectangle & { readonly label: string })[];
  /** `curve` is a start, and three points for each Bézier segment. The head goes from its end to `tip`. */
  readonly arrows: readonly (Arrow & { readonly curve: readonly Point[]; readonly tip: Point })[];
}

/** What is used of Graphviz's `json0`. */
interface Placed {
  bb: string;
  objects?: { name: string; pos?: string; bb?: string }[];
  edges?: { id: string; pos?: string }[];
}

export function textWidth(text: string): number {
  return Math.ceil(stringWidth(text) * CHARACTER_WIDTH) + 2 * PADDING;
}

export function layOut(viz: Viz, picture: Picture): Layout {
  const sized = picture.boxes.map((box) => ({ ...box, ...sizeOf(box) }));
  const parts = [...groupBy(sized, ({ part }) => part)].flatMap(([part, own]) =>
    part === undefined ? [] : [{ label: shortened(part, LONGEST_PART), own }],
  );
  const levelsIn = (part: string | undefined): Subgraph[] =>
    picture.arrows
      .filter((arrow) => isLevel(arrow, picture) && endsOf(arrow, picture)[0].part === part)
      .map(({ from, to }) => ({
        graphAttributes: { rank: 'same' },
        nodes: [{ name: from }, { name: to }],
      }));
  const graph: Graph = {
    graphAttributes: { nodesep: 0.25, ranksep: 0.55 },
    nodeAttributes: { shape: 'plain' },
    edgeAttributes: { arrowsize: 0.6 },
    nodes: sized.map((box) => ({ name: box.name, attributes: { label: { html: tableOf(box) } } })),
    edges: picture.arrows.map((arrow, at) => ({
      tail: arrow.from,
      head: arrow.to,
      attributes: { id: at, ...routeOf(arrow, picture) },
    })),
    subgraphs: [
      ...parts.map(({ label, own }, at) => ({
        name: `cluster${at}`,
        graphAttributes: {
          labeljust: 'l',
          label: { html: table(cell(textWidth(label), LINE_HEIGHT)) },
        },
        nodes: own.map(({ name }) => ({ name })),
        subgraphs: levelsIn(own[0].part),
      })),
      ...levelsIn(undefined),
    ],
  };
  const placed = viz.renderJSON(graph, { format: 'json0' }) as Placed;
  const [, , width, height] = numbersIn(placed.bb);
  const objects = new Map(placed.objects?.map((object) => [object.name, object]));
  // Graphviz measures y upwards.
  const pointIn = (text = ''): Point => [numbersIn(text)[0], height - numbersIn(text)[1]];
  return {
    width,
    height,
    boxes: sized.map((box) => {
      const [x, y] = pointIn(objects.get(box.name)?.pos);
      return { ...box, x: x - box.width / 2, y: y - box.height / 2 };
    }),
    parts: parts.map(({ label }, at) => {
      const [left, bottom, right, top] = numbersIn(objects.get(`cluster${at}`)?.bb ?? '');
      return { label, x: left, y: height - top, width: right - left, height: top - bottom };
    }),
    arrows: (placed.edges ?? []).flatMap(({ id, pos }) => {
      const [tip, ...curve] = pos?.replace('e,', '').split(' ').map(pointIn) ?? [];
      return curve.length === 0 ? [] : { ...picture.arrows[Number(id)], tip, curve };
    }),
  };
}

function numbersIn(text: string): number[] {
  return text.split(',').map(Number);
}

function sizeOf({ heading, cells }: Box): Size & { cellWidths: number[] } {
  const least = cells.map((lines) =>
    Math.max(textWidth(' '), ...lines.map(({ text }) => textWidth(text))),
  );
  const spare = Math.max(0, textWidth(heading) + BADGE_ROOM - sumOf(least));
  const cellWidths = least.map((width) => width + Math.ceil(spare / least.length));
  const lines = Math.max(0, ...cells.map(({ length }) => length));
  return {
    cellWidths,
    width: sumOf(cellWidths) || spare,
    height: HEADING_HEIGHT + lines * LINE_HEIGHT + PADDING,
  };
}

/** Each cell is a port, named by its place. */
function tableOf({ width, height, cellWidths }: ReturnType<typeof sizeOf>): string {
  const widths = cellWidths.length > 0 ? cellWidths : [width];
  return table(widths.map((own, at) => cell(own, height, `c${at}`)).join(''));
}

function table(cells: string): string {
  return `<table border="0" cellspacing="0" cellpadding="0"><tr>${cells}</tr></table>`;
}

function cell(width: number, height: number, port = 'c'): string {
  return `<td port="${port}" width="${width}" height="${height}"></td>`;
}

function endsOf({ from, to }: Arrow, { boxes }: Picture): Box[] {
  return [from, to].flatMap((name) => boxes.find((box) => box.name === name) ?? []);
}

function isLevel(arrow: Arrow, picture: Picture): boolean {
  const [from, to] = endsOf(arrow, picture);
  return arrow.way === 'next' && from.part === to.part;
}

/** Chains under one tree lie one below the other, and a linked tree lies below the one that links to it. */
function routeOf(arrow: Arrow, picture: Picture): Record<string, string | number | boolean> {
  if (isLevel(arrow, picture)) return {};
  const [from, to] = endsOf(arrow, picture);
  const ports = { tailport: arrow.cell === undefined ? 's' : `c${arrow.cell}:s`, headport: 'n' };
  if (from.part === to.part) return { ...ports, constraint: arrow.way === undefined, weight: 4 };
  if (arrow.way === 'link') return { ...ports, minlen: 2 };
  const lanesAbove = new Set(
    picture.boxes.flatMap(({ lane }) => (lane !== undefined && lane < (to.lane ?? 0) ? lane : [])),
  );
  return { ...ports, minlen: from.lane === undefined ? 1 + lanesAbove.size : 1 };
}
