/** An explanation's pictures, as a page to step through or as one SVG. */
import { instance } from '@viz-js/viz';
import { counted } from '../kinds/data/summary.js';
import { details, element, htmlPage } from '../report/page/html.js';
import { escapeHtml, renderTable } from '../report/table.js';
import { shortened } from './inspect/excerpt.js';
import type { Visit } from './inspect/inspection.js';
import { draw, DRAWING_STYLE, text, type Drawing } from './drawing.js';
import type { Account, Explanation } from './explain.js';
import { oidsOn, operationLines, roleTable, summaryOf } from './explanation-text.js';
import { LINE_HEIGHT, PADDING, textWidth } from './layout.js';
import { STEPPER_SCRIPT, STEPPER_STYLE } from './stepper.js';

type Figure = Drawing & { readonly caption: string };

const LONGEST_CAPTION = 120;

const CONTROLS = `<div class="controls" hidden>
<button value="Home" title="Home key">All</button>
<button value="ArrowLeft" title="Left arrow key">← Back</button>
<button value="ArrowRight" title="Right arrow key">Next →</button>
<output aria-live="polite"></output>
<label><input type="checkbox" id="fit"> Fit</label>
</div>`;

const KEY = `<p class="key">A box is a page, and a dashed one stands for several. The black numbers give the order.
Pages are <span class="read">read</span> or <span class="written">written</span>, and entries are
<span class="answer">in the answer</span> or <span class="changed">changed</span>. The arrow keys step through.</p>`;

/** For each index, its one picture or its two. */
async function figuresOf({ accounts }: Explanation): Promise<Figure[][]> {
  const viz = await instance();
  return accounts.map(({ pictures, visits }) =>
    pictures.map((picture, at) => ({
      ...draw(viz, picture, visits),
      caption: `${pictures.length > 1 ? ['Before: ', 'After: '][at] : ''}${counted(picture.pageCount, 'page')}`,
    })),
  );
}

export async function explanationPage(explanation: Explanation): Promise<string> {
  const { title, accounts, failures } = explanation;
  const figures = await figuresOf(explanation);
  const body = [
    ...[...operationLines(explanation), ...failures].map((line) => element('p', line)),
    KEY,
    CONTROLS,
    `<div class="indexes">${accounts.map((account, at) => sectionOf(account, figures[at])).join('\n')}</div>`,
    renderTable({ ...roleTable(accounts), caption: 'Where the pages went' }, 'html'),
  ];
  return htmlPage(title, body, { style: DRAWING_STYLE + STEPPER_STYLE, script: STEPPER_SCRIPT });
}

function sectionOf(account: Account, figures: readonly Figure[]): string {
  const drawn = figures.map(
    ({ width, height, content, caption }) =>
      `<figure>${element('figcaption', caption)}<div class="frame"><svg width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" role="img" aria-label="${escapeHtml(`${account.index}. ${caption}`)}">${content}</svg></div></figure>`,
  );
  const steps = stepsOf(account).map(
    ({ box, words }) => `<li data-box="${box}">${escapeHtml(words)}`,
  );
  return [
    `<section>${element('h2', account.index)}${element('p', summaryOf(account))}<p class="now"></p>`,
    ...drawn,
    `${details('The steps in words', `<ol>${steps.join('\n')}</ol>`)}</section>`,
  ].join('\n');
}

/** A step for each visit, but one for all those of a fold. */
function stepsOf({ pictures, visits }: Account): { box: string; words: string }[] {
  const boxes = new Map(pictures.flatMap((picture) => picture.boxes).map((box) => [box.name, box]));
  return [...boxes.values()]
    .flatMap(({ name, isFold, visits: own }) =>
      (isFold && own.length > 0 ? [own] : own.map((at) => [at])).map((places) => ({
        first: places[0],
        box: name,
        words: describeVisits(places.map((at) => visits[at])),
      })),
    )
    .sort((one, other) => one.first - other.first);
}

function describeVisits(visits: readonly Visit[]): string {
  const [{ page, role, part }] = visits;
  const [isRead, isWritten] = (['isRead', 'isWritten'] as const).map((how) =>
    visits.some((visit) => visit[how]),
  );
  const { oids, useful } = oidsOn(visits);
  const verb = isRead ? (isWritten ? 'Reads and writes' : 'Reads') : 'Writes the new';
  const what =
    visits.length > 1
      ? counted(visits.length, 'page')
      : `page ${page} (${role}${part === undefined ? '' : `, ${shortened(part, LONGEST_CAPTION)}`})`;
  return `${verb} ${what}.${oids === 0 ? '' : ` That gives ${counted(oids, 'oid')}, and ${useful} for the answer.`}`;
}

/** The indexes side by side, each with its pictures one below the other. */
export async function explanationSvg(explanation: Explanation): Promise<string> {
  const figures = await figuresOf(explanation);
  const elements: string[] = [];
  let [left, right, top, width, height] = [0, 0, 0, 0, 0];
  function write(line: string, className?: string): void {
    const shown = shortened(line, LONGEST_CAPTION);
    elements.push(
      `<g class="pages">${text(left + 3 * PADDING, (top += LINE_HEIGHT + PADDING), shown, className)}</g>`,
    );
    right = Math.max(right, left + textWidth(shown) + 4 * PADDING);
  }
  for (const line of operationLines(explanation)) write(line, 'name');
  const start = top;
  for (const [at, account] of explanation.accounts.entries()) {
    [width, right, top] = [Math.max(width, right), left, start];
    write(`${account.index}: ${summaryOf(account)}`);
    for (const figure of figures[at]) {
      if (figures[at].length > 1) write(figure.caption, 'name');
      elements.push(`<g transform="translate(${left} ${top + PADDING})">${figure.content}</g>`);
      [right, top] = [Math.max(right, left + figure.width), top + PADDING + figure.height];
    }
    [left, height] = [right, Math.max(height, top)];
  }
  width = Math.max(width, right);
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" role="img">
${element('title', explanation.title)}
<style>${DRAWING_STYLE}
</style>
<rect width="100%" height="100%" fill="#fff"/>
${elements.join('\n')}
</svg>
`;
}
