import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Experiment } from '../src/experiments/planning/specification.js';
import { parseYaml } from '../src/experiments/planning/yaml.js';
import { runPool } from '../src/experiments/running/pool.js';
import { readResults } from '../src/experiments/store/store.js';
import { prepareStudy } from '../src/experiments/prepare.js';
import { packageFile } from '../src/system/package.js';
import { progressBar } from '../src/cli/progress.js';
import { resultRows, type Row } from '../src/experiments/summaries/rows.js';
import { readText } from '../src/formats/text/text.js';
import { InputError } from '../src/model/errors.js';
import { objectiveOf } from '../src/objectives/index.js';
import { note, tell } from '../src/cli/output.js';

export function bundledExperiment(name: string): Experiment {
  return readText(packageFile(`experiments/${name}.yaml`), (text) => parseYaml(text).value as Experiment);
}

/** Each method gets workers of its own, so that its peak memory is its own. */
async function runMethodsInto(experiment: Experiment, out: string, jobs: number): Promise<Row[]> {
  const { plan, pending, store } = await prepareStudy(experiment, { out }, () => {});
  const refused = plan.algorithms.find(({ name }) => !plan.groups[0].algorithms.includes(name));
  if (refused) throw new InputError(objectiveOf(plan.groups[0]).wording.refusal(refused.name));
  store(note);
  const bar = progressBar(pending.length * plan.algorithms.length, 'runs');
  const needsOptimum = plan.algorithms.find(({ builtIn }) => builtIn === 'exact') ?? plan.algorithms[0];
  for (const method of plan.algorithms) {
    const own = pending.map((job) => ({
      ...job,
      needsOptimum: job.needsOptimum && method === needsOptimum,
      runs: job.runs.filter(({ algorithm }) => algorithm === method),
    }));
    await runPool(plan, own, out, { jobs, onDone: bar.advance, onNote: note });
  }
  bar.stop();
  return resultRows(plan, readResults(out));
}

/** `inspect` sees the results while their folder still exists. */
export async function runMethods(
  experiment: Experiment,
  jobs: number,
  inspect?: (rows: readonly Row[], folder: string) => void,
): Promise<Row[]> {
  const out = mkdtempSync(join(tmpdir(), 'infostation-'));
  let rows: Row[];
  try {
    rows = await runMethodsInto(experiment, out, jobs);
    inspect?.(rows, out);
  } finally {
    rmSync(out, { recursive: true });
  }
  for (const { instance, algorithm, failure } of rows)
    if (failure) tell(`${instance.label} ${algorithm.name}: ${failure.error}`);
  return rows;
}
