import { processIo } from '../src/cli/output.js';
import { runProgram } from '../src/cli/program.js';
import { listsCommand } from './lists.js';
import { offlineCommand } from './offline.js';
import { onlineCommand } from './online.js';
import { partsCommand } from './parts.js';
import { pluginsCommand } from './plugins.js';
import { schedulesCommand } from './schedules.js';
import { smallCommand } from './small.js';
import { studyCommand } from './study.js';
import { suiteCommand } from './suite.js';
import { traceCommand } from './trace.js';

const commands = [
  suiteCommand,
  partsCommand,
  smallCommand,
  onlineCommand,
  offlineCommand,
  pluginsCommand,
  studyCommand,
  traceCommand,
  schedulesCommand,
  listsCommand,
];
const program = { name: 'npm run bench --', purpose: 'Measures speed beside a baseline.', commands };

process.exitCode = await runProgram(program, process.argv.slice(2), processIo());
