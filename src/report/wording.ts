// Words that several tables and figures share.
import type { Row } from '../experiments/summaries/rows.js';

export function ratioLabel(rows: readonly Row[]): string {
  const costs = new Set(rows.map(({ objective }) => objective.wording.cost));
  return `${costs.size === 1 ? [...costs][0] : 'result'} / optimum`;
}

/** What a ratio is, for each objective of the rows where that needs saying. */
export function ratioNotes(rows: readonly Row[]): string[] {
  return [...new Set(rows.flatMap(({ objective }) => objective.wording.ratioNote ?? []))];
}

export const INTERVAL_NOTE =
  "95% CI: the mean's bootstrap-t interval, made symmetric by its longer side and no narrower than Student's. Too few or nearly equal values have none, and neither has a deterministic family.";

export const OURS_NOTE = "Our bounds are this project's own, and have had no peer review.";
