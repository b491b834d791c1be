import { createHash } from 'node:crypto';
import type { Plan } from '../../experiments/planning/plan.js';
import { groupBy } from '../../model/arrays.js';
import { count } from '../../model/errors.js';
import { VERSION } from '../../system/package.js';
import { escapeXml, type Figure } from '../figures/figure.js';
import type { Report, Section } from '../sections.js';
import { numericColumns, toLatex, type Table } from '../table.js';
import { OURS_NOTE } from '../tables/findings.js';
import { SCRIPT, STYLE } from './assets.js';
import { FIRST_TERMS, termsOf } from './terms.js';

const escapeLines = (text: string): string => text.trimEnd().split('\n').map(escapeXml).join('\n');
const noteHtml = (note: string): string => `<p class="note">${escapeXml(note)}</p>`;
const folded = (summary: string, content: string, kind = ''): string =>
  `<details${kind && ` class="${kind}"`}><summary>${escapeXml(summary)}</summary>\n${content}\n</details>`;
const latexHtml = (table: Table): string =>
  folded('LaTeX', `<pre class="latex">${escapeLines(toLatex(table))}</pre>`, 'source');

function classesOf(table: Table): (cell: string, column: number) => string {
  const numeric = numericColumns(table);
  return (cell, column) => {
    const kind = numeric[column]
      ? 'number'
      : cell === 'violated'
        ? cell
        : table.header[column] === 'Our bound'
          ? 'ours'
          : '';
    return kind && ` class="${kind}"`;
  };
}

function tableHtml(table: Table): string {
  const classOf = classesOf(table);
  const header = table.header.map(
    (cell, column) => `<th scope="col"${classOf('', column)}><button>${escapeXml(cell)}</button></th>`,
  );
  const rows = table.rows.map(
    (row) =>
      `<tr>${row.map((cell, column) => `<td${classOf(cell, column)}>${escapeXml(cell)}</td>`).join('')}</tr>`,
  );
  const terms = termsOf(table.header).map(([term, meaning]) => `<dfn>${term}</dfn>: ${meaning}.`);
  return [
    terms.length > 0 ? `<p class="note">${terms.join(' ')}</p>` : '',
    `<div class="scroll"><table class="sortable"><thead><tr>${header.join('')}</tr></thead><tbody>\n${rows.join('\n')}\n</tbody></table></div>`,
    ...(table.notes ?? []).map(noteHtml),
    latexHtml(table),
  ].join('\n');
}

/** Each table's name links to its section. It stands beside its rows, and above them on a narrow page. */
function findingsHtml({ findings, sections }: Report): string {
  const classOf = classesOf(findings);
  const cells = (tag: string, row: readonly string[]): string =>
    row
      .slice(1)
      .map((cell, column) => `<${tag}${classOf(cell, column + 1)}>${escapeXml(cell)}</${tag}>`)
      .join('');
  const bodies = [...groupBy(findings.rows, ([table]) => table)].map(([table, rows]) => {
    const link = `<a href="#part-${1 + sections.findIndex(({ title }) => title === table)}">${escapeXml(table)}</a>`;
    const lines = rows.map(
      (row, index) =>
        `<tr>${index === 0 ? `<th class="wide" rowspan="${rows.length}">${link}</th>` : ''}${cells('td', row)}</tr>`,
    );
    return `<tbody><tr class="narrow"><th colspan="${findings.header.length - 1}">${link}</th></tr>\n${lines.join('\n')}</tbody>`;
  });
  return `<div class="scroll"><table class="findings"><thead><tr><th class="wide">Table</th>${cells('th', findings.header)}</tr></thead>\n${bodies.join('\n')}</table></div>`;
}

function figureHtml({ title, caption, svg }: Figure): string {
  return `<figure><h3>${escapeXml(title)}</h3><div class="scroll">${svg}</div><figcaption>${escapeXml(caption)}</figcaption></figure>`;
}

function sectionHtml({ title, lead, tables, figures }: Section, index: number): string {
  const nameOf = (table: Table): string =>
    table.title === title
      ? 'Table'
      : table.title.replace(`${title}: `, '').replace(/^./, (first) => first.toUpperCase());
  return [
    `<section><h2 id="part-${index + 1}">${escapeXml(title)}</h2>`,
    lead ? `<p>${escapeXml(lead)}</p>` : '',
    ...tables.map((table) =>
      folded(`${nameOf(table)} (${count(table.rows.length, 'row')})`, tableHtml(table)),
    ),
    figures.length > 0 ? folded(count(figures.length, 'figure'), figures.map(figureHtml).join('\n')) : '',
    '</section>',
  ].join('\n');
}

/** The whole report as one page. Its policy lets it load nothing and run only its own script. */
export function toPage(plan: Plan, report: Report): string {
  const { headline, findings, story, sections } = report;
  const scriptHash = createHash('sha256').update(SCRIPT).digest('base64');
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'; script-src 'sha256-${scriptHash}'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<link rel="icon" href="data:,">
<title>${escapeXml(plan.name)}</title>
<style>${STYLE}</style>
</head>
<body>
<section id="findings">
<h1>${escapeXml(plan.name)}: findings</h1>
${headline.map((sentence, index) => `<p${index === 0 ? ' class="answer"' : ''}>${escapeXml(sentence)}</p>`).join('\n')}
<p class="note">${FIRST_TERMS}</p>
${findingsHtml(report)}
${report.caveats.map(noteHtml).join('\n')}
</section>
${story ? figureHtml(story) : ''}
${sections.map(sectionHtml).join('\n')}
<h2>About this report</h2>
${noteHtml(`Made by infostation ${VERSION}, with ${plan.timeLimit} s for each optimum. Every table and figure is also a file beside this page. A click on a column sorts by it.`)}
${folded('Experiment file', `<pre>${escapeLines(plan.specification)}</pre>`)}
<script>${SCRIPT}</script>
</body>
</html>
`;
}
