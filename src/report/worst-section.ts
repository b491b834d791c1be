// The last section of a report: each algorithm's worst instance, as a timeline and as a file.
import { detailId, type OptimumRecord, type RunRecord } from '../experiments/store/records.js';
import { readDetails } from '../experiments/store/store.js';
import { isFinished, type FinishedRow, type Row } from '../experiments/summaries/rows.js';
import { bestBy, groupBy } from '../model/arrays.js';
import type { Instance } from '../model/instance.js';
import { isClosed } from '../statistics/span.js';
import { ANSWER_VIEWS } from './answer-views.js';
import type { StyleOf } from './figures/styles.js';
import type { Figure } from './figures/svg.js';
import { showSpan } from './numbers.js';
import type { Section } from './report.js';

/** What found the best answer on a row's instance. An algorithm may have beaten the search for the optimum. */
function bestRecordOf(
  { instance, optimum, opt }: FinishedRow,
  rows: FinishedRow[],
): OptimumRecord | RunRecord {
  if (opt.upper === optimum.upper) return optimum;
  return (
    rows.find((other) => other.instance.key === instance.key && other.run.cost === opt.upper)?.run ?? optimum
  );
}

export function worstSection(folder: string, rows: readonly Row[], styleOf: StyleOf): Section {
  const finished = rows.filter(isFinished);
  const worstCases = [...groupBy(finished, ({ algorithm }) => algorithm.name).values()].map((own) => {
    const row = bestBy(own, ({ ratio }) => ratio.lower);
    return { row, ids: [row.optimum, row.run, bestRecordOf(row, finished)].map(detailId) };
  });
  const details = readDetails(folder, new Set(worstCases.flatMap(({ ids }) => ids)));

  const figures: Figure[] = [];
  const instances = new Map<string, Instance>();
  for (const { row, ids } of worstCases) {
    // The instance is stored with its optimum.
    const [optimum, answer, best] = ids.map((id) => details.get(id)?.at(-1));
    if (!optimum?.instance || !answer || !best) continue;
    const { label } = styleOf(row.algorithm);
    const { figure, instance } = ANSWER_VIEWS[row.objective.answers].drawStored(
      `Worst instance of ${label}`,
      {
        instance: optimum.instance,
        algorithm: label,
        answer,
        best,
        isBestProven: isClosed(row.opt),
      },
    );
    const caption = `${row.instance.label}, with ratio ${showSpan(row.ratio, 3)}. ${figure.caption}`;
    figures.push({ ...figure, file: `Worst instance of ${row.algorithm.name}`, caption });
    instances.set(row.algorithm.name, { ...instance, name: row.instance.label });
  }
  return {
    title: 'Worst instances',
    lead: 'The instance with the highest ratio of each algorithm. A coloring stands beside the best known. The files are in worst/.',
    tables: [],
    figures,
    instances,
  };
}
