// A process that outlives its parent for a moment, to kill what the parent had in custody. Each line of its input lists
// all of those, and the input closes however the parent ends, also by SIGKILL.
import { createInterface } from 'node:readline';
import { track, type Target } from './tracking.js';

let targets: Target[] = [];
for await (const line of createInterface(process.stdin)) targets = JSON.parse(line);
for (const target of targets) track(target).kill();
