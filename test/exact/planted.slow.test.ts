// The same tests on the full number of instances.
import process from 'node:process';

process.env.PLANTED_RUNS ??= '120';
await import('./planted.test.js');
