import { sum } from '../model/arrays.js';
import { count } from '../model/errors.js';
import { note } from './output.js';

/** Of notes that differ only in their file and their numbers, so many are shown. */
const MOST_OF_A_KIND = 3;

/** Collects the notes on many files, so that a folder of a thousand does not bury its one warning. */
export function noteDigest(): { add(message: string, level?: 'warning'): void; flush(): void } {
  const said = new Set<string>();
  const kinds = new Map<string, number>();
  return {
    add(message, level) {
      if (said.has(message)) return;
      said.add(message);
      const kind = message.slice(message.indexOf(': ') + 2).replace(/\d+/g, '');
      const seen = (kinds.get(kind) ?? 0) + 1;
      kinds.set(kind, seen);
      if (seen <= MOST_OF_A_KIND) note(message, level);
    },
    flush() {
      const hidden = sum([...kinds.values()].map((seen) => Math.max(0, seen - MOST_OF_A_KIND)));
      if (hidden > 0) note(`${count(hidden, 'more note')} of the same kinds, on other files`);
      kinds.clear();
    },
  };
}
