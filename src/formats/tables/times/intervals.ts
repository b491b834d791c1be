// Gives a row that lacks a start or an end one, and a job that ran several times an id for each run.
import { count } from '../../../model/errors.js';
import { compareExact, fromRational, toRational, type Exact } from '../../../model/exact-number.js';
import { ceil, floor, integer } from '../../../model/rational.js';
import type { Note } from '../../text/text.js';
import type { RequestRow } from '../context.js';

/** Each further run of a job becomes id@2 and so on. Two rows with one start are the same run, and keep their id. */
export function numberRuns(rows: RequestRow[]): void {
  // Most logs number their jobs in order, which spares a map of a million ids.
  const numberAt = (index: number): number => Number(rows[index].request.id);
  if (rows.every((_, index) => index === 0 || numberAt(index) > numberAt(index - 1))) return;
  const firstRuns = new Map<unknown, RequestRow>();
  const starts = new Map<unknown, unknown[]>();
  for (const [index, row] of rows.entries()) {
    const { id, start } = row.request;
    if (id === undefined) continue;
    const first = firstRuns.get(id);
    if (!first) {
      firstRuns.set(id, row);
      continue;
    }
    const known = starts.get(id) ?? [first.request.start];
    starts.set(id, known);
    if (!known.includes(start)) known.push(start);
    const run = known.indexOf(start) + 1;
    if (run > 1) rows[index] = { ...row, label: `${id}`, request: { ...row.request, id: `${id}@${run}` } };
  }
}

/** Gives open starts a time before all others, which it returns, and open ends one after. */
export function closeOpenTimes(rows: readonly RequestRow[], note: Note): Exact | undefined {
  const noStart = rows.filter(({ request }) => request.start === undefined);
  const noEnd = rows.filter(({ request }) => request.end === undefined);
  if (noStart.length + noEnd.length === 0) return undefined;
  let first: Exact | undefined;
  let last: Exact | undefined;
  for (const { request } of rows) {
    for (const time of [request.start, request.end]) {
      if (time === undefined) continue;
      if (first === undefined || compareExact(time, first) < 0) first = time;
      if (last === undefined || compareExact(time, last) > 0) last = time;
    }
  }
  const before = fromRational(integer(floor(toRational(first ?? 1)) - 1n));
  const after = fromRational(integer(ceil(toRational(last ?? 0)) + 1n));
  for (const { request } of noStart) request.start = before;
  for (const { request } of noEnd) request.end = after;
  if (noStart.length > 0)
    note(`kept ${count(noStart.length, 'row')} with no start, from ${before}, before everything else`);
  if (noEnd.length > 0)
    note(`kept ${count(noEnd.length, 'row')} with no end, until ${after}, after everything else`);
  return noStart.length > 0 ? before : undefined;
}
