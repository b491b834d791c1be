import { basename, dirname } from 'node:path';
import { Bracket } from '../src/exact/bracket.js';
import { Control } from '../src/exact/control.js';
import { drive, narrow } from '../src/exact/engine.js';
import { exactStrategy, ENGINE_PARTS, type EnginePart } from '../src/exact/strategy.js';
import { readInstance } from '../src/formats/read-instance.js';
import { groupBy, sum } from '../src/model/arrays.js';
import type { Instance } from '../src/model/instance.js';
import { findFiles } from '../src/system/find-files.js';
import { numberOption, withDefault } from '../src/model/options.js';
import { defineCommand } from '../src/cli/command.js';
import { printTables } from './common.js';

async function attempt(
  instance: Instance,
  timeLimit: number,
  without?: EnginePart,
): Promise<{ gap: number; seconds: number }> {
  const control = new Control({ timeLimit });
  const bracket = new Bracket(instance);
  await drive(narrow(bracket, exactStrategy(0, 1, without), 1), control);
  return { gap: bracket.upper - bracket.lower.evidence.bound, seconds: control.seconds };
}

export const command = defineCommand({
  positionals: { folders: { help: 'Folders of instances', isList: true } },
  options: { timeLimit: withDefault(numberOption('Seconds for each solve'), 4) },
  async run({ folders, timeLimit }) {
    const trials: { folder: string; part?: EnginePart; gap: number; seconds: number }[] = [];
    for (const file of folders.flatMap((folder) => findFiles(folder))) {
      const instance = await readInstance(file);
      const folder = basename(dirname(file));
      const whole = await attempt(instance, timeLimit / 2);
      if (whole.gap > 0) continue;
      trials.push({ folder, ...whole });
      for (const part of ENGINE_PARTS)
        trials.push({ folder, part, ...(await attempt(instance, timeLimit, part)) });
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
