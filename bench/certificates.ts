// Has `check` verify the certificate of each optimum that `exact` proved.
import { secondsSince } from '../src/algorithms/solve.js';
import { detailId, exactCostIn, exactLowerIn } from '../src/experiments/store/records.js';
import { readDetails } from '../src/experiments/store/store.js';
import { provedItself } from '../src/experiments/summaries/exact-methods.js';
import { isFinished, type FinishedRow, type Row } from '../src/experiments/summaries/rows.js';
import { largest } from '../src/model/arrays.js';
import type { Claims } from '../src/objectives/objective.js';
import type { Table } from '../src/report/table.js';

const OUTCOMES = ['verified', 'unverified', 'invalid'] as const;

export interface Check {
  /** `unverified`: there is no certificate, or the time ran out. */
  readonly outcome: (typeof OUTCOMES)[number];
  readonly seconds: number;
  readonly text: string;
}

function checkOptimum(row: FinishedRow, folder: string, timeLimit: number): Check {
  const { objective, optimum } = row;
  // One at a time, since a certificate may take a megabyte.
  const id = detailId(optimum);
  const detail = readDetails(folder, new Set([id])).get(id)?.[0];
  if (!detail?.instance) return { outcome: 'unverified', seconds: 0, text: 'it is too large to be stored' };
  const { instance, assignment, evidence } = detail;
  const ofCost = objective.costing && { ...objective.costing, cost: exactCostIn(optimum) };
  const claims = { assignment, evidence, lowerBound: exactLowerIn(optimum), optimal: true, ...ofCost };
  const started = performance.now();
  const { verification, text } = objective.check(instance, claims as Claims, timeLimit);
  const seconds = secondsSince(started);
  if (!verification.valid) return { outcome: 'invalid', seconds, text };
  return { outcome: verification.certified ? 'verified' : 'unverified', seconds, text };
}

/** `folder` holds the results of the rows. */
export function checkOptima(rows: readonly Row[], folder: string, timeLimit: number): Map<Row, Check> {
  const proofs = rows
    .filter(isFinished)
    .filter((row) => row.algorithm.builtIn === 'exact' && provedItself(row));
  return new Map(proofs.map((row) => [row, checkOptimum(row, folder, timeLimit)]));
}

export function checksTable(checks: readonly Check[], timeLimit: number): Table {
  const counts = OUTCOMES.map((outcome) => checks.filter((check) => check.outcome === outcome).length);
  const longest = largest(checks.map(({ seconds }) => seconds));
  return {
    title: 'The optima of exact, under check',
    header: ['Optima', 'Verified', 'Unverified', 'Invalid', 'Longest seconds'],
    rows: [[`${checks.length}`, ...counts.map(String), checks.length > 0 ? longest.toFixed(2) : '-']],
    notes: [`Unverified: it has no certificate, or check needed more than ${timeLimit} s.`],
  };
}
