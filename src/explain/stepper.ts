/** What the page runs, and how it looks. Each index has a list of steps, whose items name their boxes. */

export const STEPPER_STYLE = `
body { max-width: none; }
h1 { font-size: 1.4rem; margin: 0; }
.controls { position: sticky; top: 0; z-index: 1; background: #fff; padding: .5rem 0; border-bottom: 1px solid #999; display: flex; flex-wrap: wrap; gap: .4rem .6rem; align-items: center; }
.controls[hidden] { display: none; }
button { font: inherit; padding: .3rem .7rem; }
.key span { padding: 0 .3em; white-space: nowrap; }
.key .read { background: #fff3c4; }
.key .written { background: #ffdcd2; }
.key .answer { color: #00632b; font-weight: bold; }
.key .changed { color: #1238b8; font-weight: bold; text-decoration: underline; }
.indexes { display: grid; grid-template-columns: repeat(auto-fit, minmax(min(100%, 34rem), 1fr)); gap: 0 1.5rem; align-items: start; }
section { min-width: 0; }
h2 { margin: 1.2rem 0 0; font-size: 1.15rem; }
section p { margin: .3rem 0; }
.now { min-height: 3em; font-weight: 600; }
.now:empty { display: none; }
figure { margin: .3rem 0; }
figcaption { font-size: .875rem; color: #444; }
.frame { overflow: auto; max-height: 75vh; border: 1px solid #ccc; }
.frame svg { display: block; margin: auto; }
.fitted .frame svg { max-width: 100%; height: auto; }
.box.later > rect { fill: #fff; stroke: #555; }
.box.later .badge { opacity: .25; }
.box.current > rect { stroke: #000; stroke-width: 4; }
@media print { .controls { display: none; } .frame { max-height: none; } .frame svg { max-width: 100%; height: auto; } }`;

export const STEPPER_SCRIPT = `
const all = (selector, within = document) => [...within.querySelectorAll(selector)];
const [controls, counter, fit] = ['.controls', 'output', '#fit'].map((one) => all(one)[0]);
const sections = all('section').map((section) => ({ section, steps: all('li', section) }));
const last = Math.max(0, ...sections.map(({ steps }) => steps.length));
let step = 0;

function centre(box) {
  const frame = box.closest('.frame');
  const [inner, outer] = [box, frame].map((element) => element.getBoundingClientRect());
  const offset = (start, size) => inner[start] - outer[start] - Math.max(0, outer[size] - inner[size]) / 2;
  frame.scrollBy(offset('left', 'width'), offset('top', 'height'));
}

function show(wanted) {
  step = Math.max(0, Math.min(last, wanted));
  counter.textContent = step === 0 ? 'All steps' : 'Step ' + step + ' of ' + last;
  for (const { section, steps } of sections) {
    const names = steps.map((item) => item.dataset.box);
    all('.now', section)[0].textContent = step === 0 ? '' : (steps[step - 1]?.textContent ?? 'It has finished.');
    for (const box of all('.box', section)) {
      const name = box.dataset.box;
      box.classList.toggle('later', step > 0 && names.indexOf(name) >= step);
      box.classList.toggle('current', name === names[step - 1]);
      if (name === names[Math.max(0, step - 1)]) centre(box);
    }
  }
}

const moves = { Home: () => 0, ArrowLeft: () => step - 1, ArrowRight: () => step + 1, End: () => last };
for (const button of all('button')) button.addEventListener('click', () => show(moves[button.value]()));
addEventListener('keydown', (event) => {
  if (!Object.hasOwn(moves, event.key) || event.altKey || event.ctrlKey || event.metaKey) return;
  event.preventDefault();
  show(moves[event.key]());
});
function refit() {
  document.body.classList.toggle('fitted', fit.checked);
  show(step);
}
fit.addEventListener('change', refit);
// Shrunk to under two thirds, the text cannot be read.
fit.checked = all('.frame').every((frame) => frame.scrollWidth < 1.5 * frame.clientWidth);
controls.hidden = false;
refit();
`;
