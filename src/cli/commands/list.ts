import { InputError } from '../../input/errors.js';
import { quote, suggest } from '../../input/messages.js';
import { readTextFile } from '../../input/text/text-file.js';
import { KINDS } from '../../kinds/all.js';
import { renderTable, type Table } from '../../report/table.js';
import { bundledExamples, bundledExperiments } from '../../spec/bundled.js';
import { SpecSource } from '../../spec/spec-source.js';
import { print } from '../terminal.js';

export async function list(what?: string): Promise<void> {
  const lists = new Map(
    Object.entries({
      indexes: indexTable,
      experiments: () => specTable(['experiment', 'what it measures'], bundledExperiments()),
      examples: () => specTable(['example', 'what explain draws'], bundledExamples()),
    }),
  );
  const tables = [...lists].flatMap(([name, table]) => (name === (what ?? name) ? table() : []));
  if (what !== undefined && tables.length === 0)
    tables.push(await paperTable(what, [...lists.keys()]));
  print(tables.map((table) => renderTable(table, 'table')).join('\n'));
}

async function paperTable(name: string, otherNames: readonly string[]): Promise<Table> {
  const papers = (await import('../../papers/papers.js')).bundledPapers();
  const paper = papers.find((own) => own.name === name);
  if (!paper) {
    const known = [...otherNames, ...papers.map((own) => own.name)];
    throw new InputError(
      '',
      `${quote(name)} is neither a list nor a paper. ${suggest(name, known)}`,
    );
  }
  const specs = [...bundledExperiments()].filter(([own]) => paper.experiments.has(own));
  return {
    ...specTable(['experiment', 'what it measures'], new Map(specs)),
    caption: paper.citation,
  };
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
