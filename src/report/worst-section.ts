// The last section of a report: each algorithm's worst instance, as a timeline and as a file.
import { detailId } from '../experiments/store/records.js';
import { readDetails } from '../experiments/store/store.js';
import { isFinished, type FinishedRow, type Row } from '../experiments/summaries/rows.js';
import { bestBy, groupBy } from '../model/arrays.js';
import type { Instance } from '../model/instance.js';
import { isClosed } from '../statistics/span.js';
import { ANSWER_VIEWS } from './answer-views.js';
import type { StyleOf } from './figures/styles.js';
import type { Figure } from './figures/svg.js';
import { bestPanel } from './figures/timeline/index.js';
import { showSpan } from './numbers.js';
import type { Section } from './report.js';

const LEAD =
  'The instance with the highest ratio of each algorithm. A coloring stands beside the best known. The files are in worst/.';

/** What found the best answer on a row's instance. An algorithm may have beaten the search for the optimum. */
function bestRecordOf({ instance, optimum, opt }: FinishedRow, rows: FinishedRow[]) {
  if (opt.upper === optimum.upper) return optimum;
  const best = rows.find((other) => other.instance.key === instance.key && other.run.cost === opt.upper);
  return best?.run ?? optimum;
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
    const view = ANSWER_VIEWS[row.objective.answers];
    const bestKnown = bestPanel(best.assignment, isClosed(row.opt));
    const own = { ...answer, name: label };
    const figure = view.draw(`Worst instance of ${label}`, optimum.instance, own, bestKnown);
    const caption = `${row.instance.label}, with ratio ${showSpan(row.ratio, 3)}. ${figure.caption}`;
    figures.push({ ...figure, file: `Worst instance of ${row.algorithm.name}`, caption });
    instances.set(row.algorithm.name, { ...view.toSave(optimum.instance, best), name: row.instance.label });
  }
  return { title: 'Worst instances', lead: LEAD, tables: [], figures, instances };
}
