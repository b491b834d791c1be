// CP-SAT as a peer on schedules: an optional interval for each request and server, under cumulative constraints.
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { range } from '../src/model/arrays.js';
import { usersByResource } from '../src/model/cliques.js';
import { slotOf } from '../src/model/core.js';
import type { MakespanBracket } from '../src/scheduling/exact/bracket.js';

/** The part of or-tools-wasm that is used. It is no dependency, and is loaded from where the user put it. */
interface Variable {
  minus(other: Variable): Variable;
}
export interface CpSat {
  CpModel: new () => {
    newIntVar(least: number, most: number, name: string): Variable;
    newBoolVar(name: string): Variable;
    newFixedSizeIntervalVar(start: Variable, size: number): object;
    newOptionalFixedSizeIntervalVar(start: Variable, size: number, isPresent: Variable): object;
    addExactlyOne(literals: Variable[]): void;
    addCumulative(intervals: object[], demands: number[], capacity: number): void;
    addLinearConstraint(expression: Variable, least: number, most: number): void;
    addHint(variable: Variable, value: number): void;
    minimize(expression: Variable): void;
  };
  CpSolver: new () => {
    solve(model: object, parameters: object): Promise<string>;
    value(variable: Variable): number;
    bestObjectiveBound(): number;
  };
}

export function loadCpSat(folder: string): Promise<CpSat> {
  return import(pathToFileURL(join(resolve(folder), 'build/javascript/node/cp-sat.js')).href);
}

/** It starts where the other methods do: from the best list schedule and the simple bounds. */
export async function narrowByCpSat(
  { CpModel, CpSolver }: CpSat,
  bracket: MakespanBracket,
  seconds: number,
): Promise<void> {
  const { workload } = bracket;
  const { core, servers, tickOf } = workload;
  // The solver takes floats, which hold the ticks of the benchmark's instances.
  const release = workload.release.map(Number);
  const length = workload.length.map(Number);
  const due = workload.due.map(Number);
  const horizon = Number(workload.horizon);
  const items = range(core.size);
  const model = new CpModel();
  const solver = new CpSolver();
  const upper = bracket.lateness > 0 ? horizon : Number(bracket.makespan);
  const makespan = model.newIntVar(Number(bracket.lower), upper, 'makespan');
  const starts = items.map((item) =>
    model.newIntVar(release[item], due[item] - length[item], `start${item}`),
  );
  const isOn = items.map((item) => range(servers).map((server) => model.newBoolVar(`on${item}_${server}`)));
  const whole = items.map((item) => model.newFixedSizeIntervalVar(starts[item], length[item]));
  const optional = items.map((item) =>
    isOn[item].map((on) => model.newOptionalFixedSizeIntervalVar(starts[item], length[item], on)),
  );
  for (const item of items) {
    model.addExactlyOne(isOn[item]);
    model.addLinearConstraint(makespan.minus(starts[item]), length[item], horizon);
    if (bracket.lateness > 0) continue;
    model.addHint(starts[item], Number(bracket.best.start[item]));
    isOn[item].forEach((on, server) => model.addHint(on, Number(bracket.best.server[item] === server)));
  }
  for (const [resource, users] of usersByResource(core)) {
    const amounts = users.map((item) => core.amount[item * core.width + slotOf(core, resource)]);
    for (const server of range(servers))
      model.addCumulative(
        users.map((item) => optional[item][server]),
        amounts,
        core.capacity[resource],
      );
    // All servers as one is redundant, and gives the solver its energy reasoning.
    model.addCumulative(
      users.map((item) => whole[item]),
      amounts,
      servers * core.capacity[resource],
    );
  }
  model.minimize(makespan);
  const status = await solver.solve(model, { numSearchWorkers: 1, maxTimeInSeconds: seconds });
  if (status === 'INFEASIBLE') return bracket.ruleOut(workload.horizon, 'CP-SAT finds no schedule');
  if (status !== 'OPTIMAL' && status !== 'FEASIBLE') return;
  bracket.offer({
    start: starts.map((start) => tickOf(BigInt(solver.value(start)))),
    server: isOn.map((own) => own.findIndex((on) => Number(solver.value(on)) === 1)),
  });
  const lower = Math.ceil(solver.bestObjectiveBound() - 1e-6);
  bracket.ruleOut(tickOf(BigInt(lower - 1)), '');
}
