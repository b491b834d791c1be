// The column of a log that says whether a row is a start or an end.
import type { ReadOptions } from '../../read-options.js';
import type { TableView } from '../table.js';
import { eventsOf, findColumn } from './chosen.js';
import { isEventName } from './header.js';

const STARTS =
  /^(creat(e|ed|ion)|start(ed)?|arriv(e|ed|al)|begin|add(ed)?|alloc(ate|ated|ation)?|launch(ed)?|open(ed)?)$/;
const ENDS =
  /^(delet(e|ed|ion)|end(ed)?|stop(ped)?|finish(ed)?|depart(ed|ure)?|leave|remov(e|ed|al)|free(d)?|dealloc(ate|ated|ation)?|releas(e|ed)|terminat(e|ed|ion)|destroy(ed)?|complet(e|ed|ion)|closed?|exit(ed)?|kill(ed)?)$/;

export interface EventColumn {
  readonly column: number;
  /** Undefined for a value that is neither a start nor an end. */
  isStart(cell: string): boolean | undefined;
}

function byWord(cell = ''): boolean | undefined {
  const word = cell.toLowerCase();
  if (STARTS.test(word)) return true;
  return ENDS.test(word) ? false : undefined;
}

/** The column that `--events` names, or else the one among `free` that has words for starts and ends. */
export function findEventColumn(
  { table: { header }, sample }: TableView,
  free: readonly number[],
  options: ReadOptions,
): EventColumn | undefined {
  const chosen = eventsOf(options);
  if (!chosen) {
    const worded = free.filter(
      (column) => isEventName(header[column]) && sample.some((cells) => byWord(cells[column])),
    );
    return worded.length === 1 ? { column: worded[0], isStart: byWord } : undefined;
  }
  const [name, given] = chosen;
  const values = given.map((value) => value.toLowerCase());
  return {
    column: findColumn(header, name),
    isStart(cell) {
      const word = cell.toLowerCase();
      // pandas writes 1 as 1.0 in a column with gaps.
      const position = values.indexOf(values.includes(word) ? word : word.replace(/^(\d+)\.0+$/, '$1'));
      return position < 0 ? undefined : position === 0;
    },
  };
}
