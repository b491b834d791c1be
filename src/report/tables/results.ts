import { listPoint } from '../../experiments/planning/axes.js';
import { identityOf, seedOf } from '../../experiments/planning/plan.js';
import { statusOf, type Row } from '../../experiments/summaries/rows.js';
import { toFloat } from '../../model/exact-number.js';
import { boundInForce, allowedCost } from '../../ratio-bounds/verdict.js';
import type { Bound } from '../../ratio-bounds/bound.js';
import type { Table } from '../table.js';

const inForce = ({ objective, algorithm, optimum, opt }: Row): Bound | undefined =>
  opt?.lower ? boundInForce(objective, identityOf(algorithm), optimum!.facts, opt.lower) : undefined;

/** The columns of results.csv. Scripts depend on these names. */
const COLUMNS: Record<string, (row: Row) => string | number | undefined> = {
  instance: ({ instance }) => instance.label,
  algorithm: ({ algorithm }) => algorithm.label,
  colors: ({ run }) => run?.colors,
  opt_lower: ({ opt }) => opt?.lower,
  opt_upper: ({ opt }) => opt?.upper,
  verdict: ({ verdict }) => verdict,
  ratio_lower: ({ ratio }) => ratio?.lower,
  ratio_upper: ({ ratio }) => ratio?.upper,
  bound: ({ bound }) => bound?.id,
  allowed_colors: ({ objective, bound, optimum, opt }) =>
    bound && opt?.lower ? allowedCost(objective, bound, optimum!.facts, opt.lower) : undefined,
  passes: ({ run }) => run?.passes?.join(' '),
  status: statusOf,
  error: ({ failure }) => failure?.error,
  table: ({ group }) => group.table,
  family: ({ group }) => group.family,
  problem: ({ optimum }) => optimum?.facts.problem,
  requests: ({ optimum }) => optimum?.facts.n,
  seed: ({ instance }) => instance.seed,
  evidence: ({ optimum }) => optimum?.evidence,
  seconds: ({ run }) => run?.seconds,
  opt_seconds: ({ optimum }) => optimum?.seconds,
  params: ({ algorithm }) => listPoint(algorithm.params ?? {}).join(' '),
  repeat: ({ repeat }) => repeat,
  busy_time: ({ run }) => run?.usage && toFloat(run.usage.busyTime),
  fire_ups: ({ run }) => run?.usage?.fireUps,
  utilisation: ({ run }) => run?.usage?.utilisation,
  busy_time_lower: ({ run }) => run?.usage && toFloat(run.usage.busyTimeBound),
  own_lower: ({ run }) => run?.lower,
  run_seed: ({ instance, repeat }) => seedOf(instance, repeat),
  infostation: ({ run }) => run?.infostation,
  bound_in_force: (row) => inForce(row)?.id,
  allowed_in_force: (row) => {
    const bound = inForce(row);
    return bound && allowedCost(row.objective, bound, row.optimum!.facts, row.opt!.lower);
  },
  servers: ({ group }) => group.servers,
  makespan: ({ run }) => run?.schedule?.makespan,
  span: ({ run }) => run?.schedule?.span,
  total_completion: ({ run }) => run?.schedule && toFloat(run.schedule.totalCompletion),
  mean_wait: ({ run }) => run?.schedule?.meanWait,
  longest_wait: ({ run }) => run?.schedule && toFloat(run.schedule.longestWait),
  late: ({ run }) => run?.schedule?.late,
  feasible: ({ run }) => run?.schedule?.feasible,
};

export function resultsTable(rows: readonly Row[]): Pick<Table, 'header' | 'rows'> {
  const columns = Object.values(COLUMNS);
  return {
    header: Object.keys(COLUMNS),
    rows: rows.map((row) => columns.map((column) => `${column(row) ?? ''}`)),
  };
}

export function resultRecords(rows: readonly Row[]): Record<string, string | number | undefined>[] {
  return rows.map((row) =>
    Object.fromEntries(Object.entries(COLUMNS).map(([name, column]) => [name, column(row)])),
  );
}
