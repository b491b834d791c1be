// Other solvers read the exported models. EXPORT_RUNS sets the instances in all.
import { execFileSync } from 'node:child_process';
import process from 'node:process';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { exportModel } from '../../src/exact/ilp/export.js';
import { bruteForceOptimum } from '../support/brute-force.js';
import { installed, workspace } from '../support/command.js';
import { edgeInstances, PROBLEMS } from '../support/instances.js';

const numRuns = Number(process.env.EXPORT_RUNS ?? 12) / PROBLEMS.length;

/** One shell for all, since starting a process from a test costs more than these solves. */
const SOLVES = `
  glpsol --lp model.lp -o glpsol-lp.txt
  glpsol --mps model.mps -o glpsol-mps.txt
  glpsol --freemps model.mps -o glpsol-freemps.txt
  cbc model.lp solve solu cbc-lp.txt
  cbc model.mps solve solu cbc-mps.txt`;

test.runIf(installed('glpsol') && installed('cbc')).each(PROBLEMS)(
  'glpsol and cbc solve the exported model: %s',
  (problem) => {
    const { folder, write, read } = workspace();
    fc.assert(
      fc.property(edgeInstances(problem, 7), (instance) => {
        const optimum = bruteForceOptimum(instance);
        for (const format of ['lp', 'mps']) write(`model.${format}`, exportModel(instance, format).text);
        execFileSync('sh', ['-ec', `rm -f *.txt ${SOLVES}`], { cwd: folder });
        for (const format of ['lp', 'mps', 'freemps'])
          expect(read(`glpsol-${format}.txt`)).toContain(`servers = ${optimum} (MINimum)`);
        for (const format of ['lp', 'mps'])
          expect(read(`cbc-${format}.txt`)).toContain(`Optimal - objective value ${optimum}.0`);
      }),
      { numRuns },
    );
  },
);
