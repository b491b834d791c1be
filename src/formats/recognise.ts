// Tells from a file's content whether it is a workbook, JSON or other text. Each reader is loaded only for its own files.
import type { Draft, ReadContext } from './draft.js';
import { warnOfIdleFlags } from './flags.js';
import { isJsonLines } from './json/json.js';
import { draftOfJson } from './json/read-json.js';
import { refuseForeignFile } from './text/foreign-files.js';
import { decode, isComment, linesOf } from './text/text.js';

const JSON_START = /^(\{|\[\s*($|[[{\]])|\/\*)/;

const isZip = (bytes: Uint8Array): boolean => bytes[0] === 0x50 && bytes[1] === 0x4b && bytes[2] === 3;

function firstLineOf(text: string): string {
  for (const { content } of linesOf(text)) if (!isComment(content)) return content;
  return '';
}

/** A draft of each instance in a file. */
export async function draftsOf(bytes: Uint8Array, context: ReadContext): Promise<Draft[]> {
  const { options, note } = context;
  const layouts = () => import('./layouts/layouts.js');
  refuseForeignFile(bytes);
  if (isZip(bytes)) {
    warnOfIdleFlags({ encoding: options.encoding }, 'a workbook has its own', note);
    const { workbookTable } = await import('./workbook/workbook.js');
    return (await layouts()).draftsOfTable(workbookTable(bytes, context), context);
  }
  warnOfIdleFlags({ sheet: options.sheet }, 'this file is no workbook', note);
  const text = decode(bytes, note, options.encoding);
  const firstLine = firstLineOf(text);
  if (!JSON_START.test(firstLine)) return (await layouts()).draftsOfText(text, firstLine, context);

  // The parser knows comments only by //.
  const json = text.replace(/^(\s*#.*\n)+/, (comments) => comments.replaceAll('#', '//'));
  const holdsRecords = firstLine.startsWith('[') || isJsonLines(json);
  if (!holdsRecords) return [await draftOfJson(json, context)];
  const { recordsTable } = await import('./json/records.js');
  return (await layouts()).draftsOfTable(recordsTable(json, context), context);
}
