import { describeBytes } from '../experiment/memory.js';
import type { Plan } from '../experiment/plan.js';
import { familyOf } from '../families/all.js';
import { sumOf } from '../families/apportion.js';
import { operationsIn } from '../families/family.js';
import { renderTable } from './table.js';

/** What a run would do. */
export function planText({ name, builds }: Plan): string {
  const lines = builds.map(({ description, kind, scenario, steps, memoryBytes }) => {
    const counts = familyOf(kind).outline(scenario);
    const rows = sumOf(steps.map((step) => step.rows.length));
    return [
      description,
      ...[counts.load, sumOf(counts.steps.map(operationsIn)), rows].map(String),
      describeBytes(memoryBytes),
    ];
  });
  const header = ['build', 'loaded', 'operations', 'rows', 'memory, about'];
  return renderTable({ caption: name, header, firstFigure: 1, groups: [lines] }, 'table');
}
