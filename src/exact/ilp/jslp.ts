import library from 'javascript-lp-solver';
import { largest } from '../../model/arrays.js';
import { onesOf, type Backend } from './backend.js';

// The package's types do not resolve for ES modules.
const solver = library as unknown as {
  Solve(model: object): { feasible: boolean; result: number } & Record<string, unknown>;
};

const SIDE = { '<=': 'max', '=': 'equal', '>=': 'min' } as const;
const WHOLE_TOLERANCE = 1e-6;

export const backend: Backend = async (model, seconds) => {
  const { names, objective } = model;
  const timeout = Math.ceil(1000 * seconds);
  const constraints: Record<string, object> = {};
  const columns: Record<string, number>[] = names.map(() => ({ [objective.name]: 0 }));
  for (const [index, variable] of objective.variables.entries())
    columns[variable][objective.name] = objective.coefficients[index];
  for (const { name, variables, coefficients, sense, limit } of model.constraints) {
    // Its tableau is not scaled, so rows are brought to a largest coefficient of 1.
    const scale = Math.max(1, largest(coefficients.map(Math.abs)));
    constraints[name] = { [SIDE[sense]]: limit / scale };
    for (const [index, variable] of variables.entries())
      columns[variable][name] = coefficients[index] / scale;
  }
  const problem = {
    optimize: objective.name,
    opType: 'min',
    constraints,
    variables: Object.fromEntries(names.map((name, variable) => [name, columns[variable]])),
    binaries: Object.fromEntries(names.map((name) => [name, true])),
    // By default a cycling simplex is reported as infeasible, which would pass for a proof.
    options: { timeout, exitOnCycles: false, presolve: false },
  };
  const started = Date.now();
  const result = solver.Solve(problem);
  // The result does not say whether the search ran out of time.
  const finished = Date.now() - started < timeout;
  const valueOf = (name: string): number => Number(result[name] ?? 0);
  const isWhole = names.map(valueOf).every((value) => Math.abs(value - Math.round(value)) < WHOLE_TOLERANCE);
  if (!result.feasible || !isWhole) return finished ? { bound: Infinity } : {};
  return { ones: onesOf(model, valueOf), bound: finished ? result.result : undefined };
};
