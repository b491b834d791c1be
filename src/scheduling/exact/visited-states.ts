import type { Tick } from '../ticks.js';
import type { PartialSchedule } from './partial.js';

/** After so many states, all are forgotten. */
const MOST_STATES = 6e5;
const MOST_OF_ONE_SET = 24;
const BITS_PER_CHARACTER = 16;

interface State {
  readonly now: Tick;
  /** What was running, server by server. */
  readonly running: readonly { readonly item: number; readonly end: Tick; readonly server: number }[];
}

/** The states that the search has been in, by the set of started items (Demeulemeester and Herroelen's cutsets). */
export class VisitedStates {
  private readonly states = new Map<string, State[]>();
  private count = 0;

  /**
   * Whether an earlier state was at least as well off. If none was, this one is kept. `hasOnlyWaited` says that nothing
   * has started since the newest state of this set. The search is still below that state, so it rules out nothing.
   */
  knowsBetter(partial: PartialSchedule, hasOnlyWaited: boolean): boolean {
    const key = startedKey(partial);
    const known = this.states.get(key) ?? [];
    const finished = known.length - Number(hasOnlyWaited);
    if (known.some((state, at) => at < finished && dominates(state, partial))) return true;
    if (hasOnlyWaited) return false;
    this.count++;
    if (this.count % MOST_STATES === 0) this.states.clear();
    if (known.length === MOST_OF_ONE_SET) known.shift();
    known.push({
      now: partial.now,
      running: partial.running.flatMap((items, server) =>
        items.map((item) => ({ item, end: partial.endOf(item), server })),
      ),
    });
    this.states.set(key, known);
    return false;
  }
}

/** The set of started items, with a bit for each. */
function startedKey(partial: PartialSchedule): string {
  const { items } = partial;
  let key = '';
  for (let first = 0; first < items.length; first += BITS_PER_CHARACTER) {
    const end = Math.min(items.length, first + BITS_PER_CHARACTER);
    let bits = 0;
    for (let at = first; at < end; at++) bits = 2 * bits + Number(partial.hasStarted(items[at]));
    key += String.fromCharCode(bits);
  }
  return key;
}

/** The state is no later, and what it would still run now runs here too: no shorter, and with the same neighbors. */
function dominates({ now, running }: State, partial: PartialSchedule): boolean {
  if (now > partial.now) return false;
  for (let at = 0; at < running.length; at++) {
    const { item, end, server } = running[at];
    if (end <= partial.now) continue;
    if (end > partial.endOf(item)) return false;
    for (let before = 0; before < at; before++) {
      const other = running[before];
      if (other.end <= partial.now) continue;
      const wereTogether = other.server === server;
      const areTogether = partial.server[other.item] === partial.server[item];
      if (wereTogether !== areTogether) return false;
    }
  }
  return true;
}
