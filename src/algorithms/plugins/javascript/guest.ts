// The process in which a user's .ts or .js file runs. runner.ts is its other end.
import { Console } from 'node:console';
import { readFileSync, writeSync } from 'node:fs';
import { dirname } from 'node:path';
import { Writable } from 'node:stream';
import { compileFunction } from 'node:vm';
import { InputError } from '../../../model/errors.js';
import { createRandom } from '../../../model/random.js';
import { serve } from '../../../system/processes/serve.js';
import type { RunnerQuestion } from '../runner.js';
import { asRunError, boundMembers, callExported, describe, type Exported } from './exported.js';
import { loaderFor } from './imports.js';

/** The file's top level as a function, which takes the variables that the compiled code expects. */
type TopLevel = (...scope: unknown[]) => Promise<void>;
const SCOPE = 'exports, require, module, __filename, __dirname, jitiImport, jitiESMResolve';

const file = process.argv[2];
const jiti = loaderFor(file);
let topLevel: TopLevel | undefined;

/** jiti does not throw a syntax error, but writes it into the code that it returns. */
function requireNoSyntaxError(code: string): void {
  const report = /__JITI_ERROR__ = (.*)/.exec(code)?.[1];
  if (report === undefined) return;
  const { line, message } = JSON.parse(report.replace(/;$/, '')) as { line: number; message: string };
  const cause = message.replace(file, '').replace(/^[\s:]+/, '');
  throw new InputError(`line ${line}: ${cause.trim()}`);
}

function compileTopLevel(): TopLevel {
  const source = readFileSync(file, 'utf8');
  const ts = /ts$/i.test(file);
  const code = jiti.transform({ source, filename: file, ts, async: true, retainLines: true });
  requireNoSyntaxError(code);
  const body = code.replace(/^#!.*/, '');
  // The body starts on the first line, so that a stack trace has the file's own line numbers.
  return compileFunction(`return async (${SCOPE}) => {${body}\n}`, [], { filename: file })();
}

/** Runs the file's top level afresh, so that no run sees what an earlier one left in its variables. */
async function runTopLevel(): Promise<Exported> {
  topLevel ??= compileTopLevel();
  const module = { exports: {} as Exported & { default?: Exported } };
  await topLevel(module.exports, jiti, module, file, dirname(file), jiti.import, jiti.esmResolve);
  const owners = [module.exports, module.exports.default ?? {}];
  // A plain copy of an instance of a class would lose its methods and private fields.
  const instances = owners.filter(
    (owner) => owner instanceof Object && Object.getPrototypeOf(owner) !== Object.prototype,
  );
  return Object.assign({}, ...owners, ...instances.map(boundMembers));
}

async function answer(question: RunnerQuestion): Promise<unknown> {
  const random = createRandom(question.seed);
  Math.random = random.float;
  try {
    const exported = await runTopLevel();
    return question.ask === 'load' ? describe(exported) : await callExported(exported, question, random);
  } catch (error) {
    throw asRunError(error, file);
  }
}

function print(chunk: Buffer, _encoding: string, done: () => void): void {
  writeSync(1, chunk);
  done();
}

// Standard error is kept for the cause of a crash, so all of the user's printing goes to standard output.
globalThis.console = new Console(new Writable({ write: print }));
serve(answer);
