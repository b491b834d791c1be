import { SingleBar } from 'cli-progress';
import { errorStream } from './output.js';

function showDuration(seconds: number): string {
  if (!Number.isFinite(seconds)) return '?';
  return seconds < 120 ? `${seconds} s` : `${Math.round(seconds / 60)} min`;
}

/** A bar with an estimate on standard error. In a log it is a line every quarter of a minute. */
export function progressBar(total: number, unit: string): { advance(steps?: number): void; stop(): void } {
  const bar: SingleBar = new SingleBar({
    format: `[{bar}] {value}/{total} ${unit}, about {eta_formatted} left`,
    stream: errorStream(),
    barsize: 30,
    etaBuffer: 1000,
    noTTYOutput: true,
    notTTYSchedule: 15_000,
    linewrap: true,
    clearOnComplete: true,
    formatTime: (seconds) => (bar.getProgress() === 0 ? '?' : showDuration(seconds)),
  });
  if (total > 0) bar.start(total, 0);
  return { advance: (steps = 1) => bar.increment(steps), stop: () => bar.stop() };
}
