import type { Algorithm } from '../../algorithms/algorithm.js';
import { greedy } from '../../heuristics/greedy.js';
import { largest, range } from '../../model/arrays.js';
import { compile, toAssignment, type Core } from '../../model/core.js';

const MOST_REQUESTS = 10;

/** The longest way to go on from `colors`, over every used color that fits at each step. */
function worstContinuation(core: Core, colors: number[]): number[] {
  const item = colors.length;
  if (item === core.size) return colors;
  const used = largest(colors, -1) + 1;
  const fits = (color: number): boolean => {
    const active = range(item).filter(
      (other) => colors[other] === color && core.end[other] > core.start[item],
    );
    return range(core.width).every((slot) => {
      const resource = core.resource[item * core.width + slot];
      // Every amount in Problem 1 is one unit.
      return (
        active.filter((other) => core.resource[other * core.width + slot] === resource).length <
        core.capacity[resource]
      );
    });
  };
  const fitting = range(used).filter(fits);
  return (fitting.length > 0 ? fitting : [used])
    .map((color) => worstContinuation(core, [...colors, color]))
    .reduce((worst, other) => (largest(other) > largest(worst) ? other : worst));
}

/** Stands for every rule of choice at once, by trying them all. On a larger instance it is one more random rule. */
export const worstGreedy: Algorithm = {
  name: 'greedy with the worst choices',
  description: 'Algorithm 1 under every rule of choice',
  problems: ['bounded'],
  kind: 'off-line',
  async color(instance, { seed }) {
    if (instance.requests.length > MOST_REQUESTS) return greedy('random').color(instance, seed + 1);
    const core = compile(instance);
    return { assignment: toAssignment(core, worstContinuation(core, [])) };
  },
};
