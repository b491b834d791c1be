// Greedy may put a request into any color that fits, and its theorem holds for every rule of choice. To test that, this
// algorithm tries all choices, and takes the worst.
import type { Algorithm } from '../../../algorithms/algorithm.js';
import { greedy } from '../../../heuristics/greedy.js';
import { bestBy, largest, range } from '../../../model/arrays.js';
import { compile, toAssignment, type Core } from '../../../model/core.js';

/** On a larger instance it is only one more random rule. */
const MOST_REQUESTS = 10;

/** Whether the next request fits a color. Every amount in Problem 1 is one unit. */
function fits(core: Core, colors: readonly number[], color: number): boolean {
  const item = colors.length;
  const present = range(item).filter(
    (other) => colors[other] === color && core.end[other] > core.start[item],
  );
  return range(core.width).every((slot) => {
    const resource = core.resource[item * core.width + slot];
    const users = present.filter((other) => core.resource[other * core.width + slot] === resource);
    return users.length < core.capacity[resource];
  });
}

/** `colors` are those of the first requests, counted from 0. */
function worstContinuation(core: Core, colors: number[]): number[] {
  if (colors.length === core.size) return colors;
  const used = largest(colors, -1) + 1;
  const fitting = range(used).filter((color) => fits(core, colors, color));
  const choices = fitting.length > 0 ? fitting : [used];
  const outcomes = choices.map((color) => worstContinuation(core, [...colors, color]));
  return bestBy(outcomes, (outcome) => largest(outcome));
}

export const WORST_GREEDY: Algorithm = {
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
