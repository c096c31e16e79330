import { readTextFile } from '../../input/text/text-file.js';
import { KINDS } from '../../kinds/all.js';
import { renderTable, type Table } from '../../report/table.js';
import { bundledExamples, bundledExperiments } from '../../spec/bundled.js';
import { SpecSource } from '../../spec/spec-source.js';
import { print } from '../terminal.js';

export function list(what?: string): void {
  const tables = Object.entries({
    indexes: indexTable,
    experiments: () => specTable(['experiment', 'what it measures'], bundledExperiments()),
    examples: () => specTable(['example', 'what explain draws'], bundledExamples()),
  }).flatMap(([name, table]) => (name === (what ?? name) ? table() : []));
  print(tables.map((table) => renderTable(table, 'table')).join('\n'));
}

function indexTable(): Table {
  const groups = KINDS.map(({ name: kind, indexes }) =>
    indexes.map(({ name, summary, options }) => [
      name,
      kind,
      Object.keys(options).join(', '),
      summary,
    ]),
  );
  const header = ['index', 'kind', 'options', 'what it is'];
  return { caption: '', header, firstFigure: header.length, groups };
}

function specTable(header: string[], specs: Map<string, string>): Table {
  const lines = [...specs].map(([name, path]) => {
    const { title } = new SpecSource(readTextFile(path), []).settings;
    return [name, typeof title === 'string' ? title : ''];
  });
  return { caption: '', header, firstFigure: header.length, groups: [lines] };
}
