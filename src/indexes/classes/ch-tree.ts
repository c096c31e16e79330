/**
 * The class-hierarchy tree of Kim, Kim and Dale, after Kilger and Moerkotte (1994, section 2.1):
 * one B+-tree whose records group their oids by class.
 *
 *     leaf record: key, counter, recordHeader, (classId, counter, offset)..., oid...
 *
 * 1. The directory lists the classes that have the key, in class order. In Härder's layout it
 *    lists every class.
 * 2. A record that exceeds a page goes on in a linked list of overflow pages, which a query reads
 *    only as far as the last class that it wants.
 */
import * as z from 'zod';
import { share } from '../../input/values/quantities.js';
import { directoryFormat, fullDirectoryFormat } from '../parts/records/record-format.js';
import { defineIndex } from './class-index.js';
import { ClassTree } from './class-tree.js';

export const chTree = defineIndex({
  name: 'ch-tree',
  summary: 'One B+-tree with a class directory in each record (Kim, Kim and Dale 1989)',
  options: {
    directory: z
      .enum(['sparse', 'full'])
      .default('sparse')
      .describe("full is Härder's layout, with a directory entry for every class"),
    overflowFill: share
      .optional()
      .describe('How full the pages of a record that exceeds a page are; by default 100%'),
    overflow: z
      .enum(['packed', 'split'])
      .optional()
      .describe('With split, an insert halves a full overflow page, and does not shift the rest'),
  },
  create(pager, { classCount }, { directory, overflowFill, overflow }) {
    const { layout } = pager.settings;
    const format =
      directory === 'full' ? fullDirectoryFormat(layout, classCount) : directoryFormat(layout);
    return new ClassTree(pager, { ...format, overflowFill, overflowSplits: overflow === 'split' });
  },
});
