// One further job of a solve. The first job ends it.
import { parentPort, workerData } from 'node:worker_threads';
import { Bracket } from '../bracket.js';
import { Control } from '../control.js';
import { drive, narrow } from '../engine.js';
import { exactStrategy } from '../strategy.js';
import { Exchange, type Update } from './exchange.js';
import type { JobSetup } from './team.js';

const { instance, asked, seed, job, jobs } = workerData as JobSetup;
const bracket = new Bracket(instance, asked);
const exchange = new Exchange(bracket, (update) => parentPort!.postMessage(update));
parentPort!.on('message', (update: Update) => exchange.receive(update));
const task = narrow(bracket, exactStrategy(job, jobs), seed + job);
await drive(task, new Control({ timeLimit: Infinity }), () => exchange.publish());
exchange.publish();
parentPort!.unref();
