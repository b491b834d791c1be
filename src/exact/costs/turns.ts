// Gives the open stretches of each open case turns at their work, as far as the memory allows.
import { sum } from '../../model/arrays.js';
import { during, type Task } from '../task.js';
import type { CostBracket } from './bracket.js';
import type { Case } from './case.js';
import { Subproblem } from './subproblem.js';
import type { CostStretch } from './stretch.js';

/** The work of a turn. It doubles with each round, so that small instances end soon. */
const FIRST_TURN = 2e6;
const LONGEST_TURN = 5e7;
/** Of the cases with a limit on the servers, only so many of the first that are open get work. */
const MOST_CASES = 3;
/** No subproblem starts while those that run hold more. */
const MOST_BYTES = 2e8;
/** While others wait, a subproblem gives up its memory after this work for each byte. It starts afresh later, with more. */
const FIRST_WORK_PER_BYTE = 100;

export class Turns {
  private readonly subproblems = new Map<Case, Map<CostStretch, Subproblem>>();
  /** Those that have started, and not ended. */
  private readonly running = new Set<Subproblem>();
  private readonly ended = new Set<Subproblem>();
  /** Those that gave up their memory, and wait until all others have had theirs. */
  private readonly resting = new Set<Subproblem>();
  private workPerByte = FIRST_WORK_PER_BYTE;

  constructor(
    private readonly bracket: CostBracket,
    private readonly taskOf: (subproblem: Subproblem) => Task,
  ) {}

  /** Ends when the bracket is closed, or no subproblem has more to do. */
  *run(): Task {
    for (let turn = FIRST_TURN; ; turn = Math.min(LONGEST_TURN, 2 * turn)) {
      const open = this.openSubproblems();
      yield 300 * this.bracket.stretches.length;
      if (open.length === 0 || !this.bracket.isOpen) return;
      let bytes = sum([...this.running].map((subproblem) => subproblem.bytes));
      let isAnyWaiting = this.resting.size > 0;
      for (const subproblem of open) {
        if (this.resting.has(subproblem)) continue;
        if (!this.running.has(subproblem) && bytes > MOST_BYTES) {
          isAnyWaiting = true;
          continue;
        }
        bytes -= subproblem.bytes;
        yield* this.takeTurn(subproblem, turn);
        bytes += subproblem.bytes;
      }
      if (isAnyWaiting) this.makeRoom(open);
    }
  }

  private *takeTurn(subproblem: Subproblem, turn: number): Task {
    if (!this.running.has(subproblem))
      subproblem.task = during(() => subproblem.isOpen, this.taskOf(subproblem));
    this.running.add(subproblem);
    const until = subproblem.spent + turn;
    while (subproblem.spent < until || subproblem.isGrowing) {
      const step = subproblem.task!.next();
      if (step.done) {
        this.ended.add(subproblem);
        return this.stop(subproblem);
      }
      subproblem.spent += step.value;
      yield step.value;
    }
  }

  private makeRoom(open: readonly Subproblem[]): void {
    const { running, resting } = this;
    for (const subproblem of running) {
      if (subproblem.spent < this.workPerByte * subproblem.bytes) continue;
      this.stop(subproblem);
      resting.add(subproblem);
    }
    if (open.some((subproblem) => !resting.has(subproblem) && !this.ended.has(subproblem))) return;
    resting.clear();
    this.workPerByte *= 4;
  }

  private stop(subproblem: Subproblem): void {
    this.running.delete(subproblem);
    subproblem.reset();
  }

  /** Also sets their limits, and stops the subproblems that are no longer wanted. */
  private openSubproblems(): Subproblem[] {
    const { bracket } = this;
    bracket.splitLastCase();
    const open: Subproblem[] = [];
    let openCases = 0;
    for (const serverCase of bracket.cases) {
      if (openCases >= MOST_CASES && serverCase.mostServers < Infinity) continue;
      const shortfall = bracket.shortfallOf(serverCase);
      if (shortfall <= 0n) continue;
      const before = open.length;
      for (const stretch of bracket.stretches) {
        const bound = serverCase.boundOn(stretch);
        if (bound === stretch.bestWithin(serverCase.mostServers)?.cost) continue;
        const subproblem = this.subproblemOf(serverCase, stretch);
        subproblem.limit = bound + shortfall;
        if (!this.ended.has(subproblem)) open.push(subproblem);
      }
      if (open.length > before) openCases++;
    }
    const wanted = new Set(open);
    for (const subproblem of this.running) if (!wanted.has(subproblem)) this.stop(subproblem);
    return open;
  }

  private subproblemOf(serverCase: Case, stretch: CostStretch): Subproblem {
    if (!this.subproblems.has(serverCase)) this.subproblems.set(serverCase, new Map());
    const ofCase = this.subproblems.get(serverCase)!;
    if (!ofCase.has(stretch)) ofCase.set(stretch, new Subproblem(stretch, serverCase));
    return ofCase.get(stretch)!;
  }
}
