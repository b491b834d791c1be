// A log with a row for each start and each end, paired by id.
import { groupBy } from '../../../model/arrays.js';
import { quote } from '../../../model/errors.js';
import { compareExact, type Exact } from '../../../model/exact-number.js';
import { RowFault, type LeftOut } from '../../left-out.js';
import type { RequestRow } from '../context.js';

const OUT_OF_TURN_ADVICE =
  'if it takes several columns to tell requests apart, pass --column id=A+B; if events are repeated or lost, --skip-invalid leaves these out';

/** A row of a log. Its time is its request's `start`, whichever kind of event it is. */
export interface LogEvent extends RequestRow {
  readonly isStart: boolean;
  /** Whether `--where` asks for its row. */
  readonly selected: boolean;
  /** What is wrong with its other cells. They matter only in the row that describes the request. */
  readonly fault?: RowFault;
}

const timeOf = (event: LogEvent): Exact => event.request.start!;

/** A start and its end, either of which may be missing. */
type Life = [start: LogEvent | undefined, end: LogEvent | undefined];

/** Pairs the events of one id, which may be used again. `open` is the start that an event out of turn finds running. */
export function livesOf(events: LogEvent[], onOutOfTurn: (event: LogEvent, open?: LogEvent) => void): Life[] {
  const lives: Life[] = [];
  let open: LogEvent | undefined;
  events.sort((a, b) => compareExact(timeOf(a), timeOf(b)));
  for (let at = 0; at < events.length; at++) {
    // Of two events at one instant, the one whose turn it is goes first.
    const first = events[at];
    const next = events[at + 1];
    const isStartsTurn = open === undefined;
    const onlyNextIsInTurn = first.isStart !== isStartsTurn && next?.isStart === isStartsTurn;
    if (onlyNextIsInTurn && compareExact(timeOf(next), timeOf(first)) === 0) {
      events[at] = next;
      events[at + 1] = first;
    }
    const event = events[at];
    if (event.isStart && !open) open = event;
    else if (!event.isStart && (open || at === 0)) {
      // An end that comes first of all belongs to a request that began before the log.
      lives.push([open, event]);
      open = undefined;
    } else onOutOfTurn(event, open);
  }
  return open ? [...lives, [open, undefined]] : lives;
}

/** A row for each life of an id, in the order of the log. Its start row describes it, and `--where` judges that. */
export function pairEvents(events: readonly LogEvent[], leftOut: LeftOut, idAdvice?: string): RequestRow[] {
  const rows: RequestRow[] = [];
  const rejectOutOfTurn = (event: LogEvent, open?: LogEvent): void => {
    const what = open
      ? `starts again, with no end since line ${open.line}`
      : 'ends again, with no start between';
    const detail = `${quote(event.request.id)} ${what}`;
    leftOut.reject(new RowFault('unpaired', detail, idAdvice ?? OUT_OF_TURN_ADVICE), event.line);
  };
  for (const [id, own] of groupBy(events, ({ request }) => request.id)) {
    // End rows often have empty cells, so `--where` must not hide the end of a selected start. But if it selects an end
    // too, the rows that it does not select belong to another request with this id.
    const chosen = own.filter((event) => event.selected);
    const selectsOnlyStarts = chosen.length > 0 && chosen.every(({ isStart }) => isStart);
    const relevant = selectsOnlyStarts ? own : chosen;
    for (let dropped = relevant.length; dropped < own.length; dropped++) leftOut.add('unselected');
    livesOf(relevant, rejectOutOfTurn).forEach(([start, end], life) => {
      const { line, copies, request, selected, fault } = (start ?? end)!;
      if (!selected) return leftOut.add('unselected');
      if (fault) return leftOut.reject(fault, line);
      const times = { start: start && timeOf(start), end: end && timeOf(end) };
      rows.push({
        line,
        copies,
        label: `${id}`,
        request: { ...request, id: life === 0 ? id : `${id}@${life + 1}`, ...times },
      });
    });
  }
  return rows.sort((a, b) => a.line - b.line);
}
