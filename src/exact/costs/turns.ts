// Gives the open stretches of each open case turns at their work, as far as the memory allows.
import { sum } from '../../model/arrays.js';
import { during, type Task } from '../task.js';
import type { CostBracket } from './bracket.js';
import type { Case } from './case.js';
import { Job } from './job.js';
import type { CostStretch } from './stretch.js';

/** The work of a turn. It doubles with each round, so that small instances end soon. */
const FIRST_TURN = 2e6;
const LONGEST_TURN = 5e7;
/** Of the cases with a limit on the servers, only so many of the first that are open get work. */
const MOST_CASES = 3;
/** No job starts while those that run hold more. */
const MOST_BYTES = 2e8;
/** While others wait, a job gives up its memory after this work for each byte. It starts afresh later, with more. */
const FIRST_WORK_PER_BYTE = 100;

export class Turns {
  private readonly jobs = new Map<Case, Map<CostStretch, Job>>();
  /** Those that have started, and not ended. */
  private readonly running = new Set<Job>();
  private readonly ended = new Set<Job>();
  /** Those that gave up their memory, and wait until all others have had theirs. */
  private readonly resting = new Set<Job>();
  private workPerByte = FIRST_WORK_PER_BYTE;

  constructor(
    private readonly bracket: CostBracket,
    private readonly taskOf: (job: Job) => Task,
  ) {}

  /** Ends when the bracket is closed, or no job has more to do. */
  *run(): Task {
    for (let turn = FIRST_TURN; ; turn = Math.min(LONGEST_TURN, 2 * turn)) {
      const open = this.openJobs();
      yield 300 * this.bracket.stretches.length;
      if (open.length === 0 || !this.bracket.isOpen) return;
      let bytes = sum([...this.running].map((job) => job.bytes));
      let isAnyWaiting = this.resting.size > 0;
      for (const job of open) {
        if (this.resting.has(job)) continue;
        if (!this.running.has(job) && bytes > MOST_BYTES) {
          isAnyWaiting = true;
          continue;
        }
        bytes -= job.bytes;
        yield* this.takeTurn(job, turn);
        bytes += job.bytes;
      }
      if (isAnyWaiting) this.makeRoom(open);
    }
  }

  private *takeTurn(job: Job, turn: number): Task {
    if (!this.running.has(job)) job.task = during(() => job.isOpen, this.taskOf(job));
    this.running.add(job);
    const until = job.spent + turn;
    while (job.spent < until || job.isGrowing) {
      const step = job.task!.next();
      if (step.done) {
        this.ended.add(job);
        return this.stop(job);
      }
      job.spent += step.value;
      yield step.value;
    }
  }

  private makeRoom(open: readonly Job[]): void {
    const { running, resting } = this;
    for (const job of running) {
      if (job.spent < this.workPerByte * job.bytes) continue;
      this.stop(job);
      resting.add(job);
    }
    if (open.some((job) => !resting.has(job) && !this.ended.has(job))) return;
    resting.clear();
    this.workPerByte *= 4;
  }

  private stop(job: Job): void {
    this.running.delete(job);
    job.reset();
  }

  /** Also sets their limits, and stops the jobs that are no longer wanted. */
  private openJobs(): Job[] {
    const { bracket } = this;
    bracket.splitLastCase();
    const open: Job[] = [];
    let openCases = 0;
    for (const serverCase of bracket.cases) {
      if (openCases >= MOST_CASES && serverCase.mostServers < Infinity) continue;
      const shortfall = bracket.shortfallOf(serverCase);
      if (shortfall <= 0n) continue;
      const before = open.length;
      for (const stretch of bracket.stretches) {
        const bound = serverCase.boundOn(stretch);
        if (bound === stretch.bestWithin(serverCase.mostServers)?.cost) continue;
        const job = this.jobOf(serverCase, stretch);
        job.limit = bound + shortfall;
        if (!this.ended.has(job)) open.push(job);
      }
      if (open.length > before) openCases++;
    }
    const wanted = new Set(open);
    for (const job of this.running) if (!wanted.has(job)) this.stop(job);
    return open;
  }

  private jobOf(serverCase: Case, stretch: CostStretch): Job {
    if (!this.jobs.has(serverCase)) this.jobs.set(serverCase, new Map());
    const ofCase = this.jobs.get(serverCase)!;
    if (!ofCase.has(stretch)) ofCase.set(stretch, new Job(stretch, serverCase));
    return ofCase.get(stretch)!;
  }
}
