import { createRequire } from 'node:module';
import type { Highs } from 'highs';
import { onesOf, type Backend } from './backend.js';
import { writeLp } from './write.js';

// The package's types describe its CommonJS build.
const highs = await (createRequire(import.meta.url)('highs') as () => Promise<Highs>)();

export const backend: Backend = async (model, seconds, onSolution) =>
  highs.withModel({ format: 'lp', data: writeLp(model) }, (solver) => {
    const { modelStatus, callbackType } = highs.constants;
    const columns = model.names.map((name) => solver.getColByName(name));
    const read = (values: ArrayLike<number>): number[] =>
      onesOf(model, (_, variable) => values[columns[variable]]);
    solver.options.set({ output_flag: false, time_limit: seconds, mip_rel_gap: 0 });
    solver.run({
      [callbackType.mipImprovingSolution]: ({ data }) => {
        if (data.mip_solution) onSolution({ ones: read(data.mip_solution) });
      },
    });
    const status = solver.getModelStatus();
    if (status === modelStatus.infeasible) return { bound: Infinity };
    if (status === modelStatus.optimal)
      return { ones: read(solver.getSolution().colValue), bound: solver.getObjectiveValue() };
    const bound = Number(solver.info.get('mip_dual_bound'));
    return status === modelStatus.timeLimit && Number.isFinite(bound) ? { bound } : {};
  });
