// The same tests on the full number of instances.
import process from 'node:process';

process.env.COST_ILP_RUNS ??= '200';
await import('./cost-ilp.test.js');
