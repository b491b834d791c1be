// What --help prints.
import { groupBy, largest } from '../model/arrays.js';
import { flagsOf, type Flag } from './command-line.js';
import type { CliCommand, Menu } from './command.js';

const WIDEST = 110;
/** After a longer term, its meaning starts on the next line. */
const WIDEST_TERM = 30;

type Definition = readonly [term: string, meaning?: string];

function wrap(text: string, width: number): string[] {
  return text.match(new RegExp(`\\S.{0,${width - 1}}(?= |$)|\\S+`, 'g')) ?? [];
}

function section(heading: string, definitions: readonly Definition[], columns: number): string[] {
  if (definitions.length === 0) return [];
  const termLengths = definitions.map(([term]) => term.length).filter((length) => length <= WIDEST_TERM);
  const termWidth = largest(termLengths, 2);
  const indent = ' '.repeat(termWidth + 4);
  const lines = ['', `${heading}:`];
  for (const [term, meaning = ''] of definitions) {
    const wrapped = wrap(meaning, Math.max(20, columns - indent.length));
    const beside = term.length <= termWidth ? (wrapped.shift() ?? '') : '';
    lines.push(`  ${term.padEnd(termWidth)}  ${beside}`.trimEnd(), ...wrapped.map((line) => indent + line));
  }
  return lines;
}

function defineFlag({ flag, option }: Flag): Definition {
  const term = option.placeholder ? `--${flag} ${option.placeholder}` : `--${flag}`;
  if (option.isRequired) return [term, `${option.help} [required]`];
  return [term, option.default === undefined ? option.help : `${option.help} [default: ${option.default}]`];
}

/** `path` is the program's name and the words that lead to the command. */
export function helpOn(
  command: CliCommand | Menu,
  path: readonly string[],
  summary: string,
  terminalColumns?: number,
): string {
  const columns = Math.min(WIDEST, terminalColumns || WIDEST);
  const sections: [heading: string, definitions: readonly Definition[]][] = [];
  let operands = ['<command>'];
  if ('entries' in command) {
    sections.push(['Commands', command.entries.map((entry) => [entry.name, entry.summary])]);
  } else {
    const positionals = Object.entries(command.positionals ?? {});
    operands = positionals.map(([name, { isList }]) => (isList ? `<${name}..>` : `<${name}>`));
    sections.push(['Arguments', positionals.map(([, { help }], index) => [operands[index], help])]);
    const groups = groupBy(flagsOf(command.options), ({ option }) => option.group ?? 'Options');
    for (const [heading, flags] of groups) sections.push([heading, flags.map(defineFlag)]);
  }
  const { examples = [] } = command;
  sections.push(['Examples', examples.map(([line, purpose]) => [`${path[0]} ${line}`, purpose])]);

  const lines = sections.flatMap(([heading, definitions]) => section(heading, definitions, columns));
  if ('entries' in command) lines.push('\nEvery command has --help, and --version shows the release.');
  return [[...path, ...operands].join(' '), '', summary, ...lines].join('\n');
}
