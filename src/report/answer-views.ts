// An answer is a coloring or a schedule. This is all that reports and plots do differently for the two.
import { builtInNamed } from '../algorithms/built-in.js';
import { solve, type SolveOptions } from '../algorithms/solve.js';
import type { Metric } from '../experiments/planning/plan.js';
import type { Summary } from '../experiments/summaries/summary.js';
import { checkColoring } from '../model/checkers/coloring.js';
import { measureSchedule } from '../model/checkers/schedule.js';
import { InputError } from '../model/errors.js';
import type { Instance } from '../model/instance.js';
import type { Answer, AnswerForm } from '../objectives/objective.js';
import type { Figure } from './figures/svg.js';
import { bestPanel, scheduleFigure, timelineFigure } from './figures/timeline/index.js';
import { busyTimeTrend, scheduleTrends, type Trend } from './figures/trend-series.js';
import type { Table } from './table.js';
import { costsTable } from './tables/costs.js';
import { schedulesTable } from './tables/schedules.js';

/** From a study: one algorithm's answer on an instance, and the best answer known. */
interface StoredAnswers {
  readonly instance: Instance;
  readonly algorithm: string;
  readonly answer: Answer;
  readonly best: Answer;
  readonly isBestProven: boolean;
}

/** From a user's program, so not yet checked. */
type GivenResult = Pick<Answer, 'assignment' | 'starts'> & { algorithm?: string; optimal: boolean };

interface AnswerView {
  /** Its own tables and the paired comparison, in the order of the page. */
  tables(title: string, summaries: readonly Summary[], paired: Table[], metrics: readonly Metric[]): Table[];
  /** Its own trends and that of the ratio, in the order of the page. */
  trends(ratio: Trend, metrics: readonly Metric[]): Trend[];
  /** The timeline, and the instance as it is saved beside it. */
  drawStored(title: string, stored: StoredAnswers): { figure: Figure; instance: Instance };
  /** Checks a result and draws its timeline. `search` limits the search for an optimum to set beside it. */
  drawGiven(instance: Instance, result: GivenResult, search: SolveOptions): Promise<Figure>;
}

const COLORING_VIEW: AnswerView = {
  tables: (title, summaries, paired, metrics) =>
    metrics.length > 0 ? [...paired, costsTable(title, summaries, metrics)] : paired,

  trends: (ratio, metrics) => (metrics.includes('busy-time') ? [ratio, busyTimeTrend(ratio.rows)] : [ratio]),

  drawStored(title, { instance, algorithm, answer, best, isBestProven }) {
    const panels = [
      { name: algorithm, assignment: answer.assignment },
      bestPanel(best.assignment, isBestProven),
    ];
    const figure = timelineFigure(title, instance, panels);
    return { figure, instance: { ...instance, knownAssignment: best.assignment } };
  },

  async drawGiven(instance, result, search) {
    const verdict = checkColoring(instance, result?.assignment);
    if (!verdict.valid) throw new InputError(`the result does not color this instance: ${verdict.reason}`);
    const { algorithm = 'coloring', assignment, optimal } = result;
    const title = instance.name ?? 'Timeline';
    if (builtInNamed(algorithm)?.kind === 'exact')
      return timelineFigure(title, instance, [bestPanel(assignment, optimal)]);
    const best = await solve(
      { ...instance, knownAssignment: instance.knownAssignment ?? assignment },
      search,
    );
    const panels = [{ name: algorithm, assignment }, bestPanel(best.assignment, best.optimal)];
    return timelineFigure(title, instance, panels);
  },
};

const SCHEDULE_VIEW: AnswerView = {
  tables: (title, summaries, paired) => [schedulesTable(title, summaries), ...paired],

  trends: (ratio) => [...scheduleTrends(ratio.rows), ratio],

  drawStored(title, { instance, algorithm, answer: { starts = [], assignment } }) {
    return { figure: scheduleFigure(title, instance, algorithm, { starts, assignment }), instance };
  },

  async drawGiven(instance, { algorithm = 'schedule', starts = [], assignment = [], optimal }) {
    const figuresOrFault = measureSchedule(instance, Infinity, { starts, assignment });
    if (typeof figuresOrFault === 'string')
      throw new InputError(`the result does not schedule this instance: ${figuresOrFault}`);
    const name = optimal ? `${algorithm}, optimal` : algorithm;
    return scheduleFigure(instance.name ?? 'Schedule', instance, name, { starts, assignment });
  },
};

export const ANSWER_VIEWS: Readonly<Record<AnswerForm, AnswerView>> = {
  coloring: COLORING_VIEW,
  schedule: SCHEDULE_VIEW,
};

/** A result that comes without its objective shows its form by its fields. */
export function viewOfResult(result: GivenResult): AnswerView {
  return result?.starts ? SCHEDULE_VIEW : COLORING_VIEW;
}
