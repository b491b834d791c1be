import { checkCommand } from './check.js';
import { compareCommand } from './compare.js';
import { duelCommand } from './duel.js';
import { exportCommand } from './export.js';
import { generateCommand } from './generate.js';
import { huntCommand } from './hunt.js';
import { initCommand } from './init.js';
import type { Io } from './output.js';
import { runProgram } from './program.js';
import { reportCommand } from './report.js';
import { runCommand } from './run.js';
import { scheduleCommand } from './schedule.js';
import { schemaCommand } from './schema.js';
import { solveCommand } from './solve.js';
import { theoremsCommand } from './theorems.js';

const PROGRAM = {
  name: 'infostation',
  purpose: 'Sets approximate against exact server allocation. To start: infostation run paper',
  commands: [
    solveCommand,
    compareCommand,
    scheduleCommand,
    checkCommand,
    generateCommand,
    exportCommand,
    runCommand,
    reportCommand,
    theoremsCommand,
    huntCommand,
    duelCommand,
    initCommand,
    schemaCommand,
  ],
};

/** Runs one command line, and resolves to its exit code. */
export function main(argv: readonly string[], io: Io): Promise<number> {
  return runProgram(PROGRAM, argv, io);
}
