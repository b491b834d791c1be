import { availableParallelism } from 'node:os';
import type { Limits } from '../experiments/planning/plan.js';
import type { Job, Shard } from '../experiments/running/work.js';
import { sum } from '../model/arrays.js';
import { count, InputError, quote } from '../model/errors.js';
import { defineCommand, jsonFlag, numberFlag, repeatableFlag, textFlag } from './flags.js';
import { noteDigest } from './note-digest.js';
import { EXIT, fail, interruption, note, print, printJson, tell } from './output.js';
import { report, tellFailures } from './report.js';
import { runOnSlurm, slurmFlags } from './slurm.js';

function parseShard(text: string): Shard {
  const [index, total] = (/^(\d+)\/(\d+)$/.exec(text) ?? []).slice(1).map(Number);
  if (!(index >= 1 && index <= total))
    throw new InputError(`--shard must be I/N with I from 1 to N, not ${quote(text)}`);
  return { index, count: total };
}

function workIn(jobs: readonly Job[]): { instances: number; optima: number; runs: number } {
  return {
    instances: jobs.length,
    optima: jobs.filter((job) => job.needsOptimum).length,
    runs: sum(jobs.map((job) => job.runs.length)),
  };
}

async function tellRefusals(jobs: readonly Job[], limits: Limits): Promise<void> {
  const { refusalsIn } = await import('../experiments/running/measure.js');
  const refusals = [...(await refusalsIn(jobs, limits))];
  tellFailures(
    refusals.map(([{ source, label }, failure]) => ({ failure, source, what: label })),
    'would follow',
  );
}

export const runCommand = defineCommand({
  command: 'run <experiment>',
  describe: 'Run or resume an experiment, then report',
  builder: (yargs) =>
    yargs
      .positional('experiment', {
        type: 'string',
        demandOption: true,
        describe: 'An experiment file, or "paper" for the bundled main job',
      })
      .options({
        out: textFlag('The result folder [default: results/NAME]'),
        jobs: numberFlag('jobs', 'Worker processes [default: all cores; with --slurm, 1 a task]', {
          least: 1,
          whole: true,
        }),
        shard: textFlag('Do only part I of N, as in 2/8; shards share the folder'),
        'time-limit': numberFlag('time-limit', "Seconds for one optimum, in place of the file's"),
        'dry-run': {
          type: 'boolean',
          describe: 'Count the work, try the files and generators, and change nothing',
        },
        json: { ...jsonFlag, describe: 'With --dry-run, print the counts as JSON' },
        'retry-failed': { type: 'boolean', describe: 'Also repeat the runs that failed' },
        rerun: repeatableFlag('Run this algorithm again, whatever is stored'),
        report: { type: 'boolean', default: true, describe: 'Report at the end; --no-report skips it' },
        verbose: { type: 'boolean', describe: 'Print every table, and not the findings alone' },
        replace: {
          type: 'boolean',
          describe: "Use a folder that holds another study, and keep that one's report in earlier/",
        },
        ...slurmFlags,
      })
      .example('$0 run paper', "The paper's tables")
      .example('$0 run study.yaml --out results --shard 2/8', 'One eighth of a study'),
  async handler(args) {
    const [{ prepareStudy }, { inShard }] = await Promise.all([
      import('../experiments/prepare.js'),
      import('../experiments/running/work.js'),
    ]);
    const shard = parseShard(args.shard ?? '1/1');
    if (args.rerun && args.shard)
      throw new InputError(
        "with --shard, each shard's --rerun would set the others' results aside; use it without, or with --slurm",
      );
    const notes = noteDigest();
    const study = await prepareStudy(args.experiment, args, notes.add).finally(notes.flush);
    const { plan, folder } = study;
    const [all, pending] = [study.all, study.pending].map((jobs) =>
      jobs.filter((job) => inShard(job, shard)),
    );
    const [total, toDo] = [workIn(all), workIn(pending)];
    const summary = `${count(total.instances, 'instance')}; to do: ${count(toDo.optima, 'optimum', 'optima')} and ${count(toDo.runs, 'run')}`;
    if (args.slurm && args.shard)
      throw new InputError('--slurm makes its own shards; set their number with --shards');
    if (args.dryRun) await tellRefusals(all, plan);
    if (args.slurm && pending.length > 0) {
      const { partition, account, time, memory, shards, jobs: cpus, retryFailed } = args;
      const given = Object.entries({ partition, account, time, memory, shards, cpus }).filter(
        ([, value]) => value !== undefined,
      );
      const settings = { ...study.slurm, ...Object.fromEntries(given) };
      tell(summary);
      return runOnSlurm(
        { experiment: plan.file!, folder, plan, instances: total.instances, pending, settings, retryFailed },
        args.dryRun,
        () => study.store(note),
      );
    }
    if (args.dryRun) return args.json ? printJson({ total, toDo }) : print(summary);
    tell(summary);
    study.store(note);

    const [{ runPool }, { progressBar }] = await Promise.all([
      import('../experiments/running/pool.js'),
      import('./progress.js'),
    ]);
    const signal = interruption();
    const bar = progressBar(pending.length, 'instances');
    await runPool(plan, pending, folder, {
      jobs: args.jobs ?? availableParallelism(),
      signal,
      onDone: bar.advance,
      onNote: notes.add,
    }).finally(bar.stop);
    notes.flush();
    if (signal.aborted) {
      tell('interrupted; the finished results are stored, and the same command does the rest');
      fail(EXIT.interrupted);
    } else if (args.report) await report(folder, plan, args.verbose);
  },
});
