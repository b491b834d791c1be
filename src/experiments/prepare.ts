// From an experiment to the work that its folder still lacks.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { Note } from '../formats/text/text.js';
import { InputError, unknownName } from '../model/errors.js';
import { listOption, numberOption, switchOption, textOption, type OptionsOf } from '../model/options.js';
import { slug } from '../system/files.js';
import { packageFile } from '../system/package.js';
import type { Plan, PlannedAlgorithm } from './planning/plan.js';
import { planExperiment } from './planning/planner.js';
import type { Experiment, SlurmSettings } from './planning/specification.js';
import { allJobs, pendingJobs, type Job } from './running/work.js';
import { replacePlan, requireSameStudy } from './store/earlier.js';
import type { RerunRecord } from './store/records.js';
import { readResults, StoreWriter } from './store/store.js';

export const STUDY_CHOICES = {
  /** The result folder. The default is results/NAME. */
  out: textOption('FOLDER', 'The result folder [default: results/NAME]'),
  /** Seconds for one optimum, in place of the experiment's. */
  timeLimit: numberOption("Seconds for one optimum, in place of the file's"),
  /** Algorithms, by name or label, that run again whatever is stored. */
  rerun: listOption('NAME', 'Run this algorithm again, whatever is stored'),
  /** Also repeats the runs that failed. */
  retryFailed: switchOption('Also repeat the runs that failed'),
  /** Uses a folder that holds another study, and keeps that one's report in earlier/. */
  replace: switchOption("Use a folder that holds another study, and keep that one's report in earlier/"),
};

export interface Study {
  readonly plan: Plan;
  readonly slurm?: SlurmSettings;
  readonly folder: string;
  readonly all: readonly Job[];
  readonly pending: readonly Job[];
  /** Writes the plan to the folder, which is unchanged until then. */
  store(note: Note): void;
}

/** A name that is no file may be one of the experiments that ship with the package. */
function findExperiment(name: string): string {
  const bundled = packageFile(`experiments/${name.replace(/^experiments[/\\]|\.yaml$/g, '')}.yaml`);
  return !existsSync(name) && existsSync(bundled) ? bundled : name;
}

function keysNamed(names: readonly string[], algorithms: readonly PlannedAlgorithm[]): Set<string> {
  const plain = (name: string): string => name.replace(/^\.[/\\]/, '');
  const matching = (wanted: string): PlannedAlgorithm[] =>
    algorithms.filter(
      ({ name, label, builtIn, path }) =>
        [name, label, builtIn ?? name].map(plain).includes(plain(wanted)) ||
        path?.replaceAll('\\', '/').endsWith(`/${plain(wanted)}`),
    );
  const unknown = names.find((name) => matching(name).length === 0);
  if (unknown !== undefined)
    throw new InputError(
      unknownName('algorithm to rerun', unknown, [...new Set(algorithms.map(({ label }) => label))]),
    );
  return new Set(names.flatMap(matching).map(({ key }) => key));
}

export async function prepareStudy(
  experiment: string | Experiment,
  choices: OptionsOf<typeof STUDY_CHOICES>,
  note: Note,
): Promise<Study> {
  const planned = await planExperiment(
    typeof experiment === 'string' ? findExperiment(experiment) : experiment,
    note,
  );
  const { name, algorithms } = planned.plan;
  const { out: folder = join('results', slug(name)), timeLimit = planned.plan.timeLimit } = choices;
  const results = readResults(folder);
  const reruns = [...keysNamed(choices.rerun ?? [], algorithms)].map((key): RerunRecord => ({
    type: 'rerun',
    algorithm: key,
    generation: results.generation(key) + 1,
  }));
  for (const record of reruns) results.add(record);
  const inGeneration = (algorithm: PlannedAlgorithm): PlannedAlgorithm => {
    const generation = results.generation(algorithm.key);
    return generation === 0 ? algorithm : { ...algorithm, key: `${algorithm.key}~${generation}` };
  };
  const plan = { ...planned.plan, timeLimit, algorithms: algorithms.map(inGeneration) };
  if (!choices.replace) requireSameStudy(folder, plan);
  return {
    plan,
    slurm: planned.slurm,
    folder,
    all: allJobs(plan),
    pending: pendingJobs(plan, results, choices.retryFailed),
    store(note) {
      const home = replacePlan(folder, plan);
      if (home) note(`the study no longer has all that its last report had, so that is kept in ${home}`);
      const writer = new StoreWriter(folder);
      for (const record of reruns) writer.write(record);
      writer.close();
    },
  };
}
