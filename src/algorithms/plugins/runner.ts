// A user's file runs in a process of its own, inside a runner of ours: javascript/guest.ts or python/main.py.
// A whole run is one question to the runner, which spares a round trip for each request.
import { launchScript, type Child } from '../../system/processes/launch.js';
import { unpackReply } from '../../system/processes/messages.js';
import { Supervisor } from '../../system/processes/supervisor.js';
import { checkDeclared, type Declared, type Description, type Plugin, type Question } from './plugin.js';

/** The first question to a runner, which answers with what the file declares. The file's top level may draw numbers. */
const LOAD = { ask: 'load', seed: 1 } as const;

export type RunnerQuestion = Question | typeof LOAD;

/** Puts a question in the form that a runner reads. */
type Encoder = (question: Question, about: Description) => object;

export function runnerPlugin(launch: () => Child, encode: Encoder = (question) => question): Plugin {
  const runner = new Supervisor(launch, async (connection) => {
    const declared = unpackReply(await connection.ask(LOAD));
    return checkDeclared(declared as Declared);
  });
  return {
    describe: (runLimit) => runner.start(runLimit),
    // An exception of the user's is unpacked outside the task, since it must not cost the process.
    ask: (question, runLimit) =>
      runner.run(runLimit, (connection, about) => connection.ask(encode(question, about))).then(unpackReply),
    stop: (reason) => runner.stop(reason),
  };
}

/** A user's .ts or .js file. */
export function scriptPlugin(file: string, memoryLimit: number): Plugin {
  return runnerPlugin(() => launchScript('algorithms/plugins/javascript/guest.js', [file], { memoryLimit }));
}
