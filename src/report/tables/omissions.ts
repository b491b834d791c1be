// The tables of what a study does not use. A paper must say it.
import { basename } from 'node:path';
import type { Plan } from '../../experiments/planning/plan.js';
import { FAULTY_RELEASE } from '../../experiments/store/false-bounds.js';
import { hasWithdrawnBound, type Row } from '../../experiments/summaries/rows.js';
import { causesOf } from '../../formats/left-out.js';
import { groupBy } from '../../model/arrays.js';
import type { Table } from '../table.js';

/** The rows of the study's files that became no request. */
export function leftOutTable({ groups }: Plan): Table {
  // A file stands in a group for each number of servers, and is listed once.
  const lines = new Map<string, string[]>();
  for (const { source, family, leftOut = {} } of groups) {
    for (const { rows, phrase } of causesOf(leftOut)) {
      const line = ['file' in source ? basename(source.file) : '', family, `${rows}`, `rows ${phrase}`];
      lines.set(line.join('\n'), line);
    }
  }
  return { title: 'Rows left out', header: ['File', 'Family', 'Rows', 'Cause'], rows: [...lines.values()] };
}

/** The stored results whose lower bounds do not count until they are computed again. */
export function withdrawnTable(rows: readonly Row[]): Table {
  const byInstance = groupBy(rows.filter(hasWithdrawnBound), ({ instance }) => instance.key);
  const lines = [...byInstance.values()].map((own) => {
    const { instance, optimum } = own[0];
    const results = new Set(optimum!.evidence === 'withdrawn' ? ['the optimum'] : []);
    for (const { run, algorithm } of own)
      if (run?.evidence === 'withdrawn') results.add(`the run of ${algorithm.name}`);
    return [instance.label, [...results].join(', ')];
  });
  const note = `infostation ${FAULTY_RELEASE} could prove too high a bound on these, or call their deadlines impossible. Their colorings and schedules are valid.`;
  return { title: 'Withdrawn bounds', header: ['Instance', 'Results'], rows: lines, notes: [note] };
}
