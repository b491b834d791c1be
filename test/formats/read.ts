import { parseInstance } from '../../src/formats/read-instance.js';

/** An instance with its requests as [start, end, weight], and all that was said about it. */
export async function read(content, options) {
  const notes = [];
  const instance = await parseInstance(content, {
    ...options,
    onNote: (note, level = 'note') => notes.push(`${level}: ${note}`),
  });
  const triples = instance.requests.map(({ start, end, weight, weights }) => [start, end, weights ?? weight]);
  const times = triples.map(([start, end]) => [start, end]);
  const warnings = notes.filter((note) => note.startsWith('warning'));
  return { instance, triples, times, notes: notes.join('\n'), warnings: warnings.join('\n') };
}

/** The same with room for ten on a server, unless the options give the capacity. */
export const readTable = (content, options = {}) =>
  read(content, options.capacity ? options : { k: 10, ...options });

/** The message with which a table is refused. */
export const refusalOf = (content, options) =>
  readTable(content, options).then(
    () => 'not refused',
    (error) => error.message,
  );

/** Seconds since 1970 of a time in June 2026. */
export const june = (day, hour = 0, minute = 0) => Date.UTC(2026, 5, day, hour, minute) / 1000;
