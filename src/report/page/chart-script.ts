/**
 * Adds to a page what needs a script: a point's value on hover, tap or focus, a link that saves each
 * chart, and opening a folded part when a link leads into it. All of it can be read without.
 */
export const CHART_SCRIPT = `
const tip = document.body.appendChild(document.createElement('div'));
Object.assign(tip, { id: 'tip', role: 'status', hidden: true });
const pointsOf = (chart) => [...chart.querySelectorAll('g > * > title')].map((title) => title.parentNode);
function placeOf(point) {
  const { left, right, top, bottom } = point.getBoundingClientRect();
  return [point.tagName === 'rect' ? right : (left + right) / 2, (top + bottom) / 2];
}
let shown;
function show(point) {
  shown?.classList.remove('shown');
  shown = point;
  tip.hidden = !point;
  if (!point) return;
  point.classList.add('shown');
  tip.textContent = point.textContent;
  const [x, y] = placeOf(point);
  tip.style.left = '0';
  const room = document.documentElement.clientWidth - tip.offsetWidth - 4;
  tip.style.left = scrollX + Math.max(4, Math.min(room, x - tip.offsetWidth / 2)) + 'px';
  tip.style.top = scrollY + y - tip.offsetHeight - 10 + 'px';
}
for (const panel of document.querySelectorAll('.panel')) {
  const chart = panel.querySelector('svg');
  const nearest = ({ clientX, clientY }) => {
    const far = (point) => {
      const [x, y] = placeOf(point);
      return Math.hypot(point.tagName === 'rect' ? 0 : x - clientX, y - clientY);
    };
    show(pointsOf(chart).map((point) => [far(point), point]).sort(([one], [other]) => one - other)[0]?.[1]);
  };
  chart.setAttribute('tabindex', 0);
  chart.onpointermove = chart.onpointerdown = nearest;
  chart.onpointerleave = ({ pointerType }) => pointerType === 'mouse' && show();
  chart.addEventListener('focus', () => chart.contains(shown ?? null) || show(pointsOf(chart)[0]));
  chart.addEventListener('blur', () => show());
  chart.onkeydown = (event) => {
    const step = { ArrowRight: 1, ArrowLeft: -1 }[event.key];
    if (event.key === 'Escape') show();
    if (!step) return;
    event.preventDefault();
    const points = pointsOf(chart);
    show(points.at((points.indexOf(shown) + step) % points.length));
  };
  const save = panel.appendChild(document.createElement('a'));
  Object.assign(save, { className: 'save', textContent: 'Save as SVG', href: '#', download: panel.id + '.svg' });
  save.onclick = () => {
    const text = new XMLSerializer().serializeToString(chart);
    save.href = URL.createObjectURL(new Blob([text], { type: 'image/svg+xml' }));
  };
}
function reveal(hash) {
  const target = document.getElementById(decodeURIComponent(hash.slice(1)));
  if (!target) return;
  for (let part = target; (part = part.parentNode.closest('details')); ) part.open = true;
  target.scrollIntoView();
}
addEventListener('click', ({ target }) => target.closest?.('a[href^="#"]') && reveal(target.closest('a').hash));
reveal(location.hash);
`;
