// Our end of docs/protocol.md.
import { colorOnlineAwaiting } from '../../../heuristics/allocator.js';
import { range } from '../../../model/arrays.js';
import { compile } from '../../../model/core.js';
import { quote, RunError } from '../../../model/errors.js';
import { toFloat } from '../../../model/exact-number.js';
import type { Instance } from '../../../model/instance.js';
import { ceil, integer, multiply } from '../../../model/rational.js';
import type { Connection, Launch, Message } from '../../../system/programs/connection.js';
import { Program } from '../../../system/programs/program.js';
import { serverChosen } from '../online-rule.js';
import { viewOf } from '../request-view.js';
import {
  describe,
  isRecord,
  loadSeconds,
  type ColorQuestion,
  type Description,
  type Plugin,
} from '../plugin.js';

const PROTOCOL = 1;
const GREETING = `{"protocol":${PROTOCOL},"kind":"online"}`;

type Greeting = Description & { readonly defaults?: Message };

async function greet(connection: Connection): Promise<Greeting> {
  const greeting = await connection.receive();
  const { protocol, kind, problems, bound, params } = greeting;
  if (typeof protocol === 'number' && protocol !== PROTOCOL)
    throw new RunError(`it speaks protocol ${protocol}, and this infostation speaks ${PROTOCOL}`);
  if (protocol !== PROTOCOL || (kind !== 'online' && kind !== 'offline'))
    throw new RunError(
      `its first line must be ${GREETING} or the same with "offline", not ${quote(greeting)}`,
    );
  if (params !== undefined && !isRecord(params)) throw new RunError('params must be an object of defaults');
  const entry = kind === 'online' ? 'choose' : 'color';
  return {
    ...describe({ entry, problems, bound, options: params && Object.keys(params) }),
    defaults: params,
  };
}

/** Sends a message, and returns the field that its answer must have. */
async function exchange(connection: Connection, message: Message, field: string): Promise<unknown> {
  connection.send(message);
  const answer = await connection.receive();
  if (field in answer) return answer[field];
  throw new RunError(
    `garbage on standard output: ${quote(answer)} (the answer to "${message.type}" must have "${field}")`,
  );
}

/** A request is sent only once the last one is placed, so the program cannot look ahead. */
function playOnline(connection: Connection, instance: Instance): Promise<number[]> {
  return colorOnlineAwaiting(instance, async (servers, demand) => {
    const inUse = range(servers.count);
    const message = {
      type: 'request',
      fits: inUse.filter((server) => servers.fits(server, demand)).map((server) => server + 1),
      loads: inUse.map((server) => servers.fullness(server)),
      request: viewOf(demand.request),
    };
    const color = await exchange(connection, message, 'color');
    return serverChosen(
      color,
      servers,
      demand,
      () => `it answered ${quote(color)}`,
      'a color from 1, or null',
    );
  });
}

/** Amounts that are too fine for whole numbers are rounded up, so that what fits by these does fit. */
function offlineMessage(instance: Instance): Message {
  const core = compile(instance);
  const demands = new Array<number[][]>(core.size);
  core.request.forEach((request, item) => {
    demands[request] = range(core.width).map((slot) => {
      const cell = item * core.width + slot;
      const resource = core.resource[cell];
      if (!core.rounding) return [resource, core.amount[cell]];
      return [resource, Number(ceil(multiply(core.share(request, slot), integer(core.capacity[resource]))))];
    });
  });
  const requests = instance.requests.map(viewOf);
  return {
    type: 'instance',
    capacities: core.capacity,
    demands,
    rounded: core.rounding === 1,
    requests,
    instance,
  };
}

function limitsAsFloats({ k, h }: Instance): Message {
  const byCategory =
    typeof h === 'object' && Object.entries(h).map(([name, limit]) => [name, toFloat(limit)]);
  return {
    k: k && toFloat(k),
    h: byCategory ? Object.fromEntries(byCategory) : h && toFloat(h as string | number),
  };
}

export function commandPlugin(launch: Launch): Plugin {
  const program = new Program(launch, greet);
  return {
    describe: (runLimit) =>
      program.start(loadSeconds(runLimit)).catch((error: Error) => {
        const advice = `; it must first print a line such as ${GREETING}, and flush it`;
        throw new RunError(
          error.message.replace(/^(timed out|the process ended with code 0).*/, `$&${advice}`),
        );
      }),
    ask: (question, runLimit) =>
      program.run(
        { start: loadSeconds(runLimit), task: runLimit },
        async (connection, { kind, defaults }) => {
          const { instance, params, seed } = question as ColorQuestion;
          const { problem } = instance;
          connection.send({
            type: 'begin',
            params: { ...defaults, ...params },
            seed,
            problem,
            ...limitsAsFloats(instance),
          });
          const assignment =
            kind === 'on-line rule'
              ? await playOnline(connection, instance)
              : await exchange(connection, offlineMessage(instance), 'assignment');
          // Without this, a stray line or a late crash would be blamed on the next run.
          await exchange(connection, { type: 'end' }, 'done');
          return assignment;
        },
      ),
    stop: () => program.stop(),
  };
}
