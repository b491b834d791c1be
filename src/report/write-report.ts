import { join } from 'node:path';
import type { Plan } from '../experiments/plan.js';
import type { Row } from '../experiments/rows.js';
import { FAMILIES } from '../generators/index.js';
import { slug, writeWhole } from '../system/files.js';
import { overviewTables } from './overview-table.js';
import { ratioTables, resultsTable } from './ratio-tables.js';
import { toCsv, toLatex, toMarkdown, type Table } from './table.js';

/** Gives each title a file name of its own. */
function namer(): (title: string) => string {
  const used = new Set<string>();
  return (title) => {
    let name = slug(title);
    for (let copy = 2; used.has(name); copy++) name = `${slug(title)}-${copy}`;
    used.add(name);
    return name;
  };
}

/** Writes everything that is derived from the stored results, and returns the tables for the terminal. */
export async function writeReport(folder: string, plan: Plan, rows: readonly Row[]): Promise<Table[]> {
  const used = FAMILIES.filter(({ name }) =>
    plan.groups.some(({ source }) => 'generator' in source && source.generator === name),
  );
  const tables = [
    ...ratioTables(plan, rows),
    ...used.flatMap(({ legend }) => legend ?? []),
    ...overviewTables(rows),
  ];
  writeWhole(join(folder, 'results.csv'), toCsv(resultsTable(rows)));
  writeWhole(join(folder, 'report.md'), tables.map(toMarkdown).join('\n'));
  const nameOf = namer();
  for (const table of tables) {
    const path = join(folder, 'tables', nameOf(table.title));
    writeWhole(`${path}.md`, toMarkdown(table));
    writeWhole(`${path}.csv`, toCsv(table));
    writeWhole(`${path}.tex`, toLatex(table));
  }
  return tables;
}
