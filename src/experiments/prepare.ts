// The first step of a study: plans the experiment, and works out what its result folder still lacks.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { Note } from '../formats/text/text.js';
import { InputError, unknownName } from '../model/errors.js';
import {
  libraryOption,
  listOption,
  numberOption,
  switchOption,
  textOption,
  uncheckedInLibrary,
  type OptionsOf,
} from '../model/options.js';
import { slug } from '../system/files.js';
import { packageFile } from '../system/package.js';
import type { Plan, PlannedAlgorithm } from './planning/plan.js';
import type { Experiment, SlurmSettings } from './planning/specification.js';
import { allJobs, pendingJobs, type Job } from './running/work.js';
import { keepEarlierReport, requireSameStudy } from './store/earlier.js';
import type { RerunRecord, Results } from './store/records.js';
import { readResults, StoreWriter, writePlan } from './store/store.js';

export const STUDY_OPTIONS = {
  /** The result folder. The default is results/NAME. */
  out: textOption('FOLDER', 'The result folder [default: results/NAME]'),
  /** Seconds for one optimum, in place of the experiment's. */
  timeLimit: numberOption("Seconds for one optimum, in place of the file's"),
  /** Algorithms, by name or label, that run again whatever is stored. */
  rerun: listOption('NAME', 'Run this algorithm again, whatever is stored'),
  /** Also repeats the runs that failed. */
  retryFailed: uncheckedInLibrary(switchOption('Also repeat the runs that failed')),
  /** Uses a folder that holds another study, and keeps that one's report in earlier/. */
  replace: uncheckedInLibrary(
    switchOption("Use a folder that holds another study, and keep that one's report in earlier/"),
  ),
  /** Worker processes. The default is all cores. */
  jobs: numberOption('Worker processes [default: all cores; with --slurm, 1 a task]', {
    least: 1,
    whole: true,
  }),
  /** Stops the work. What has finished is stored and reported. */
  signal: libraryOption<AbortSignal>(),
  /** Is told notes and warnings, which the command prints. */
  onNote: libraryOption<Note>(),
};

export interface PreparedStudy {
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
  const bareName = name.replace(/^experiments[/\\]|\.yaml$/g, '');
  const bundled = packageFile(`experiments/${bareName}.yaml`);
  return !existsSync(name) && existsSync(bundled) ? bundled : name;
}

const withoutLeadingDot = (path: string): string => path.replace(/^\.[/\\]/, '');

/** An algorithm goes by its name, its label, its built-in name and the end of its path. */
function isCalled({ name, label, builtIn = name, path = '' }: PlannedAlgorithm, given: string): boolean {
  const wanted = withoutLeadingDot(given);
  const names = [name, label, builtIn].map(withoutLeadingDot);
  return names.includes(wanted) || path.replaceAll('\\', '/').endsWith(`/${wanted}`);
}

/** `--rerun` deletes nothing. It starts a new generation of each named algorithm, which has no stored runs yet. */
function rerunRecords(names: readonly string[], { algorithms }: Plan, results: Results): RerunRecord[] {
  const keys = new Set<string>();
  for (const name of names) {
    const called = algorithms.filter((algorithm) => isCalled(algorithm, name));
    const labels = new Set(algorithms.map(({ label }) => label));
    if (called.length === 0) throw new InputError(unknownName('algorithm to rerun', name, [...labels]));
    for (const { key } of called) keys.add(key);
  }
  return [...keys].map((key) => ({ type: 'rerun', algorithm: key, generation: results.generation(key) + 1 }));
}

/** Puts the generation into the algorithm's key, so that the runs of earlier generations are not found. */
function inLatestGeneration(algorithm: PlannedAlgorithm, results: Results): PlannedAlgorithm {
  const generation = results.generation(algorithm.key);
  return generation === 0 ? algorithm : { ...algorithm, key: `${algorithm.key}~${generation}` };
}

export async function prepareStudy(
  experiment: string | Experiment,
  choices: OptionsOf<typeof STUDY_OPTIONS>,
  note: Note,
): Promise<PreparedStudy> {
  // The planner brings YAML and the plug-in host, which a report and most programs do without.
  const { planExperiment } = await import('./planning/planner.js');
  const found = typeof experiment === 'string' ? findExperiment(experiment) : experiment;
  const { plan: asWritten, slurm } = await planExperiment(found, note);
  const folder = choices.out ?? join('results', slug(asWritten.name));

  const results = readResults(folder);
  const reruns = rerunRecords(choices.rerun ?? [], asWritten, results);
  // In memory only, so that the plan has the new generations. `store` writes them.
  for (const record of reruns) results.add(record);
  const plan: Plan = {
    ...asWritten,
    timeLimit: choices.timeLimit ?? asWritten.timeLimit,
    algorithms: asWritten.algorithms.map((algorithm) => inLatestGeneration(algorithm, results)),
  };
  if (!choices.replace) requireSameStudy(folder, plan);
  return {
    plan,
    slurm,
    folder,
    all: allJobs(plan),
    pending: pendingJobs(plan, results, choices.retryFailed),
    store(note) {
      const copy = keepEarlierReport(folder, plan);
      writePlan(folder, plan);
      if (copy) note(`the study no longer has all that its last report had, so that is kept in ${copy}`);
      const writer = new StoreWriter(folder);
      for (const record of reruns) writer.write(record);
      writer.close();
    },
  };
}
