// The same tests on the full number of instances.
import process from 'node:process';

process.env.METHOD_RUNS ??= '400';
await import('./methods.test.js');
