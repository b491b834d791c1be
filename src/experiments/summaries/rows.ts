// Joins a plan with its stored results. Each run becomes a row, and every table and figure is made from rows.
import { groupBy, largest } from '../../model/arrays.js';
import { approximate } from '../../model/rational.js';
import { objectiveOf } from '../../objectives/index.js';
import type { Objective } from '../../objectives/objective.js';
import { asymptoticRatio, evaluate, type Bound } from '../../ratio-bounds/bound.js';
import type { Facts } from '../../ratio-bounds/facts.js';
import { boundFor, provenBound, ratioOf, verdictOn, type Verdict } from '../../ratio-bounds/verdict.js';
import type { Span } from '../../statistics/span.js';
import { identityOf, runsOf } from '../planning/plan.js';
import type { InstanceGroup, Plan, PlannedAlgorithm, PlannedInstance, PlannedRun } from '../planning/plan.js';
import type { FailureRecord, OptimumRecord, Results, RunRecord } from '../store/records.js';

/** A bound as it applies to one instance. */
export interface AppliedBound extends Bound {
  /** The value of its asymptotic ratio there. A bound that a user claims has none. */
  readonly asymptotic?: number;
}

interface RowBounds {
  /** The one that tables show: the algorithm's own claim, or else the paper's, or else ours. */
  readonly shown?: AppliedBound;
  readonly paper?: AppliedBound;
  readonly ours?: AppliedBound;
}

export type BoundKind = keyof RowBounds;

/** One run of an algorithm on one instance. It may have failed, or not have been made yet. */
export interface Row {
  readonly group: InstanceGroup;
  readonly objective: Objective;
  readonly instance: PlannedInstance;
  readonly algorithm: PlannedAlgorithm;
  readonly repeat: number;
  readonly optimum?: OptimumRecord;
  /** The optimum's bracket, narrowed by the best answer that any run found. */
  readonly opt?: Span;
  readonly run?: RunRecord;
  readonly failure?: FailureRecord;
  /** The run's cost over `opt`. */
  readonly ratio?: Span;
  readonly bounds: RowBounds;
  readonly verdict: Verdict;
}

/** A row whose run has finished. */
export type FinishedRow = Row & Required<Pick<Row, 'optimum' | 'opt' | 'run' | 'ratio'>>;

export function isFinished(row: Row): row is FinishedRow {
  return row.ratio !== undefined;
}

function boundsOf(objective: Objective, algorithm: PlannedAlgorithm, facts: Facts): RowBounds {
  const identity = identityOf(algorithm);
  const apply = (bound?: Bound): AppliedBound | undefined =>
    bound && { ...bound, asymptotic: asymptoticRatio(bound, facts) };
  return {
    shown: apply(boundFor(objective, identity, facts)),
    paper: apply(provenBound(objective, identity, facts, 'paper')),
    ours: apply(provenBound(objective, identity, facts, 'project')),
  };
}

/** `allRuns` also has those of other groups, which may have met the same instance. */
function narrowedOptimum(optimum: OptimumRecord, allRuns: PlannedRun[], results: Results): Span {
  const costs = allRuns.map(({ key }) => results.run(optimum.instance, key)?.cost ?? Infinity);
  return { lower: optimum.lower, upper: costs.reduce((a, b) => Math.min(a, b), optimum.upper) };
}

function* rowsOfGroup(group: InstanceGroup, allRuns: PlannedRun[], results: Results): Generator<Row> {
  const objective = objectiveOf(group);
  const runs = group.algorithms.flatMap((name) => allRuns.filter(({ algorithm }) => algorithm.name === name));
  // The instances of a group mostly have the same facts, and so the same bounds.
  const knownBounds = new Map<string, RowBounds>();
  for (const instance of group.instances) {
    const optimum = results.optimum(instance.key);
    const opt = optimum && narrowedOptimum(optimum, allRuns, results);
    const ofInstance = { group, objective, instance, optimum, opt };
    const factsKey = JSON.stringify(optimum?.facts);
    for (const { algorithm, repeat, key } of runs) {
      if (optimum && !algorithm.problems.includes(optimum.facts.problem)) continue;
      const boundsKey = `${algorithm.name} ${factsKey}`;
      if (optimum && !knownBounds.has(boundsKey))
        knownBounds.set(boundsKey, boundsOf(objective, algorithm, optimum.facts));
      const bounds = knownBounds.get(boundsKey) ?? {};

      const run = optimum && results.run(instance.key, key);
      const failure = run ? undefined : (results.failure(instance.key) ?? results.failure(instance.key, key));
      const ratio = run && ratioOf(run.cost, opt!);
      let verdict: Verdict = optimum && !bounds.shown ? 'none' : 'undecided';
      if (run) verdict = verdictOn(objective, identityOf(algorithm), optimum.facts, run.cost, opt!);
      yield { algorithm, repeat, run, failure, ratio, bounds, verdict, ...ofInstance };
    }
  }
}

/** A row for every run of the plan. An algorithm has none for an instance of a problem that it does not take. */
export function resultRows(plan: Pick<Plan, 'algorithms' | 'groups'>, results: Results): Row[] {
  const allRuns = plan.algorithms.flatMap(runsOf);
  return plan.groups.flatMap((group) => [...rowsOfGroup(group, allRuns, results)]);
}

/** The repeats on each instance. */
export function byInstance<T extends Row>(rows: readonly T[]): T[][] {
  return [...groupBy(rows, ({ instance }) => instance).values()];
}

export function runStatusOf({ run, failure }: Row): 'done' | 'failed' | 'missing' {
  if (run) return 'done';
  return failure ? 'failed' : 'missing';
}

export function hasWithdrawnBound({ optimum, run }: Row): boolean {
  return optimum?.evidence === 'withdrawn' || run?.evidence === 'withdrawn';
}

/** The least and the largest bound on the ratios of some runs. A claimed bound counts by its value over the optimum. */
export function boundRange(rows: readonly Row[], which: BoundKind = 'shown'): Span | undefined {
  const ratios: number[] = [];
  for (const row of rows.filter(isFinished)) {
    const bound = row.bounds[which];
    const opt = row.opt.lower;
    if (!bound || opt === 0) continue;
    ratios.push(bound.asymptotic ?? approximate(evaluate(bound.formula, row.optimum.facts, opt)) / opt);
  }
  if (ratios.length === 0) return undefined;
  return { lower: ratios.reduce((a, b) => Math.min(a, b)), upper: largest(ratios) };
}
