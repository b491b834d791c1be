import { execFileSync } from 'node:child_process';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { exportModel } from '../../src/exact/ilp/export.js';
import { bruteForceOptimum } from '../support/brute-force.js';
import { installed, workspace } from '../support/command.js';
import { edgeInstances, PROBLEMS } from '../support/instances.js';

test.runIf(installed('glpsol') && installed('cbc')).each(PROBLEMS)(
  'glpsol and cbc solve the exported model: %s',
  (problem) => {
    const { folder, write, read } = workspace();
    const run = (program, ...args) => execFileSync(program, args, { cwd: folder });
    fc.assert(
      fc.property(edgeInstances(problem, 7), (instance) => {
        const optimum = bruteForceOptimum(instance);
        for (const [format, flags] of [
          ['lp', ['--lp']],
          ['mps', ['--mps', '--freemps']],
        ]) {
          write(`model.${format}`, exportModel(instance, format).text);
          for (const flag of flags) {
            run('glpsol', flag, `model.${format}`, '-o', 'glpsol.txt');
            expect(read('glpsol.txt')).toContain(`servers = ${optimum} (MINimum)`);
          }
          run('cbc', `model.${format}`, 'solve', 'solu', 'cbc.txt');
          expect(read('cbc.txt')).toContain(`Optimal - objective value ${optimum}.0`);
        }
      }),
      { numRuns: 25 },
    );
  },
);
