import { createHash } from 'node:crypto';
import { escapeHtml } from '../table.js';

const STYLE = `
body { font: 16px/1.5 system-ui, sans-serif; color: #222; background: #fff; max-width: 82rem; margin: 0 auto; padding: 1rem; }
p, li { max-width: 48rem; }
h1, h2, h3, p, li, caption { overflow-wrap: anywhere; }
h2 { margin-top: 3rem; border-bottom: 2px solid #222; }
h3 { margin: 2.5rem 0 0; }
h3 + p { margin-top: 0; }
a { color: #1a4f9c; }
nav a { margin-right: .7em; white-space: nowrap; font-size: .9rem; }
.charts { display: grid; grid-template-columns: repeat(auto-fill, minmax(min(100%, 22rem), 1fr)); gap: 1.2rem; align-items: start; }
.chart { width: 100%; max-width: 32rem; height: auto; break-inside: avoid; }
.chart svg { overflow: visible; }
.table, pre { overflow-x: auto; margin: .8rem 0; }
table { border-collapse: collapse; font-size: .875rem; font-variant-numeric: tabular-nums; }
caption { text-align: left; font-weight: 600; }
th, td { padding: .1rem .6rem; text-align: left; vertical-align: top; }
thead, tbody { border-bottom: 1px solid #999; }
.figure { text-align: right; }
pre { font-size: .8rem; background: #f5f5f5; padding: .6rem; }
summary { cursor: pointer; color: #1a4f9c; }
.claims { list-style: none; padding: 0; }
.claims li { margin: .6rem 0; padding-left: .7rem; border-left: 4px solid #1a9850; break-inside: avoid; }
.claims li.explained { border-color: #1f77b4; }
.claims li.inconclusive { border-color: #e69f00; }
.claims li.differs { border-color: #d62728; }
.claims small { display: block; color: #444; font-size: .875rem; }
@media print {
  body { font-size: 10pt; padding: 0; }
  nav, details:not([open]) { display: none; }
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

export function links(names: readonly string[]): string {
  return `<nav>${names.map((name) => `<a href="#${escapeHtml(encodeURIComponent(name))}">${escapeHtml(name)}</a>`).join(' ')}</nav>`;
}
