// Sees to it that no user's code outlives this process. If it exits, it kills them itself. If it is killed, warden.ts does.
import { spawn } from 'node:child_process';
import type { Socket } from 'node:net';
import { builtFile } from '../package.js';
import { track, type Target, type Tracked } from './tracking.js';

const inCustody = new Map<Target, Tracked>();
let wardenInput: Socket | undefined;

function startWarden(): Socket {
  const warden = spawn(process.execPath, [builtFile('system/processes/warden.js')], {
    detached: true,
    stdio: ['pipe', 'ignore', 'ignore'],
    env: { ...process.env, NODE_OPTIONS: '' },
    windowsHide: true,
  });
  warden.on('error', () => {}).unref();
  return (warden.stdin as Socket).on('error', () => {}).unref();
}

function tellWarden(): void {
  if (!wardenInput) {
    wardenInput = startWarden();
    process.on('exit', () => [...inCustody.keys()].forEach(kill));
  }
  wardenInput.write(`${JSON.stringify([...inCustody.keys()])}\n`);
}

function kill(target: Target): void {
  inCustody.get(target)?.kill();
  inCustody.delete(target);
  tellWarden();
}

/** As `track`, and the process is killed when ours ends, if not before. */
export function takeCustody(target: Target): Tracked {
  const tracked = track(target);
  inCustody.set(target, tracked);
  tellWarden();
  return {
    usesMoreThan: (megabytes) => tracked.usesMoreThan(megabytes),
    findLeftBehind: async () => tracked.findLeftBehind?.(),
    kill: () => kill(target),
  };
}
