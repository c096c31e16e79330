/** An explanation's pictures, as a page to step through or as one SVG. */
import { instance, type Viz } from '@viz-js/viz';
import { counted } from '../kinds/data/summary.js';
import { details, element, htmlPage } from '../report/page/html.js';
import { escapeHtml, renderTable } from '../report/table.js';
import { shortened } from './inspect/excerpt.js';
import type { Visit } from './inspect/inspection.js';
import { draw, DRAWING_STYLE, text, type Drawing } from './drawing.js';
import type { Account, Explanation } from './explain.js';
import { operationLines, roleTable, summaryOf, titleOf } from './explanation-text.js';
import { KEY_STYLE, keyOf } from './key.js';
import { LINE_HEIGHT, PADDING, textWidth } from './layout.js';
import { STEPPER_SCRIPT, STEPPER_STYLE } from './stepper.js';

type Figure = Drawing & { readonly caption: string };

const LONGEST_CAPTION = 120;

/** Past so many steps, those in a fold only name their pages, which keeps the file small. */
const MOST_FULL_STEPS = 200;

function controlsOf(run: readonly Explanation[]): string {
  const options = run.map(({ number }) => element('option', `Operation ${number}`));
  return `<div class="controls" hidden>
<button value="Home" title="Home key">All</button>
<button value="ArrowLeft" title="Left arrow key">← Back</button>
<button value="ArrowRight" title="Right arrow key">Next →</button>
<output></output>
<label><input type="checkbox" id="fit"> Fit</label>
<span${run.length > 1 ? '' : ' hidden'}><button value="p" title="P key" aria-label="Previous operation">«</button>
<select aria-label="Operation">${options.join('')}</select>
<button value="n" title="N key" aria-label="Next operation">»</button></span>
</div>`;
}

/** For each index, its one picture or its two. */
function figuresOf(viz: Viz, { accounts }: Explanation): Figure[][] {
  return accounts.map(({ pictures, visits }) =>
    pictures.map((picture, at) => ({
      ...draw(viz, picture, visits),
      caption: `${pictures.length > 1 ? ['Before: ', 'After: '][at] : ''}${counted(picture.pageCount, 'page')}`,
    })),
  );
}

export async function explanationPage(run: readonly Explanation[]): Promise<string> {
  const viz = await instance();
  const body = [
    keyOf(run),
    controlsOf(run),
    ...run.map((one) => articleOf(one, figuresOf(viz, one))),
  ];
  return htmlPage(titleOf(run), body, {
    style: DRAWING_STYLE + STEPPER_STYLE + KEY_STYLE,
    script: STEPPER_SCRIPT,
  });
}

function articleOf(explanation: Explanation, figures: readonly Figure[][]): string {
  const { number, accounts, failures } = explanation;
  return [
    `<article data-operation="${number}">`,
    ...[...operationLines(explanation), ...failures].map((line) => element('p', line)),
    `<div class="indexes">${accounts.map((account, at) => sectionOf(account, figures[at])).join('\n')}</div>`,
    renderTable({ ...roleTable(accounts), caption: 'Where the pages went' }, 'html'),
    '</article>',
  ].join('\n');
}

function sectionOf(account: Account, figures: readonly Figure[]): string {
  const drawn = figures.map(
    ({ width, height, content, caption }) =>
      `<figure>${element('figcaption', caption)}<div class="frame" tabindex="0"><svg width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" role="img" aria-label="${escapeHtml(`${account.index}. ${caption}`)}">${content}</svg></div></figure>`,
  );
  return [
    `<section>${element('h2', account.index)}${element('p', [summaryOf(account), ...account.events].join(' '))}`,
    `<p class="now" aria-live="polite"></p><div class="figures">${drawn.join('\n')}</div>`,
    `${details('The steps in words', `<ol>${stepsOf(account).join('\n')}</ol>`)}</section>`,
  ].join('\n');
}

/** A step for each visit, so that indexes keep pace page by page. */
function stepsOf({ pictures, visits }: Account): string[] {
  const boxes = new Map(
    pictures
      .flatMap(({ boxes }) => boxes)
      .flatMap((box) => box.visits.map((at) => [at, box] as const)),
  );
  return visits.map((visit, at) => {
    const box = boxes.get(at);
    const words =
      box?.isFold && at >= MOST_FULL_STEPS ? `${accessOf(visit)}.` : describeVisit(visit);
    return `<li data-box="${box?.name ?? ''}">${escapeHtml(words)}`;
  });
}

function accessOf({ page, isRead, isWritten }: Visit): string {
  return `${isRead ? (isWritten ? 'Reads and writes' : 'Reads') : 'Writes the new'} page ${page}`;
}

function describeVisit(visit: Visit): string {
  const { role, part, oids, useful, reason, outcome } = visit;
  return [
    reason,
    `${accessOf(visit)} (${role}${part === undefined ? '' : `, ${shortened(part, LONGEST_CAPTION)}`}).`,
    oids > 0 && `It holds ${counted(oids, 'oid')}, and adds ${useful} to the answer.`,
    outcome,
  ]
    .filter(Boolean)
    .join(' ');
}

/** The indexes side by side, each with its pictures one below the other, and the operations below each other. */
export async function explanationSvg(run: readonly Explanation[]): Promise<string> {
  const viz = await instance();
  const elements: string[] = [];
  let [left, right, top, width, height] = [0, 0, 0, 0, 0];
  function write(line: string, className?: string): void {
    const shown = shortened(line, LONGEST_CAPTION);
    elements.push(
      `<g class="pages">${text(left + 3 * PADDING, (top += LINE_HEIGHT + PADDING), shown, className)}</g>`,
    );
    right = Math.max(right, left + textWidth(shown) + 4 * PADDING);
  }
  for (const explanation of run) {
    const figures = figuresOf(viz, explanation);
    [left, top] = [0, height];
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
  }
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" role="img">
${element('title', titleOf(run))}
<style>${DRAWING_STYLE}
</style>
<rect width="100%" height="100%" fill="#fff"/>
${elements.join('\n')}
</svg>
`;
}
