// What a report shows of the answers themselves, beyond their cost. It depends on their form alone.
import type { Metric } from '../experiments/planning/plan.js';
import { hasCosts } from '../experiments/summaries/costs.js';
import type { Measured } from '../experiments/summaries/rows.js';
import type { Summary } from '../experiments/summaries/summary.js';
import type { Instance } from '../model/instance.js';
import type { Answer, AnswerForm } from '../objectives/objective.js';
import type { Figure } from './figures/figure.js';
import { bestName, scheduleFigure, timelineFigure } from './figures/timeline/index.js';
import { BUSY_TIME, SCHEDULE_TIMES, type Quantity } from './figures/trend-series.js';
import type { Table } from './table.js';
import { costsTable } from './tables/costs.js';
import { schedulesTable } from './tables/schedules.js';

export interface Trend {
  readonly quantity: Quantity;
  readonly rows: readonly Measured[];
}

/** One algorithm's answer on an instance, and the best answer known. */
interface AnswerAndBest {
  readonly instance: Instance;
  readonly algorithm: string;
  readonly answer: Answer;
  readonly best: Answer;
  readonly isBestProven: boolean;
}

interface AnswerView {
  /** Its own tables and the paired comparison, in the order of the page. */
  tables(
    title: string,
    summaries: readonly Summary[],
    paired: readonly Table[],
    metrics: readonly Metric[],
  ): Table[];
  /** Its own trends and that of the ratio, in the order of the page. */
  trends(ratio: Trend, metrics: readonly Metric[]): Trend[];
  /** The timeline, and the instance as it is saved beside it. */
  timeline(title: string, shown: AnswerAndBest): { figure: Figure; instance: Instance };
}

export const ANSWER_VIEWS: Readonly<Record<AnswerForm, AnswerView>> = {
  coloring: {
    tables: (title, summaries, paired, metrics) =>
      metrics.length > 0 ? [...paired, costsTable(title, summaries, metrics)] : [...paired],
    trends: (ratio, metrics) =>
      metrics.includes('busy-time')
        ? [ratio, { quantity: BUSY_TIME, rows: ratio.rows.filter(hasCosts) }]
        : [ratio],
    timeline: (title, { instance, algorithm, answer, best, isBestProven }) => ({
      figure: timelineFigure(title, instance, [
        { name: algorithm, assignment: answer.assignment },
        { name: bestName(isBestProven), assignment: best.assignment },
      ]),
      instance: { ...instance, knownAssignment: best.assignment },
    }),
  },
  schedule: {
    tables: (title, summaries, paired) => [schedulesTable(title, summaries), ...paired],
    trends: (ratio) => [...SCHEDULE_TIMES.map((quantity) => ({ quantity, rows: ratio.rows })), ratio],
    timeline: (title, { instance, algorithm, answer: { starts, assignment } }) => ({
      figure: scheduleFigure(title, instance, algorithm, { starts: starts!, assignment }),
      instance,
    }),
  },
};
