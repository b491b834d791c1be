import { isMeasured, type Row } from '../experiments/summaries/rows.js';
import { detailId } from '../experiments/store/records.js';
import { readDetails } from '../experiments/store/store.js';
import { bestBy, groupBy } from '../model/arrays.js';
import { ANSWER_VIEWS } from './answer-views.js';
import type { Styles } from './figures/styles.js';
import { showSpan } from './numbers.js';
import type { Section } from './sections.js';

/** Each algorithm's worst instance, as a timeline and as a file. */
export function worstSection(folder: string, rows: readonly Row[], styleOf: Styles): Section {
  const measured = rows.filter(isMeasured);
  const worst = [...groupBy(measured, ({ algorithm }) => algorithm.name).values()].map((own) => {
    const row = bestBy(own, ({ ratio }) => ratio.lower);
    // An algorithm may have found a better coloring than the search for the optimum did.
    const best =
      row.opt.upper < row.optimum.upper &&
      measured.find(({ instance, run }) => instance.key === row.instance.key && run.cost === row.opt.upper);
    return { row, ids: [row.optimum, row.run, best ? best.run : row.optimum].map(detailId) };
  });
  const details = readDetails(folder, new Set(worst.flatMap(({ ids }) => ids)));
  const drawn = worst.flatMap(
    ({
      row: {
        objective,
        algorithm,
        instance: { label },
        opt,
        ratio,
      },
      ids,
    }) => {
      const [stored, run, best] = ids.map((id) => details.get(id)?.at(-1));
      if (!stored?.instance || !run || !best) return [];
      const name = styleOf(algorithm).label;
      const { figure: timeline, instance } = ANSWER_VIEWS[objective.answers].timeline(
        `Worst instance of ${name}`,
        {
          instance: stored.instance,
          algorithm: name,
          answer: run,
          best,
          isBestProven: opt.lower === opt.upper,
        },
      );
      return [
        {
          name: algorithm.name,
          instance: { ...instance, name: label },
          figure: {
            ...timeline,
            file: `Worst instance of ${algorithm.name}`,
            caption: `${label}, with ratio ${showSpan(ratio, 3)}. ${timeline.caption}`,
          },
        },
      ];
    },
  );
  return {
    title: 'Worst instances',
    lead: 'The instance with the highest ratio of each algorithm. A coloring stands beside the best known. The files are in worst/.',
    tables: [],
    figures: drawn.map(({ figure }) => figure),
    instances: drawn.map(({ name, instance }) => [name, instance]),
  };
}
