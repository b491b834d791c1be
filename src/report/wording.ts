// A table is about colorings or about schedules, and says what it counts.
import type { Row } from '../experiments/summaries/rows.js';

export const isScheduling = (rows: readonly Row[]): boolean =>
  rows.some(({ group }) => group.servers !== undefined);

export const ratioLabel = (rows: readonly Row[]): string =>
  !isScheduling(rows)
    ? 'colors / optimum'
    : rows.every(({ group }) => group.servers !== undefined)
      ? 'makespan / optimum'
      : 'result / optimum';

export const SCHEDULE_RATIO_NOTE =
  'On given servers, a ratio is makespan over the least without deadlines, from the first release.';

export const INTERVAL_NOTE =
  "95% CI: the mean's bootstrap-t interval, made symmetric by its longer side and no narrower than Student's. Too few or nearly equal values have none, and neither has a deterministic family.";
