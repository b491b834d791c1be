import { groupBy } from '../../model/arrays.js';
import { objectiveOf } from '../../objectives/index.js';
import type { Objective } from '../../objectives/objective.js';
import { boundFor, verdictOn, ratioOf, type Verdict } from '../../ratio-bounds/verdict.js';
import type { Bound } from '../../ratio-bounds/bound.js';
import type { Span } from '../../statistics/span.js';
import {
  identityOf,
  runsOf,
  type Group,
  type Plan,
  type PlannedAlgorithm,
  type PlannedInstance,
} from '../planning/plan.js';
import { type FailureRecord, type OptimumRecord, type Results, type RunRecord } from '../store/records.js';

/** One run of an algorithm on one instance, judged. */
export interface Row {
  readonly group: Group;
  readonly objective: Objective;
  readonly instance: PlannedInstance;
  readonly algorithm: PlannedAlgorithm;
  readonly repeat: number;
  readonly optimum?: OptimumRecord;
  /** The optimum's bracket, narrowed by any coloring that a run found. */
  readonly opt?: Span;
  readonly run?: RunRecord;
  readonly failure?: FailureRecord;
  readonly ratio?: Span;
  readonly bound?: Bound;
  readonly verdict: Verdict;
}

/** A row whose run has finished. */
export type Measured = Row & Required<Pick<Row, 'optimum' | 'opt' | 'run' | 'ratio'>>;

export function isMeasured(row: Row): row is Measured {
  return row.ratio !== undefined;
}

/** A row for every cell of the plan, also those that failed or are missing. An algorithm that does not apply has none. */
export function resultRows(plan: Pick<Plan, 'algorithms' | 'groups'>, results: Results): Row[] {
  const byName = new Map(plan.algorithms.map((algorithm) => [algorithm.name, runsOf(algorithm)]));
  const everyRun = [...byName.values()].flat();
  return plan.groups.flatMap((group) => {
    const objective = objectiveOf(group);
    const runs = group.algorithms.flatMap((name) => byName.get(name)!);
    return group.instances.flatMap((instance) => {
      const optimum = results.optimum(instance.key);
      const upper = everyRun.reduce(
        (least, { key }) => Math.min(least, results.run(instance.key, key)?.cost ?? Infinity),
        optimum?.upper ?? 0,
      );
      const opt = optimum && { lower: optimum.lower, upper };
      return runs.flatMap(({ algorithm, repeat, key }): Row[] => {
        if (optimum && !algorithm.problems.includes(optimum.facts.problem)) return [];
        const run = optimum && results.run(instance.key, key);
        const bound = optimum && boundFor(objective, identityOf(algorithm), optimum.facts);
        const failure = run
          ? undefined
          : (results.failure(instance.key) ?? results.failure(instance.key, key));
        const ratio = run && ratioOf(run.cost, opt!);
        const verdict = run
          ? verdictOn(objective, identityOf(algorithm), optimum.facts, run.cost, opt!)
          : optimum && !bound
            ? 'none'
            : 'undecided';
        return [
          {
            group,
            objective,
            instance,
            algorithm,
            repeat,
            optimum,
            opt,
            run,
            failure,
            ratio,
            bound,
            verdict,
          },
        ];
      });
    });
  });
}

/** The repeats on each instance. */
export function byInstance<T extends Row>(rows: readonly T[]): T[][] {
  return [...groupBy(rows, ({ instance }) => instance).values()];
}

/** Whether an exact method closed its own bracket, and no run refutes its bound. The optimum knows no deadlines. */
export function provedItself({ run, opt, optimum }: Row): boolean {
  if (!run || run.openAt !== undefined) return false;
  return optimum!.facts.deadlines === true || run.cost === opt!.upper;
}

export function hasWithdrawnBound({ optimum, run }: Row): boolean {
  return optimum?.evidence === 'withdrawn' || run?.evidence === 'withdrawn';
}

export function statusOf({ run, failure }: Row): 'done' | 'failed' | 'missing' {
  return run ? 'done' : failure ? 'failed' : 'missing';
}
