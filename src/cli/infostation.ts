// The commands. Each is loaded only when it is named.
import type { Io } from './output.js';
import { runProgram, type Program } from './program.js';

const INFOSTATION: Program = {
  name: 'infostation',
  summary: 'Sets approximate against exact server allocation. To start: infostation run paper',
  entries: [
    {
      name: 'solve',
      summary: 'Color one instance, with a lower bound and its evidence',
      load: () => import('./commands/solve.js'),
    },
    {
      name: 'compare',
      summary: 'Set every heuristic beside the optimum and its proven bound',
      load: () => import('./commands/compare.js'),
    },
    {
      name: 'schedule',
      summary: 'Schedule one instance on given servers, for the least makespan',
      load: () => import('./commands/schedule.js'),
    },
    {
      name: 'check',
      summary: 'Verify a coloring and its certificate, or a schedule, in exact arithmetic, with no solver',
      load: () => import('./commands/check.js'),
    },
    {
      name: 'generate',
      summary: 'Print an instance of a family',
      load: () => import('./commands/generate.js'),
    },
    {
      name: 'export',
      summary: 'Print the ILP for another solver, or the instance in another form',
      load: () => import('./commands/export.js'),
    },
    {
      name: 'run',
      summary: 'Run or resume an experiment, then report',
      load: () => import('./commands/run.js'),
    },
    {
      name: 'report',
      summary: 'Rebuild the tables and figures from stored results alone',
      load: () => import('./commands/report.js'),
    },
    {
      name: 'theorems',
      summary: "Audit the paper's claims, or a bound of your own",
      load: () => import('./commands/theorems.js'),
    },
    {
      name: 'hunt',
      summary: 'Search for an instance on which an algorithm does badly',
      load: () => import('./commands/hunt.js'),
    },
    {
      name: 'duel',
      summary: 'Play an adversary against an on-line rule, and save the game as an instance',
      load: () => import('./commands/duel.js'),
    },
    {
      name: 'init',
      summary: 'Start a study from working examples',
      load: () => import('./commands/init.js'),
    },
    {
      name: 'schema',
      summary: 'Print the JSON Schema of instance or experiment files, for editors',
      load: () => import('./commands/schema.js'),
    },
  ],
};

/** Runs one command line, and resolves to its exit code. Calls must not overlap. */
export function main(argv: readonly string[], io: Io): Promise<number> {
  return runProgram(INFOSTATION, argv, io);
}
