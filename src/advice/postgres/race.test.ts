import { join } from 'node:path';
import { expect } from 'vitest';
import { embeddedSession } from '../../engines/postgres/embedded.js';
import { folderWith } from '../../input/files.test-kit.js';
import { readTextFile } from '../../input/text/text-file.js';
import { adviseByTime } from './advise-by-time.js';
import { IntervalTable } from './intervals/interval-table.js';
import { intervalDesigns, intervalSubject } from './intervals/subject.js';
import { planPostgresRequest } from './request.js';
import { longTest } from '../../cli/long.test-kit.js';

longTest('a design that loses rows ends the advice', { timeout: 60_000 }, async () => {
  const spec =
    '{kind: intervals, data: {objects: 300, keys: 1000, length: 100}, workloads: {w: {type: stab}}}';
  const request = planPostgresRequest(readTextFile(join(folderWith({ spec }), 'spec')), {});
  const table = new IntervalTable(request.scenario);
  const right = intervalSubject(table);
  function standIn(...given) {
    const own = right.standIn(...given);
    const queryOf = (design, ...rest) =>
      own.queryOf(design, ...rest) + (design.label === 'spgist' ? ' LIMIT 1' : '');
    return { ...own, queryOf };
  }
  const options = { mostIndexes: 2, mayChange: 'nothing', operations: 4 };
  await expect(
    adviseByTime(
      request,
      { ...right, standIn },
      intervalDesigns(table),
      options,
      await embeddedSession(),
    ),
  ).rejects.toThrow(/^spgist answers wrongly: query the intervals that hold/);
});
