import { createHash } from 'node:crypto';
import { escapeHtml } from '../table.js';

const STYLE = `
:root { --text: #222; --page: #fff; --faint: #555; --link: #1a4f9c; --shade: #f3f3f3; color-scheme: light dark; }
@media screen and (prefers-color-scheme: dark) {
  :root { --text: #ddd; --page: #1a1a1a; --faint: #aaa; --link: #8ab4f8; --shade: #2a2a2a; }
  .chart { filter: invert(.9) hue-rotate(180deg); }
}
body { font: 16px/1.5 system-ui, sans-serif; color: var(--text); background: var(--page); max-width: 82rem; margin: 0 auto; padding: 1rem; }
p, li { max-width: 48rem; }
h1, h2, h3, p, li, caption, summary { overflow-wrap: anywhere; }
h2 { margin-top: 3rem; border-bottom: 2px solid; }
h3 { margin: 2.5rem 0 0; }
h3 + p { margin-top: 0; }
a { color: var(--link); }
nav { position: sticky; top: 0; z-index: 1; padding: .4rem 0; background: var(--page); border-bottom: 1px solid #999; }
nav a { display: inline-block; margin-right: .7em; font-size: .9rem; overflow-wrap: anywhere; }
nav.long { position: static; }
[id] { scroll-margin-top: 7rem; }
@media (max-width: 44rem) { [id] { scroll-margin-top: 10rem; } }
figure { margin: 1rem 0; }
figcaption, small { color: var(--faint); font-size: .875rem; overflow-wrap: anywhere; }
.charts { display: grid; grid-template-columns: repeat(auto-fill, minmax(min(100%, 22rem), 1fr)); gap: 1.2rem; align-items: start; }
.chart { color: #222; width: 100%; max-width: 32rem; height: auto; break-inside: avoid; }
.chart svg { overflow: visible; }
.table, pre { overflow-x: auto; margin: .8rem 0; }
/* A shadow shows that a table goes on to the right. The first layer covers it at the table's end. */
.table { background: linear-gradient(var(--page) 0 0) right / 1rem 100% no-repeat local, linear-gradient(to left, #8888, #8880) right / 1rem 100% no-repeat; }
table { border-collapse: collapse; font-size: .875rem; font-variant-numeric: tabular-nums; }
caption { text-align: left; font-weight: 600; max-width: calc(100vw - 2rem); }
th, td { padding: .1rem .6rem; text-align: left; vertical-align: top; }
thead, tbody { border-bottom: 1px solid #999; }
td.figure { white-space: nowrap; }
.figure { text-align: right; }
pre { font-size: .8rem; background: var(--shade); padding: .6rem; white-space: pre-wrap; overflow-wrap: anywhere; }
summary { cursor: pointer; color: var(--link); }
.panel { max-width: 32rem; }
.panel:target, li:target { outline: 3px solid var(--link); outline-offset: 3px; }
.save { display: block; text-align: right; font-size: .75rem; }
.shown { stroke: #000; stroke-width: 2.5; }
#tip { position: absolute; z-index: 2; max-width: min(22rem, 88vw); padding: .15rem .5rem; font-size: .85rem; color: var(--page); background: var(--text); border-radius: 4px; pointer-events: none; overflow-wrap: anywhere; }
@media print {
  body { font-size: 10pt; padding: 0; }
  nav, .save, details:not([open]) { display: none; }
  .charts { grid-template-columns: 1fr 1fr; }
  h2, h3, h3 + p { break-after: avoid; }
}`;

/** A page that loads nothing, and can run nothing but `script`. `body` is HTML already. */
export function htmlPage(
  title: string,
  body: readonly string[],
  { style = '', script = '' } = {},
): string {
  const allowed =
    script && `; script-src 'sha256-${createHash('sha256').update(script).digest('base64')}'`;
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src data:${allowed}">
<link rel="icon" href="data:,">
<title>${escapeHtml(title)}</title>
<style>${STYLE}${style}
</style>
</head>
<body>
<h1>${escapeHtml(title)}</h1>
${body.join('\n')}${script && `\n<script>${script}</script>`}
</body>
</html>
`;
}

export function element(tag: string, text: string, id?: string): string {
  return `<${tag}${id === undefined ? '' : ` id="${escapeHtml(id)}"`}>${escapeHtml(text)}</${tag}>`;
}

export function details(summary: string, html: string): string {
  return `<details>${element('summary', summary)}${html}</details>`;
}

export function link(id: string, text: string): string {
  return `<a href="#${escapeHtml(encodeURIComponent(id))}">${escapeHtml(text)}</a>`;
}

export function list(items: readonly string[]): string {
  return items.length > 0 ? `<ul>${items.map((item) => `<li>${item}</li>`).join('')}</ul>` : '';
}

/** It keeps the text's line breaks. */
export function preformatted(text: string): string {
  return `<pre>${text.split('\n').map(escapeHtml).join('\n')}</pre>`;
}

/** More links would cover too much of a phone's screen to stay in view. */
const MOST_FIXED_LINKS = 8;

export function navigation(links: readonly string[]): string {
  return links.length > 1
    ? `<nav${links.length > MOST_FIXED_LINKS ? ' class="long"' : ''}>${links.join(' ')}</nav>`
    : '';
}
