// The requests of a log of events, with a check that its id really pairs its starts with its ends.
import { bestBy, groupBy, range } from '../../../model/arrays.js';
import { quote } from '../../../model/errors.js';
import { ADVICE, RowFault } from '../../left-out.js';
import { columnFlag } from '../columns/header.js';
import type { RequestRow } from '../context.js';
import type { ColumnUsage } from '../doubts/column-usage.js';
import { rowsAt } from '../table.js';
import { livesOf, pairEvents, type LogEvent } from './pairing.js';

const EVENTS_SAMPLED = 5000;
const MOST_CANDIDATES = 30;

/** How well the columns `ids` pair the events. */
interface Pairing {
  readonly ids: readonly number[];
  readonly pairs: number;
  readonly outOfTurn: number;
}

const scoreOf = ({ pairs, outOfTurn }: Pairing): number => pairs - outOfTurn;

function pairingBy(
  ids: readonly number[],
  events: readonly LogEvent[],
  idOf: (event: LogEvent) => unknown,
): Pairing {
  let pairs = 0;
  let outOfTurn = 0;
  for (const own of groupBy(events, idOf).values())
    pairs += livesOf(own, () => outOfTurn++).filter(([start, end]) => start && end).length;
  return { ids, pairs, outOfTurn };
}

/** The pairing under each other id: the present one with a further column, or another column alone. */
function otherPairings({ table, columns, used }: ColumnUsage, events: readonly LogEvent[]): Pairing[] {
  const cellsByLine = rowsAt(table, events);
  const taken = new Set([...used.values(), ...columns.ids, ...columns.ignored]);
  const free = range(table.header.length)
    .filter((column) => !taken.has(column))
    .slice(0, MOST_CANDIDATES);
  const candidates = [...free.map((column) => [...columns.ids, column]), ...free.map((column) => [column])];
  return candidates.map((ids) =>
    pairingBy(ids, events, ({ line }) => ids.map((column) => cellsByLine.get(line)![column]).join('\n')),
  );
}

/** Warns if the id pairs badly, and returns its advice. Undefined where nothing speaks against the id. */
function doubtId(usage: ColumnUsage, all: readonly LogEvent[]): string | undefined {
  const { table, columns, warn } = usage;
  const events = all.slice(0, EVENTS_SAMPLED);
  const isWholeLog = events.length === all.length;
  const starts = events.filter(({ isStart }) => isStart).length;
  const possible = Math.min(starts, events.length - starts);
  const present = pairingBy(columns.ids, events, ({ request }) => request.id);
  if (present.outOfTurn === 0 && 2 * present.pairs >= possible) return undefined;

  const nameOf = (ids: readonly number[]): string => ids.map((column) => table.header[column]).join('+');
  const isClearlyBetter = (other: Pairing): boolean =>
    scoreOf(other) > scoreOf(present) &&
    other.pairs > present.pairs &&
    2 * other.outOfTurn <= present.outOfTurn;
  const better = otherPairings(usage, events).filter(isClearlyBetter);
  const pairsNothing = present.pairs === 0 && possible > 0 && isWholeLog;
  if (better.length === 0 && !pairsNothing) return undefined;
  let advice = "name the column that a request's start and end share with --column id=NAME";
  if (better.length > 0) {
    const { ids, pairs } = bestBy(better, scoreOf);
    const joined = ids.length > 1 ? ' (--column id=A+B joins columns)' : '';
    advice = `${columnFlag('id', nameOf(ids))} pairs ${pairs}, and may be meant${joined}`;
  }
  const paired = present.pairs === 0 ? 'no start' : `only ${present.pairs} of ${starts} starts`;
  const within = isWholeLog ? '' : ` in the first ${events.length} events`;
  warn(`the id ${quote(nameOf(columns.ids))} pairs ${paired} with an end${within}; ${advice}`);
  return advice;
}

/** The times must be numbers by now. A start with no end is still running, unless the user says otherwise. */
export function requestsOfLog(usage: ColumnUsage, events: readonly LogEvent[]): RequestRow[] {
  const { options, leftOut, warn } = usage;
  const idAdvice = doubtId(usage, events);
  if (events.length > 0 && events.every(({ isStart }) => isStart))
    warn('the log has no end, so every request runs on; --events COLUMN=START,END names the ends');
  return leftOut.filter(pairEvents(events, leftOut, idAdvice), ({ request: { start, end }, label }) => {
    if (start === undefined && options.missingStart !== 'keep') {
      const advice = idAdvice && `${idAdvice}; if the id is right, ${ADVICE.noStart}`;
      throw new RowFault('noStart', `"${label}" ends, but the log has no start for it`, advice);
    }
    if (end === undefined && options.missingEnd === 'skip')
      throw new RowFault('noEnd', `"${label}" never ends`);
    return true;
  });
}
