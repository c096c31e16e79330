import { sumOf } from '../collections/sum.js';
import { describeBytes } from '../input/messages.js';
import { kindNamed } from '../kinds/all.js';
import { operationsIn } from '../kinds/kind.js';
import type { Plan } from '../plan/plan.js';
import { csvLine } from '../results/write-csv.js';
import { renderTable, type TableFormat } from './table.js';

const COLUMNS = ['experiment', 'build', 'loaded', 'operations', 'rows', 'memory_bytes'] as const;

function buildsOf({ name, builds }: Plan): [string, string, number, number, number, number][] {
  return builds.map(({ description, kind, scenario, steps, memoryBytes }) => {
    const outline = kindNamed(kind).outline(scenario);
    const operations = sumOf(outline.steps.map(operationsIn));
    const rows = sumOf(steps.map((step) => step.rows.length));
    return [name, description, outline.load, operations, rows, Math.round(memoryBytes)];
  });
}

/** What a run would do. */
export function planText(plans: readonly Plan[], format: TableFormat | 'csv' | 'json'): string {
  if (format === 'csv') return [COLUMNS, ...plans.flatMap(buildsOf)].map(csvLine).join('');
  if (format === 'json') {
    const objects = plans
      .flatMap(buildsOf)
      .map((cells) => Object.fromEntries(COLUMNS.map((column, at) => [column, cells[at]])));
    return `${JSON.stringify(objects, null, 2)}\n`;
  }
  const header = [...COLUMNS.slice(1, -1), 'memory, about'];
  const tables = plans.map((plan) => {
    const lines = buildsOf(plan).map((cells) => [
      ...cells.slice(1, -1).map(String),
      describeBytes(cells[5]),
    ]);
    return renderTable({ caption: plan.name, header, firstFigure: 1, groups: [lines] }, format);
  });
  return tables.join('\n');
}
