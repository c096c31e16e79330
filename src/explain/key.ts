/** The key to a page's pictures. It explains only the notation that they use. */
import type { Explanation } from './explain.js';

export const KEY_STYLE = `
.key { font-size: .875rem; margin: .4rem 0; }
.key ul { columns: 24rem; margin: .2rem 0; padding-left: 1.2rem; }
.key li { break-inside: avoid; }
.key span { padding: 0 .3em; white-space: nowrap; color: #222; background: #fff; }
.key .read { background: #fff3c4; }
.key .written { background: #ffdcd2; }
.key .answer { color: #00632b; font-weight: bold; }
.key .changed { color: #1238b8; font-weight: bold; text-decoration: underline; }
.key .chosen { border: 2px solid #7b2cbf; }
@media screen and (prefers-color-scheme: dark) { .key span { filter: invert(.9) hue-rotate(180deg); } }`;

export function keyOf(run: readonly Explanation[]): string {
  const boxes = run
    .flatMap(({ accounts }) => accounts)
    .flatMap(({ pictures }) => pictures)
    .flatMap((picture) => picture.boxes);
  const cells = boxes.flatMap((box) => box.cells);
  const hasLine = (pattern: RegExp, from = 0): boolean =>
    cells.some((lines) => lines.slice(from).some(({ text }) => pattern.test(text)));
  const items = [
    'A box is a page, <span class="read">read</span> or <span class="written">written</span>. The numbers at the corners give the order.',
    'A column is an entry: <span class="answer">in the answer</span>, <span class="changed">changed</span>, or <span class="chosen">followed</span> along its bold arrow.',
    boxes.some(({ isFold }) => isFold) && 'A dashed box stands for several pages.',
    hasLine(/#\d/) && '<code>#7</code> is an oid: the id of object 7.',
    boxes.some(({ heading }) => heading.endsWith(' oid node')) &&
      '<code>010</code> is a bitmap, with a digit for each class in the order of the hierarchy. A 1 says that the class has an object under the entry.',
    hasLine(/^L: /) &&
      "<code>L:</code> is an L pointer, drawn dashed. It leads into a subclass's tree, and gives the range of the keys there.",
    new Set(boxes.map(({ part }) => part)).size > 1 &&
      'A grey panel is one tree or chain. Arrows from outside have a colour for each panel.',
    `The keys ← and → step. After Tab has put the focus on a wide picture, they scroll it.${run.length > 1 ? ' N and P go to the next and previous operation.' : ''}`,
  ];
  const list = items.flatMap((item) => (item ? `<li>${item}` : []));
  return `<details class="key" open><summary>Key</summary><ul>${list.join('\n')}</ul></details>`;
}
