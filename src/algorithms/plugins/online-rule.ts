import { colorOnline } from '../../heuristics/allocator.js';
import type { Demand, Servers } from '../../heuristics/servers.js';
import { sum } from '../../model/arrays.js';
import { quote, RunError } from '../../model/errors.js';
import { toFloat } from '../../model/exact-number.js';
import type { Instance, Request } from '../../model/instance.js';
import type { OnlineRule, PluginContext, RequestView, ServerView } from './types.js';

export function viewOf({ id, start, end, category, weight, weights, genderWeight }: Request): RequestView {
  const floats = weights?.map(toFloat);
  return {
    id,
    start: toFloat(start),
    end: toFloat(end),
    category,
    weight: floats ? sum(floats) : toFloat(weight ?? 1),
    weights: floats,
    genderWeight: genderWeight === undefined ? undefined : toFloat(genderWeight),
  };
}

/** Colors with a user's rule. The views reach nothing but the present, so the rule cannot look ahead. */
export function colorByRule(instance: Instance, rule: OnlineRule, context: PluginContext): number[] {
  return colorOnline(instance, (servers: Servers) => {
    const views: ServerView[] = [];
    let arriving: Demand;
    const viewServer = (server: number): ServerView => ({
      color: server + 1,
      get fits() {
        return servers.fits(server, arriving);
      },
      get load() {
        return servers.fullness(server);
      },
      get active() {
        return servers.active(server).map(({ request }) => viewOf(request));
      },
    });
    return {
      choose(demand) {
        arriving = demand;
        while (views.length < servers.count) views.push(viewServer(views.length));
        const choice = rule.choose(viewOf(demand.request), [...views], context);
        if (choice instanceof Promise) throw new RunError('choose returned a promise; it must not be async');
        const color = (
          typeof choice === 'object' && choice !== null ? choice.color : (choice ?? servers.count + 1)
        ) as unknown;
        if (color === servers.count + 1) return -1;
        const where = `for the request that starts at ${demand.request.start}`;
        if (typeof color !== 'number' || !views[color - 1]) {
          throw new RunError(
            `invalid coloring: choose returned ${quote(choice)} ${where}; it must return a server, a color from 1, or undefined`,
          );
        }
        if (!views[color - 1].fits)
          throw new RunError(`invalid coloring: server ${color} has no room ${where}`);
        return color - 1;
      },
    };
  });
}
