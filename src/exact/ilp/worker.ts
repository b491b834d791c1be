// The thread that thread.ts starts. It loads a back end when that is first asked for.
import { parentPort } from 'node:worker_threads';
import type { BackendCall } from './thread.js';

const LOADERS = {
  highs: async () => (await import('./highs.js')).backend,
  glpk: async () => (await import('./glpk.js')).backend,
  jslp: async () => (await import('./jslp.js')).backend,
};

/** Solvers need a time limit that is positive and finite. */
const FEWEST_SECONDS = 0.01;
const MOST_SECONDS = 1e6;

parentPort!.on('message', async ({ backend, model, deadline }: BackendCall) => {
  const solve = await LOADERS[backend]();
  const seconds = Math.min(MOST_SECONDS, Math.max(FEWEST_SECONDS, (deadline - Date.now()) / 1000));
  const result = await solve(model, seconds, (found) => parentPort!.postMessage(found));
  parentPort!.postMessage({ ...result, isFinal: true });
});
