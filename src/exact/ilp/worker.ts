// A back end runs on this thread so that it can be stopped when it ignores its time limit.
import { parentPort } from 'node:worker_threads';
import type { Backend } from './backend.js';
import type { Job, Reply } from './thread.js';

const reply = (message: Reply): void => parentPort!.postMessage(message);

parentPort!.on('message', async ({ backend: name, model, deadline }: Job) => {
  const { backend } = (await import(`./${name}.js`)) as { backend: Backend };
  const seconds = Math.min(1e6, Math.max(0.01, (deadline - Date.now()) / 1000));
  reply({
    final: true,
    outcome: await backend(model, seconds, (outcome) => reply({ final: false, outcome })),
  });
});
