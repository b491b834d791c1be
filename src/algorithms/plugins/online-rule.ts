import { colorOnline } from '../../heuristics/allocator.js';
import type { Demand, Servers } from '../../heuristics/servers.js';
import { quote, RunError } from '../../model/errors.js';
import type { Instance } from '../../model/instance.js';
import { viewOf } from './request-view.js';
import type { OnlineRule, PluginContext, ServerView } from './types.js';

/** Checks a rule's color, and returns its server, or -1 for a new one. The last two word a refusal. */
export function serverChosen(
  color: unknown,
  servers: Servers,
  demand: Demand,
  shown: () => string,
  allowed: string,
): number {
  if (color === undefined || color === null || color === servers.count + 1) return -1;
  const isInUse =
    typeof color === 'number' && Number.isInteger(color) && color >= 1 && color <= servers.count;
  if (isInUse && servers.fits(color - 1, demand)) return color - 1;
  const where = `for the request that starts at ${demand.request.start}`;
  throw new RunError(
    isInUse
      ? `invalid coloring: server ${color} has no room ${where}`
      : `invalid coloring: ${shown()} ${where}; it must return ${allowed}`,
  );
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
        const color = typeof choice === 'object' && choice !== null ? (choice.color ?? NaN) : choice;
        const shown = (): string => `choose returned ${quote(choice)}`;
        return serverChosen(color, servers, demand, shown, 'a server, a color from 1, or undefined');
      },
    };
  });
}
