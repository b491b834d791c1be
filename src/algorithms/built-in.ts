import { z } from 'zod';
import { Bracket } from '../exact/bracket.js';
import { Control } from '../exact/control.js';
import { drive, narrow } from '../exact/engine.js';
import { BACKENDS, type BackendName } from '../exact/ilp/backend.js';
import { backtrackingStrategy, exactStrategy, type Strategy } from '../exact/strategy.js';
import type { Heuristic } from '../heuristics/heuristic.js';
import { BASELINES, HEURISTICS } from '../heuristics/index.js';
import { PRIORITY_ORDERS } from '../heuristics/priorities.js';
import { PROBLEMS, type Instance } from '../model/instance.js';
import { refuseToColor, type Algorithm, type RunOptions } from './algorithm.js';

/** Narrows a bracket, and resolves to a warning if there is one. */
type Method = (
  bracket: Bracket,
  control: Control,
  options: RunOptions,
  instance: Instance,
) => Promise<string | void>;

function exactMethod(name: string, description: string, method: Method): Algorithm {
  return {
    name,
    description,
    problems: PROBLEMS,
    isExact: true,
    async run(instance, options) {
      const started = performance.now();
      const bracket = new Bracket(instance, options.colors);
      const control = new Control(options, bracket, started);
      control.report();
      const warning = (await method(bracket, control, options, instance)) ?? undefined;
      control.report();
      return { assignment: bracket.assignment(), evidence: bracket.lower.evidence, warning };
    },
  };
}

function byStrategy(strategy: Strategy): Method {
  return (bracket, control, { seed }) => drive(narrow(bracket, strategy, seed), control);
}

export const exact = exactMethod(
  'exact',
  'Bounds, local search, pattern LPs and backtracking together',
  async (bracket, control, options, instance) => {
    const { jobs = 1, seed, colors: asked } = options;
    if (jobs === 1) return byStrategy(exactStrategy())(bracket, control, options, instance);
    return (await import('../exact/team/team.js')).narrowAsTeam(bracket, control, {
      instance,
      asked,
      seed,
      jobs,
    });
  },
);

export const EXACT_METHODS: readonly Algorithm[] = [
  exact,
  exactMethod(
    'backtracking',
    'Search with propagation and symmetry breaking',
    byStrategy(backtrackingStrategy),
  ),
  {
    ...exactMethod(
      'ilp',
      'The assignment model on HiGHS, GLPK or javascript-lp-solver',
      async (bracket, control, { params, backend = (params?.backend as BackendName) ?? 'highs' }) =>
        (await import('../exact/ilp/solve.js')).solveByIlp(bracket, backend, control),
    ),
    params: z.strictObject({ backend: z.enum(BACKENDS).default('highs') }),
  },
];

function fromHeuristic({ color, ...heuristic }: Heuristic): Algorithm {
  return {
    ...heuristic,
    isOnline: heuristic.kind === 'on-line',
    run: async (instance, { seed, runLimit, params }) => color(instance, seed, runLimit, params),
  };
}

export const BUILT_IN_HEURISTICS: readonly Algorithm[] = HEURISTICS.map(fromHeuristic);
export const BUILT_IN_BASELINES: readonly Algorithm[] = BASELINES.map(fromHeuristic);

export const BUILT_IN_PRIORITY_RULES: readonly Algorithm[] = PRIORITY_ORDERS.map(
  ({ name, description, order }) => ({
    name,
    description,
    problems: PROBLEMS,
    run: refuseToColor(name),
    order: async (instance) => order(instance),
  }),
);
