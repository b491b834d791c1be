import { join } from 'node:path';
import type { Plan } from '../experiments/planning/plan.js';
import type { Row } from '../experiments/summaries/rows.js';
import { replaceReportFiles } from '../experiments/store/earlier.js';
import { formatInstance } from '../formats/json/instance-json.js';
import { slug, writeWhole } from '../system/files.js';
import { toPdf } from './figures/pdf.js';
import { toPage } from './page/page.js';
import { reportOf, type Report } from './sections.js';
import { toCsv, toLatex, toMarkdown } from './table.js';
import { resultsTable } from './tables/results.js';

/** Writes everything that is derived from the stored results. */
export async function writeReport(
  folder: string,
  plan: Plan,
  rows: readonly Row[],
  warn?: (message: string) => void,
): Promise<Report> {
  writeWhole(join(folder, 'results.csv'), toCsv(resultsTable(rows)));
  const report = reportOf(folder, plan, rows);
  const { findings, story, sections } = report;
  const written: string[] = [];
  const write = (subfolder: string, title: string, contents: Record<string, string | Uint8Array>): void => {
    // Dots would confuse \includegraphics.
    const base = `${subfolder}/${slug(title.replaceAll('.', ' '), 100)}`;
    for (const [extension, content] of Object.entries(contents)) {
      let name = `${base}.${extension}`;
      for (let copy = 2; written.includes(name); copy++) name = `${base}-${copy}.${extension}`;
      written.push(name);
      writeWhole(join(folder, name), content);
    }
  };
  // The findings come last, so that a user's table of that name keeps its file.
  for (const { tables, figures, instances = [] } of [
    ...sections,
    { tables: [findings], figures: story ? [story] : [], instances: [] },
  ]) {
    for (const table of tables)
      write('tables', table.title, { md: toMarkdown(table), csv: toCsv(table), tex: toLatex(table) });
    for (const figure of figures)
      write('figures', figure.file ?? figure.title, { svg: figure.svg, pdf: await toPdf(figure, warn) });
    for (const [name, instance] of instances) write('worst', name, { json: formatInstance(instance) });
  }
  const tables = [findings, ...sections.flatMap((section) => section.tables)];
  writeWhole(join(folder, 'report.md'), tables.map(toMarkdown).join('\n'));
  writeWhole(join(folder, 'report.html'), toPage(plan, report));
  replaceReportFiles(folder, written);
  return report;
}
