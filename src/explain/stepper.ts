/** What the page runs, and how it looks. Each index has a list of steps, whose items name their boxes. */

export const STEPPER_STYLE = `
:root { --paper: #fff; color-scheme: light dark; }
body { max-width: none; overflow-anchor: none; }
h1 { font-size: 1.4rem; margin: 0; }
.controls { position: sticky; top: 0; z-index: 2; background: var(--paper); padding: .5rem 0; border-bottom: 1px solid #999; display: flex; flex-wrap: wrap; gap: .4rem .5rem; align-items: center; }
.controls[hidden] { display: none; }
button, select { font: inherit; padding: .3rem .6rem; }
output { min-width: 7em; }
article > p { font-weight: 600; margin-bottom: 0; }
.indexes { display: grid; grid-template-columns: repeat(auto-fit, minmax(min(100%, 34rem), 1fr)); gap: 0 1.5rem; align-items: start; }
section { min-width: 0; }
h2 { margin: 1.2rem 0 0; font-size: 1.15rem; }
section p { margin: .3rem 0; }
section .now { position: sticky; top: var(--bar); z-index: 1; max-width: none; min-height: 3em; margin: 0; padding: .3rem .6rem; background: var(--paper); border-left: 4px solid #9d5bd6; }
.now:empty { display: none; }
.figures { display: flex; flex-wrap: wrap; gap: 0 1rem; }
figure { margin: .3rem 0; flex: auto; min-width: 0; }
figcaption { font-size: .875rem; opacity: .8; }
.frame { overflow: auto; max-height: 70vh; border: 1px solid #8888; }
.frame svg { display: block; margin: auto; }
.fitted .frame svg { max-width: 100%; height: auto; }
.box.later > rect { fill: #fff; stroke: #555; }
.box.later .badge { opacity: .25; }
.box.current > rect { stroke: #000; stroke-width: 4; }
.stepping .entry:not(.current) { display: none; }
.pages .entry.current rect { fill: #e6ccff; stroke-width: 2.5; }
.pages .arrow.current { stroke-width: 3.5; }
@media screen and (prefers-color-scheme: dark) {
  :root { --paper: #1a1a1a; }
  body { color: #ddd; background: var(--paper); }
  summary { color: #8ab4f8; }
  .pages .arrow:not(.taken) { opacity: .7; }
  .frame svg { filter: invert(.9) hue-rotate(180deg); }
}
@media print { article[hidden] { display: block; } .controls { display: none; } .frame { max-height: none; } .frame svg { max-width: 100%; height: auto; } }`;

export const STEPPER_SCRIPT = `
const all = (selector, within = document) => [...within.querySelectorAll(selector)];
const [controls, counter, fit, chooser] = ['.controls', 'output', '#fit', 'select'].map((one) => all(one)[0]);
const articles = all('article');
const lasts = articles.map((article) => Math.max(0, ...all('ol', article).map((list) => list.children.length)));
const clamp = (value, most) => Math.max(0, Math.min(most, value || 0));
const placeOf = (element) => element.getBoundingClientRect();
let [operation, step] = [0, 0];

function centre(box) {
  const frame = box.closest('.frame');
  const [inner, outer] = [box, frame].map(placeOf);
  const offset = (start, size) => inner[start] - outer[start] - Math.max(0, outer[size] - inner[size]) / 2;
  frame.scrollBy(offset('left', 'width'), offset('top', 'height'));
}

function showIn(section) {
  const steps = all('li', section);
  const names = steps.map((item) => item.dataset.box);
  const ending = 'It has finished, after ' + steps.length + (steps.length === 1 ? ' page.' : ' pages.');
  all('.now', section)[0].textContent = step === 0 ? '' : (steps[step - 1]?.textContent ?? ending);
  section.classList.toggle('stepping', step > 0);
  for (const mark of all('[data-steps]', section)) {
    const own = mark.dataset.steps.split(' ').map(Number);
    mark.classList.toggle('taken', step === 0 || own.some((one) => one <= step));
    mark.classList.toggle('current', own.includes(step));
  }
  for (const box of all('.box', section)) {
    const name = box.dataset.box;
    box.classList.toggle('later', step > 0 && names.indexOf(name) >= step);
    box.classList.toggle('current', name === names[step - 1]);
    if (name === names[Math.max(0, step - 1)]) centre(box);
  }
}

// Scrolls the window to the current page of the index that the reader is at, and to its marked entry if both fit.
function reveal(sections) {
  const section = sections.find((one) => placeOf(one).bottom > innerHeight / 2 && all('.box.current', one).length > 0);
  if (!section || (section !== sections[0] && placeOf(section).top > innerHeight)) return;
  for (const target of [all('.entry.current', section)[0], all('.box.current', section)[0]]) {
    if (!target) continue;
    const { top, bottom } = placeOf(target);
    const ceiling = controls.offsetHeight + all('.now', section)[0].offsetHeight + 24;
    scrollBy(0, Math.min(top - ceiling, Math.max(0, bottom + 16 - innerHeight)));
  }
}

function show(wantedOperation, wantedStep) {
  operation = chooser.selectedIndex = clamp(wantedOperation, articles.length - 1);
  step = clamp(wantedStep, lasts[operation]);
  counter.textContent = step === 0 ? 'All steps' : 'Step ' + step + ' of ' + lasts[operation];
  for (const [at, article] of articles.entries()) article.hidden = at !== operation;
  document.body.style.setProperty('--bar', controls.offsetHeight + 'px');
  const sections = all('section', articles[operation]);
  sections.forEach(showIn);
  reveal(sections);
  history.replaceState(null, '', '#operation=' + articles[operation].dataset.operation + '&step=' + step);
}

function showAddress() {
  const address = new URLSearchParams(location.hash.slice(1));
  show(articles.findIndex(({ dataset }) => dataset.operation === address.get('operation')), parseInt(address.get('step')));
}

const moves = {
  Home: () => show(operation, 0),
  End: () => show(operation, Infinity),
  ArrowLeft: () => (step === 0 && operation > 0 ? show(operation - 1, Infinity) : show(operation, step - 1)),
  ArrowRight: () => (step === lasts[operation] && articles[operation + 1] ? show(operation + 1, 0) : show(operation, step + 1)),
  p: () => show(operation - 1, 0),
  n: () => show(operation + 1, 0),
};
for (const button of all('button')) button.addEventListener('click', moves[button.value]);
chooser.addEventListener('change', () => show(chooser.selectedIndex, 0));
addEventListener('hashchange', showAddress);
addEventListener('keydown', (event) => {
  const { key, target } = event;
  if (!Object.hasOwn(moves, key) || event.altKey || event.ctrlKey || event.metaKey || target === chooser) return;
  // A wide picture that has the focus keeps the arrow keys, to scroll.
  if (key.startsWith('Arrow') && target.matches('.frame') && target.scrollWidth > target.clientWidth) return;
  event.preventDefault();
  moves[key]();
});
const refit = () => document.body.classList.toggle('fitted', fit.checked);
fit.addEventListener('change', () => {
  refit();
  show(operation, step);
});
// Shrunk to under two thirds, the text cannot be read.
fit.checked = all('.frame').every((frame) => frame.scrollWidth < 1.5 * frame.clientWidth);
controls.hidden = false;
history.scrollRestoration = 'manual';
refit();
showAddress();
`;
