import { basename, dirname } from 'node:path';
import { Bracket } from '../src/exact/bracket.js';
import { Control } from '../src/exact/control.js';
import { CostBracket } from '../src/exact/costs/bracket.js';
import { narrowCost } from '../src/exact/costs/engine.js';
import { ALONE, COST_PARTS } from '../src/exact/costs/strategy.js';
import { drive, narrow } from '../src/exact/engine.js';
import { exactStrategy, ENGINE_PARTS, type EnginePart } from '../src/exact/strategy.js';
import { readInstance } from '../src/formats/read-instance.js';
import { groupBy, sum } from '../src/model/arrays.js';
import type { Costing } from '../src/model/costs.js';
import type { Instance } from '../src/model/instance.js';
import { costingOf, OBJECTIVE_OPTIONS } from '../src/model/objective-options.js';
import { findFiles } from '../src/system/find-files.js';
import { numberOption, withDefault } from '../src/model/options.js';
import { defineCommand } from '../src/cli/command.js';
import { printTables } from './common.js';

function searchWithout(instance: Instance, costing?: Costing, without?: string) {
  if (!costing) {
    const bracket = new Bracket(instance);
    return { bracket, task: narrow(bracket, exactStrategy(0, 1, without as EnginePart), 1) };
  }
  const bracket = new CostBracket(instance, costing);
  const parts = COST_PARTS.filter((part) => part !== without);
  return { bracket, task: narrowCost(bracket, 1, { ...ALONE, parts }) };
}

async function attempt(
  instance: Instance,
  costing: Costing | undefined,
  timeLimit: number,
  without?: string,
): Promise<{ gap: number; seconds: number }> {
  const control = new Control({ timeLimit });
  const { bracket, task } = searchWithout(instance, costing, without);
  await drive(task, control);
  const { lowerBound, colors, cost = colors } = bracket.progress;
  return { gap: cost - lowerBound, seconds: control.seconds };
}

export const command = defineCommand({
  positionals: { folders: { help: 'Folders of instances', isList: true } },
  options: { timeLimit: withDefault(numberOption('Seconds for each solve'), 4), ...OBJECTIVE_OPTIONS },
  async run({ folders, timeLimit, objective, gamma }) {
    const costing = costingOf({ objective, gamma });
    const trials: { folder: string; part?: string; gap: number; seconds: number }[] = [];
    for (const file of folders.flatMap((folder) => findFiles(folder))) {
      const instance = await readInstance(file);
      const folder = basename(dirname(file));
      const whole = await attempt(instance, costing, timeLimit / 2);
      if (whole.gap > 0) continue;
      trials.push({ folder, ...whole });
      for (const part of costing ? COST_PARTS : ENGINE_PARTS)
        trials.push({ folder, part, ...(await attempt(instance, costing, timeLimit, part)) });
    }
    const names = [...new Set(trials.map(({ folder }) => folder))];
    const rows = [...groupBy(trials, ({ part }) => part)].map(([part, own]) => [
      part ?? 'nothing',
      ...names.map((name) => `${own.filter(({ folder, gap }) => folder === name && gap === 0).length}`),
      `${sum(own.map(({ gap }) => gap))}`,
      sum(own.map(({ seconds }) => seconds)).toFixed(1),
    ]);
    printTables([
      { title: `Optima proven in ${timeLimit} s`, header: ['Without', ...names, 'Widths', 'Seconds'], rows },
    ]);
  },
});
