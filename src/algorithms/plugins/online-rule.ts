// Shows a user's on-line rule the present, and checks what it chooses.
import { colorOnline } from '../../heuristics/online/allocator.js';
import type { Demand, Servers } from '../../heuristics/online/servers.js';
import { quote, RunError } from '../../model/errors.js';
import type { Instance } from '../../model/instance.js';
import { viewOf } from './request-view.js';
import type { OnlineRule, PluginContext, ServerView } from './types.js';

const NEW_SERVER = -1;

/** How a refusal speaks of a rule's answer, which differs between a function and a program. */
interface Wording {
  readonly verb: string;
  readonly allowed: string;
}

const FUNCTION_WORDING = { verb: 'choose returned', allowed: 'a server, a color from 1, or undefined' };

/** The server for the color that a rule chose, counted from 0. A refusal quotes its `answer` as it was given. */
export function serverChosen(
  { answer, color }: { answer: unknown; color: unknown },
  servers: Servers,
  demand: Demand,
  { verb, allowed }: Wording,
): number {
  if (color === undefined || color === null || color === servers.count + 1) return NEW_SERVER;
  const isInUse =
    typeof color === 'number' && Number.isInteger(color) && color >= 1 && color <= servers.count;
  if (isInUse && servers.fits(color - 1, demand)) return color - 1;
  const where = `for the request that starts at ${demand.request.start}`;
  if (isInUse) throw new RunError(`invalid coloring: server ${color} has no room ${where}`);
  throw new RunError(`invalid coloring: ${verb} ${quote(answer)} ${where}; it must return ${allowed}`);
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
        return serverChosen({ answer, color }, servers, demand, FUNCTION_WORDING);
      },
    };
  });
}
