// Shows a user's on-line rule the present, and checks what it chooses.
import { colorOnline } from '../../heuristics/online/allocator.js';
import type { Demand, Servers } from '../../heuristics/online/servers.js';
import { quote, RunError } from '../../model/errors.js';
import type { Instance } from '../../model/instance.js';
import { viewOf } from './request-view.js';
import type { OnlineRule, PluginContext, ServerView } from './types.js';

/** The server for a chosen color, from 0; `servers.count` is a new one. `mistake` words the refusal of a non-color. */
export function serverChosen(
  color: unknown,
  servers: Servers,
  demand: Demand,
  mistake: (where: string) => string,
): number {
  if (color === undefined || color === null || color === servers.count + 1) return servers.count;
  const isInUse =
    typeof color === 'number' && Number.isInteger(color) && color >= 1 && color <= servers.count;
  if (isInUse && servers.fits(color - 1, demand)) return color - 1;
  const where = `for the request that starts at ${demand.request.start}`;
  throw new RunError(
    `invalid coloring: ${isInUse ? `server ${color} has no room ${where}` : mistake(where)}`,
  );
}

/** Colors with a user's rule. The views reach nothing but the present, so the rule cannot look ahead. */
export function colorByRule(instance: Instance, rule: OnlineRule, context: PluginContext): number[] {
  return colorOnline(instance, (servers: Servers) => {
    const views: ServerView[] = [];
    let arriving: Demand;
    // Getters spare the work for what the rule does not read.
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
        const answer = rule.choose(viewOf(demand.request), [...views], context);
        if (answer instanceof Promise) throw new RunError('choose returned a promise; it must not be async');
        // An object with no color is a mistake, and must not pass for the wish to open a server.
        const color = typeof answer === 'object' && answer !== null ? (answer.color ?? NaN) : answer;
        const mistake = (where: string): string =>
          `choose returned ${quote(answer)} ${where}; it must return a server, a color from 1, or undefined`;
        return serverChosen(color, servers, demand, mistake);
      },
    };
  });
}
