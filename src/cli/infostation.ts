// The commands. Each is loaded only when it is named.
import type { Io } from './output.js';
import { runProgram, type ProgramMenu } from './program.js';

const COMMANDS = {
  solve: () => import('./commands/solve.js'),
  compare: () => import('./commands/compare.js'),
  schedule: () => import('./commands/schedule.js'),
  check: () => import('./commands/check.js'),
  generate: () => import('./commands/generate.js'),
  export: () => import('./commands/export.js'),
  run: () => import('./commands/run.js'),
  report: () => import('./commands/report.js'),
  theorems: () => import('./commands/theorems.js'),
  hunt: () => import('./commands/hunt.js'),
  duel: () => import('./commands/duel.js'),
  init: () => import('./commands/init.js'),
  schema: () => import('./commands/schema.js'),
};

type Name = keyof typeof COMMANDS;

const SUMMARIES: Record<Name, string> = {
  solve: 'Color one instance, with a lower bound and its evidence',
  compare: 'Set every heuristic beside the optimum and its proven bound',
  schedule: 'Schedule one instance on given servers, for the least makespan',
  check: 'Verify a coloring and its certificate, or a schedule, in exact arithmetic, with no solver',
  generate: 'Print an instance of a family',
  export: 'Print the ILP for another solver, or the instance in another form',
  run: 'Run or resume an experiment, then report',
  report: 'Rebuild the tables and figures from stored results alone',
  theorems: "Audit the paper's claims, or a bound of your own",
  hunt: 'Search for an instance on which an algorithm does badly',
  duel: 'Play an adversary against an on-line rule, and save the game as an instance',
  init: 'Start a study from working examples',
  schema: 'Print the JSON Schema of instance or experiment files, for editors',
};

const INFOSTATION: ProgramMenu = {
  name: 'infostation',
  summary: 'Sets approximate against exact server allocation. To start: infostation run paper',
  entries: Object.entries(COMMANDS).map(([name, load]) => ({ name, summary: SUMMARIES[name as Name], load })),
};

/** Runs one command line, and resolves to its exit code. Calls must not overlap. */
export function main(argv: readonly string[], io: Io): Promise<number> {
  return runProgram(INFOSTATION, argv, io);
}
