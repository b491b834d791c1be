import loadGlpk from 'glpk.js/node';
import { onesOf, type Backend } from './backend.js';
import type { LinearForm } from './program.js';

const glpk = await loadGlpk();
const ROW_TYPE = { '<=': glpk.GLP_UP, '=': glpk.GLP_FX, '>=': glpk.GLP_LO };

export const backend: Backend = async (model, seconds) => {
  const { names } = model;
  const named = ({ name, variables, coefficients }: LinearForm) => ({
    name,
    vars: variables.map((variable, index) => ({ name: names[variable], coef: coefficients[index] })),
  });
  const objective = { direction: glpk.GLP_MIN, ...named(model.objective) };
  const subjectTo = model.constraints.map((row) => ({
    ...named(row),
    bnds: { type: ROW_TYPE[row.sense], lb: row.limit, ub: row.limit },
  }));
  const problem = { name: 'infostation', objective, subjectTo, binaries: [...names] };
  const { result } = glpk.solve(problem, { msglev: glpk.GLP_MSG_OFF, presol: true, tmlim: seconds });
  if (result.status === glpk.GLP_NOFEAS) return { bound: Infinity };
  if (result.status !== glpk.GLP_OPT && result.status !== glpk.GLP_FEAS) return {};
  const ones = onesOf(model, (name) => result.vars[name]);
  return { ones, bound: result.status === glpk.GLP_OPT ? result.z : undefined };
};
