import type { Evidence } from '../../model/evidence.js';
import type { Assignment } from '../../model/instance.js';
import type { Bracket } from '../bracket.js';

/** What one job tells the others: a better coloring, or a better bound. */
export type Update =
  { readonly assignment: Assignment } | { readonly evidence: Evidence; readonly isInReserve: boolean };

function stateOf({ upper, lower }: Bracket): { upper: number; evidence: Evidence; value: number } {
  return { upper, evidence: lower.evidence, value: lower.value };
}

/** Keeps one job's bracket in step with those of the others. */
export class Exchange {
  /** The bracket as the others know it. */
  private shared: ReturnType<typeof stateOf>;

  constructor(
    private readonly bracket: Bracket,
    private readonly send: (update: Update) => void,
  ) {
    this.shared = stateOf(bracket);
  }

  /** Sends what has improved since the last update. */
  publish(): void {
    const { upper, evidence, value } = stateOf(this.bracket);
    if (upper < this.shared.upper) this.send({ assignment: this.bracket.assignment() });
    if (evidence !== this.shared.evidence || value > this.shared.value)
      this.send({ evidence, isInReserve: value < evidence.bound });
    this.shared = { upper, evidence, value };
  }

  receive(update: Update): void {
    this.publish();
    if ('assignment' in update) this.bracket.adopt(update.assignment);
    else if (update.isInReserve) this.bracket.lower.keepInReserve(update.evidence);
    else this.bracket.lower.raise(update.evidence);
    this.shared = stateOf(this.bracket);
  }
}
