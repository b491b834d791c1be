// Calls a user's functions. The guest process and the library's in-memory rules both come through here.
import { basename } from 'node:path';
import type { Params } from '../../../heuristics/heuristic.js';
import { checkColoring } from '../../../model/checkers/coloring.js';
import { InputError, quote, RunError } from '../../../model/errors.js';
import { subInstance } from '../../../model/instance.js';
import type { Random } from '../../../model/random.js';
import { colorByRule } from '../online-rule.js';
import { viewOf } from '../request-view.js';
import { describe, isRecord, KINDS, type ColorQuestion, type Description } from '../plugin.js';
import type { InstanceGenerator, OfflineAlgorithm, OnlineRule, PriorityRule } from '../types.js';

export type Exported = Partial<OnlineRule & OfflineAlgorithm & PriorityRule & InstanceGenerator>;

const ENTRIES = Object.keys(KINDS) as (keyof typeof KINDS)[];
const MEMBERS = [...ENTRIES, 'problems', 'bound', 'params', 'defaults'];

/** The members that we read, also inherited ones. Methods keep their `this`. */
export function membersOf(owner: object): Exported {
  const members = MEMBERS.filter((name) => name in owner).map((name) => {
    const value = (owner as Params)[name];
    return [name, typeof value === 'function' ? value.bind(owner) : value];
  });
  return Object.fromEntries(members);
}

const paramsOf = ({ params, defaults }: Exported): Params | undefined => [params, defaults].find(isRecord);

export function describeExported(exported: Exported): Description {
  const entry = ENTRIES.find((name) => typeof exported[name] === 'function');
  const defaults = entry === 'generate' ? exported.defaults : paramsOf(exported);
  const { problems, bound } = exported;
  return describe({ entry, problems, bound, options: defaults && Object.keys(defaults) });
}

export async function colorWith(
  exported: Exported,
  question: ColorQuestion,
  random: Random,
): Promise<unknown> {
  const { instance } = question;
  const params = { ...paramsOf(exported), ...question.params };
  const context = {
    problem: instance.problem,
    k: instance.k,
    h: structuredClone(instance.h),
    params,
    random,
    seed: question.seed >>> 0,
  };
  if (typeof exported.choose === 'function') return colorByRule(instance, exported as OnlineRule, context);
  if (typeof exported.color !== 'function')
    return instance.requests.map((request) => exported.priority!(viewOf(request), context));
  const colors = await exported.color!(structuredClone(instance), {
    ...context,
    requests: instance.requests.map(viewOf),
    fitTogether: (indices) =>
      checkColoring(
        subInstance(instance, indices),
        indices.map(() => 1),
      ).valid,
  });
  return ArrayBuffer.isView(colors) ? Array.from(colors) : colors;
}

/** An exception of the user's code, with its line in `file` in place of a stack trace. */
export function explain(error: unknown, file?: string): RunError {
  if (error instanceof RunError || error instanceof InputError) return new RunError(error.message);
  if (!(error instanceof Error)) return new RunError(`exception: ${quote(error)}`);
  const line = file && error.stack?.split(`${file}:`)[1]?.match(/^\d+/);
  const place = line ? ` (${basename(file)}, line ${line})` : '';
  return new RunError(`exception: ${error.name}: ${error.message.split('\n')[0]}${place}`, { cause: error });
}
