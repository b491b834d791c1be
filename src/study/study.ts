// Running and reporting a study, for the command and for programs alike.
import { availableParallelism } from 'node:os';
import type { PairChoice } from '../experiments/planning/plan.js';
import type { Experiment } from '../experiments/planning/specification.js';
import { runPool } from '../experiments/running/pool.js';
import { prepareStudy, type StudyChoices } from '../experiments/prepare.js';
import type { Note } from '../formats/text/text.js';
import { InputError, quote, requireKnownKeys } from '../model/errors.js';
import { planToReport, reportFolder } from '../report/folder.js';
import type { Table } from '../report/table.js';
import { resultRecords } from '../report/tables/results.js';

export interface ReportOptions extends PairChoice {
  readonly onNote?: Note;
}

export interface StudyOptions extends StudyChoices {
  /** Worker processes. The default is all cores. */
  readonly jobs?: number;
  /** Stops the work. What has finished is stored and reported. */
  readonly signal?: AbortSignal;
  readonly onNote?: Note;
}

export interface StudyReport {
  readonly folder: string;
  /** The findings in sentences, with whatever limits them. */
  readonly headline: readonly string[];
  /** The findings, and then every other table. */
  readonly tables: readonly Table[];
  /** The rows of results.csv. */
  readonly results: readonly Readonly<Record<string, string | number | undefined>>[];
}

/** Rebuilds the tables, the figures and the page of a result folder. */
export async function reportStudy(folder: string, options: ReportOptions = {}): Promise<StudyReport> {
  requireKnownKeys('option', options, ['baseline', 'allPairs', 'onNote']);
  const { rows, report } = await reportFolder(folder, planToReport(folder, options), options.onNote);
  const { headline, findings, sections } = report;
  return {
    folder,
    headline,
    tables: [findings, ...sections.flatMap(({ tables }) => tables)],
    results: resultRecords(rows),
  };
}

/** Runs or resumes an experiment, given as the path of its file or as its content, and reports. */
export async function runStudy(
  experiment: string | Experiment,
  options: StudyOptions = {},
): Promise<StudyReport> {
  requireKnownKeys('option', options, [
    'out',
    'timeLimit',
    'rerun',
    'retryFailed',
    'replace',
    'jobs',
    'signal',
    'onNote',
  ]);
  const { jobs = availableParallelism(), signal, onNote = () => {}, timeLimit = 0 } = options;
  if (!(Number.isInteger(jobs) && jobs >= 1))
    throw new InputError(`jobs must be a whole number from 1, not ${quote(jobs)}`);
  if (!(timeLimit >= 0))
    throw new InputError(`the time limit must be a number of seconds, not ${quote(timeLimit)}`);
  const study = await prepareStudy(experiment, options, onNote);
  study.store(onNote);
  await runPool(study.plan, study.pending, study.folder, { jobs, signal, onNote });
  return reportStudy(study.folder, { onNote });
}
