// Sees to it that no user's code outlives this process. If it exits, it kills them itself. If it is killed, warden.ts does.
import { spawn } from 'node:child_process';
import type { Socket } from 'node:net';
import { builtFile } from '../package.js';
import type { Tracked } from './tracking.js';

const inCustody = new Set<Tracked>();
let wardenInput: Socket | undefined;

function tellWarden(): void {
  if (!wardenInput) {
    const warden = spawn(process.execPath, [builtFile('system/processes/warden.js')], {
      detached: true,
      stdio: ['pipe', 'ignore', 'ignore'],
      env: { ...process.env, NODE_OPTIONS: '' },
      windowsHide: true,
    });
    warden.on('error', () => {}).unref();
    wardenInput = (warden.stdin as Socket).on('error', () => {}).unref();
    process.on('exit', () => inCustody.forEach(kill));
  }
  const targets = [...inCustody].map(({ pid, mark }) => ({ pid, mark }));
  wardenInput.write(`${JSON.stringify(targets)}\n`);
}

export function takeCustody(tracked: Tracked): void {
  inCustody.add(tracked);
  tellWarden();
}

export function kill(tracked: Tracked): void {
  tracked.kill();
  if (inCustody.delete(tracked)) tellWarden();
}
