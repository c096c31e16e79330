/** Indexes of intervals and points in SQL. An interval is the point (low, high), unless it is a range. */
import { LongestInterval } from '../../indexes/intervals/endpoint-btree.js';
import type { Point, Window } from '../../indexes/parts/blocks/point.js';
import type { PlaneOperation } from '../../kinds/plane/scenario.js';
import type { Design, KeyColumn } from './design.js';

type PlaneDesign = Design<PlaneOperation>;

/** Beyond every coordinate. A box with an infinite side has no area, and GiST prices boxes by area. */
const FAR = 2 ** 53;

export function btreeDesign(key: KeyColumn, isOfIntervals: boolean): PlaneDesign {
  const longest = isOfIntervals ? new LongestInterval() : undefined;
  return {
    columns: [
      ['x', key.type],
      ['y', key.type],
    ],
    indexes: [{ on: '(x) INCLUDE (y, oid)' }],
    rowOf(insert) {
      const point = insert as Point;
      longest?.add(point);
      return [key.cell(point.x), key.cell(point.y)];
    },
    searches(operation) {
      const {
        left,
        right,
        bottom,
        top = Infinity,
      } = operation.op === 'query' ? (longest?.narrow(operation) ?? operation) : around(operation);
      const values = [...key.bounds(left, right), ...key.bounds(bottom, top)];
      return [
        { scans: [{ index: 0, where: 'x BETWEEN $1 AND $2 AND y BETWEEN $3 AND $4' }], values },
      ];
    },
  };
}

export const POINT_GIST: PlaneDesign = {
  columns: [['place', 'point']],
  indexes: [{ on: 'USING gist (place) INCLUDE (oid)' }],
  rowOf: (insert) => [`(${(insert as Point).x},${(insert as Point).y})`],
  searches(operation) {
    const {
      left,
      right,
      bottom,
      top = FAR,
    }: Window = operation.op === 'query' ? operation : { ...around(operation), top: operation.y };
    // A box swaps corners that are the wrong way round, where a window is then empty.
    const corners = left <= right ? [left, bottom, right, top] : [FAR, FAR, FAR, FAR];
    return [
      {
        scans: [{ index: 0, where: 'place <@ $1::box' }],
        values: [`'${corners.map(finite).join()}'`],
      },
    ];
  },
};

export const RANGE_GIST: PlaneDesign = {
  columns: [['span', 'int4range']],
  indexes: [{ on: 'USING gist (span) INCLUDE (oid)' }],
  rowOf: (insert) => [range((insert as Point).x, (insert as Point).y)],
  searches(operation) {
    const [where, value] =
      operation.op === 'query'
        ? ['span && $1::int4range', range(operation.bottom, operation.right)]
        : ['span = $1::int4range', range(operation.x, operation.y)];
    return [{ scans: [{ index: 0, where }], values: [`'${value}'`] }];
  },
};

function around({ x, y }: Point): Window {
  return { left: x, right: x, bottom: y };
}

function finite(coordinate: number): number {
  return Math.max(-FAR, Math.min(FAR, coordinate));
}

/** Both ends are included. The type keeps the number after the high end, so the last one is no bound. */
function range(low: number, high: number): string {
  const most = 2 ** 31 - 1;
  if (low > high || low > most || high < -most) return 'empty';
  return `[${low > -most ? low : ''},${high < most ? high : ''}]`;
}
