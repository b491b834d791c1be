// Writes the files of a report: everything in a result folder that is derived from the stored results.
import { join } from 'node:path';
import type { Plan } from '../experiments/planning/plan.js';
import { replaceReportFiles } from '../experiments/store/earlier.js';
import type { Row } from '../experiments/summaries/rows.js';
import { formatInstance } from '../formats/json/write-instance.js';
import type { Note } from '../formats/text/text.js';
import { writeWhole } from '../system/files.js';
import { unusedPath } from './file-names.js';
import { toPage } from './page/page.js';
import { toPdf } from './pdf/pdf.js';
import type { Report } from './report.js';
import { reportOf } from './sections.js';
import { toCsv, toLatex, toMarkdown } from './table.js';
import { resultsCsv } from './tables/results.js';

export async function writeReport(folder: string, plan: Plan, rows: Row[], note?: Note): Promise<Report> {
  writeWhole(join(folder, 'results.csv'), resultsCsv(rows));
  const report = reportOf(folder, plan, rows);
  const { findings, findingsFigure, sections } = report;

  const written = new Set<string>();
  const write = (subfolder: string, title: string, extension: string, content: string | Uint8Array): void => {
    const path = unusedPath(subfolder, title, extension, written);
    written.add(path);
    writeWhole(join(folder, path), content);
  };
  // The findings come last, so that a user's table of that name keeps its file.
  const last = { tables: [findings], figures: findingsFigure ? [findingsFigure] : [], instances: [] };
  for (const { tables, figures, instances } of [...sections, last]) {
    for (const table of tables) {
      write('tables', table.title, 'md', toMarkdown(table));
      write('tables', table.title, 'csv', toCsv(table));
      write('tables', table.title, 'tex', toLatex(table));
    }
    for (const figure of figures) {
      const { title, file = title } = figure;
      write('figures', file, 'svg', figure.svg);
      write('figures', file, 'pdf', await toPdf(figure, (message) => note?.(message, 'warning')));
    }
    for (const [path, instance] of instances ?? []) {
      written.add(path);
      writeWhole(join(folder, path), formatInstance(instance));
    }
  }

  const allTables = [findings, ...sections.flatMap(({ tables }) => tables)];
  writeWhole(join(folder, 'report.md'), allTables.map(toMarkdown).join('\n'));
  writeWhole(join(folder, 'report.html'), toPage(plan, report));
  replaceReportFiles(folder, [...written]);
  return report;
}
