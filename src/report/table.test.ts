import { expect, test } from 'vitest';
import { csvLine } from '../results/write-csv.js';
import { resultTables } from './result-tables.js';
import { renderTable } from './table.js';

const showing = (cell, format) =>
  renderTable(
    { caption: 'c', header: ['name', 'n'], firstFigure: 1, groups: [[[cell, '1']]] },
    format,
  );

test.each([
  ['markdown', '<b>a|b</b> *c*', '| &lt;b&gt;a\\|b&lt;/b&gt; \\*c\\* | 1 |'],
  ['latex', '5% & \\x_{1}', '5\\% \\& \\textbackslash{}x\\_\\{1\\} & 1 \\\\'],
  ['table', 'a\nb\u001b[2J', 'a b\uFFFD[2J  1'],
])('text stays text in %s', (format, cell, line) => {
  expect(showing(cell, format)).toContain(line);
});

test('a spreadsheet finds no formula in a CSV', () => {
  expect(csvLine(['=1+1', '@a', "'=b", '-5', 'a,"b"', -5])).toBe(
    `'=1+1,'@a,''=b,-5,"a,""b""",-5\n`,
  );
});

test('the last swept setting runs across the columns where it fits, and else the indexes do', () => {
  const rows = ['0.01', '0.1', '0.5'].flatMap((range, at) =>
    ['a', 'b'].map((index) => ({
      identity: ['e', index, 'w', range],
      measures: { page_accesses: 1000 + at },
    })),
  );
  const tableAt = (width) =>
    resultTables({ sweptColumns: { cases: [], steps: ['range'] } }, rows, { width: width })[0];
  expect(tableAt(80).header).toEqual(['index', '1%', '10%', '50%']);
  expect(tableAt(80).groups[0][1]).toEqual(['b', '1000.0', '1001.0', '1002.0']);
  expect(tableAt(25).header).toEqual(['range', 'a', 'b']);
});
