import loadGlpk from 'glpk.js/node';
import { onesOf, type Backend } from './backend.js';

const glpk = await loadGlpk();
const ROW_TYPE = { '<=': glpk.GLP_UP, '=': glpk.GLP_FX, '>=': glpk.GLP_LO };

export const backend: Backend = async (model, seconds) => {
  const { names } = model;
  const counted = names.slice(0, model.counted).map((name) => ({ name, coef: 1 }));
  const objective = { direction: glpk.GLP_MIN, name: 'servers', vars: counted };
  const subjectTo = model.constraints.map(({ name, variables, coefficients, sense, limit }) => ({
    name,
    vars: variables.map((variable, index) => ({ name: names[variable], coef: coefficients[index] })),
    bnds: { type: ROW_TYPE[sense], lb: limit, ub: limit },
  }));
  const problem = { name: 'infostation', objective, subjectTo, binaries: [...names] };
  const { result } = glpk.solve(problem, { msglev: glpk.GLP_MSG_OFF, presol: true, tmlim: seconds });
  if (result.status === glpk.GLP_NOFEAS) return { bound: Infinity };
  if (result.status !== glpk.GLP_OPT && result.status !== glpk.GLP_FEAS) return {};
  const ones = onesOf(model, (name) => result.vars[name]);
  return { ones, bound: result.status === glpk.GLP_OPT ? result.z : undefined };
};
