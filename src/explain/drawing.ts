/** Draws a picture as SVG. */
import type { Viz } from '@viz-js/viz';
import { escapeHtml } from '../report/table.js';
import type { Arrow, BoxLine, Picture, Visit } from './inspect/inspection.js';
import {
  HEADING_HEIGHT,
  layOut,
  LINE_HEIGHT,
  PADDING,
  textWidth,
  type Layout,
  type Point,
  type Rectangle,
  type Size,
} from './layout.js';
import { inRows, piecesOf } from './pieces.js';

/** Room for the numbers that overhang the boxes. */
const MARGIN = 12;
const BADGE_HEIGHT = 16;
const MOST_IN_BADGE = 3;
const HEAD_WIDTH = 0.45;

/** For the pointers into each of several chains or trees. Okabe and Ito's, without the pale ones. */
const PART_COLOURS = ['#0072b2', '#d55e00', '#009e73', '#cc79a7', '#56b4e9', '#e69f00'];

export const DRAWING_STYLE = `
.pages text { font: 11px ui-monospace, Menlo, Consolas, 'DejaVu Sans Mono', monospace; fill: #222; white-space: pre; }
.pages .part rect { fill: #f6f7f9; stroke: #d0d4da; }
.pages text.name { font-weight: bold; fill: #444; stroke: #f6f7f9; stroke-width: 4; paint-order: stroke; }
.pages .box > rect { fill: #fff; stroke: #555; }
.pages .box > path { stroke: #999; fill: none; }
.pages .fold > rect { stroke-dasharray: 4 3; }
.pages .read > rect { fill: #fff3c4; stroke: #8a6d00; }
.pages .written > rect { fill: #ffdcd2; stroke: #a3341b; }
.pages text.heading { fill: #555; }
.pages text.gap { fill: #666; font-style: italic; }
.pages text.answer { fill: #00632b; font-weight: bold; }
.pages text.changed { fill: #1238b8; font-weight: bold; text-decoration: underline; }
.pages .badge rect { fill: #222; }
.pages .badge text { fill: #fff; font-weight: bold; }
.pages .arrow { stroke: currentColor; fill: currentColor; color: #666; opacity: .4; }
.pages .arrow.taken { opacity: 1; stroke-width: 2; }
.pages .entry rect { fill: none; stroke: #7b2cbf; stroke-width: 1.5; }
.pages .arrow.link path:first-child { stroke-dasharray: 5 3; }`;

export interface Drawing extends Size {
  /** An `svg` element's content. */
  readonly content: string;
}

export function draw(viz: Viz, picture: Picture, visits: readonly Visit[]): Drawing {
  const { width, height, placed } = inRows(piecesOf(picture).map((piece) => layOut(viz, piece)));
  const pieces = placed.map(
    (piece) =>
      `<g class="pages" transform="translate(${rounded([piece.x + MARGIN, piece.y + MARGIN])})">\n${drawPiece(piece, visits)}\n</g>`,
  );
  return {
    width: Math.ceil(width) + 2 * MARGIN,
    height: Math.ceil(height) + 2 * MARGIN,
    content: pieces.join('\n'),
  };
}

function drawPiece({ parts, boxes, arrows }: Layout, visits: readonly Visit[]): string {
  const byName = new Map(boxes.map((box) => [box.name, box]));
  const partNames = [...new Set(boxes.flatMap(({ part }) => part ?? []))];
  const lines = [
    ...parts.map((part) => `<g class="part">${rectangle(part, 6)}</g>`),
    ...arrows.map((arrow) => {
      const [from, to] = [byName.get(arrow.from), byName.get(arrow.to)];
      const isTaken = arrow.visits.length > 0;
      const colour =
        to?.part === undefined || to.part === from?.part
          ? undefined
          : PART_COLOURS[(to.lane ?? partNames.indexOf(to.part)) % PART_COLOURS.length];
      const classes = ['arrow', arrow.way, isTaken && 'taken'].filter(Boolean).join(' ');
      return `<g class="${classes}"${isTaken ? stepsIn([arrow]) : ''}${colour ? ` style="color:${colour}"` : ''}>${arrowPaths(arrow)}</g>`;
    }),
    ...parts.map(({ label, x, y }) => text(x + 2 * PADDING, y + LINE_HEIGHT, label, 'name')),
    ...boxes.map((box) =>
      drawBox(
        box,
        visits,
        arrows.filter(({ from }) => from === box.name),
      ),
    ),
  ];
  return lines.join('\n');
}

/** The steps, from 1, that follow these pointers. */
function stepsIn(arrows: readonly Arrow[]): string {
  return ` data-steps="${arrows.flatMap(({ visits }) => visits.map((at) => at + 1)).join(' ')}"`;
}

function drawBox(
  box: Layout['boxes'][number],
  visits: readonly Visit[],
  arrows: readonly Arrow[],
): string {
  const { name, heading, cells, cellWidths, width, height, isFold } = box;
  const isWritten = box.visits.some((at) => visits[at].isWritten);
  const access = isWritten ? 'written' : box.visits.length > 0 && 'read';
  const classes = ['box', isFold && 'fold', access].filter(Boolean).join(' ');
  let [left, rules] = [0, `M0 ${HEADING_HEIGHT}h${width}`];
  const texts = cells.map((lines, at) => {
    if (at > 0) rules += `M${left} ${HEADING_HEIGHT}V${height}`;
    const taken = arrows.filter((arrow) => arrow.cell === at && arrow.visits.length > 0);
    const place = {
      x: left + 1,
      y: HEADING_HEIGHT + 1,
      width: cellWidths[at] - 2,
      height: height - HEADING_HEIGHT - 2,
    };
    const mark =
      taken.length > 0 ? `<g class="entry"${stepsIn(taken)}>${rectangle(place, 2)}</g>` : '';
    const own = mark + drawLines(lines, left);
    left += cellWidths[at];
    return own;
  });
  return [
    `<g class="${classes}" data-box="${name}" transform="translate(${rounded([box.x, box.y])})">`,
    `<rect width="${width}" height="${height}"/><path d="${rules}"/>`,
    text(PADDING, HEADING_HEIGHT - 5, heading, 'heading'),
    ...texts,
    access ? badge(box) : '',
    '</g>',
  ].join('');
}

function drawLines(lines: readonly BoxLine[], left: number): string {
  return lines
    .map((line, at) =>
      text(left + PADDING, HEADING_HEIGHT - 1 + (at + 1) * LINE_HEIGHT, line.text, line.mark),
    )
    .join('');
}

/** The places of a box's visits in the operation, from 1. */
function badge({ visits, isFold, width }: Layout['boxes'][number]): string {
  const numbers = visits.map((at) => at + 1);
  const label = isFold
    ? `${numbers[0]}–${numbers[numbers.length - 1]}`
    : numbers.slice(0, MOST_IN_BADGE).join() + (numbers.length > MOST_IN_BADGE ? '…' : '');
  const own = textWidth(label);
  const place = {
    x: width + 2 * PADDING - own,
    y: -BADGE_HEIGHT + 5,
    width: own,
    height: BADGE_HEIGHT,
  };
  return `<g class="badge">${rectangle(place, BADGE_HEIGHT / 2)}${text(place.x + PADDING, 1, label)}</g>`;
}

function arrowPaths({ curve: [start, ...rest], tip }: Layout['arrows'][number]): string {
  const [x, y] = rest.at(-1) ?? start;
  const [across, down] = [(tip[1] - y) * HEAD_WIDTH, (x - tip[0]) * HEAD_WIDTH];
  const head: Point[] = [tip, [x + across, y + down], [x - across, y - down]];
  return `<path fill="none" d="M${rounded(start)}C${rest.map(rounded).join(' ')}"/><path d="M${head.map(rounded).join(' ')}z"/>`;
}

function rounded(point: Point): string {
  return point.map(Math.round).join(' ');
}

function rectangle({ x, y, width, height }: Rectangle, radius: number): string {
  const [left, top, across, down] = [x, y, width, height].map(Math.round);
  return `<rect x="${left}" y="${top}" width="${across}" height="${down}" rx="${radius}"/>`;
}

export function text(x: number, y: number, content: string, className?: string): string {
  return `<text x="${Math.round(x)}" y="${Math.round(y)}"${className ? ` class="${className}"` : ''}>${escapeHtml(content)}</text>`;
}
