// A user's .py file. main.py is the other end.
import { packageFile } from '../../../system/package.js';
import { launchProgram } from '../../../system/processes/launch.js';
import type { Plugin } from '../plugin.js';
import { runnerPlugin } from '../runner.js';
import { compiledQuestion } from './compiled.js';
import { pythonVariables } from './interpreter.js';

const RUNNER = packageFile('src/algorithms/plugins/python/main.py');

export function pythonPlugin(python: string, file: string, memoryLimit: number): Plugin {
  const program = { executable: python, args: [RUNNER, file], env: pythonVariables(), memoryLimit };
  return runnerPlugin(
    () => launchProgram(program),
    (question, kind) => (question.ask === 'generate' ? question : compiledQuestion(question, kind)),
  );
}
