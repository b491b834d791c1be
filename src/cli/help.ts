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
  const termWidth = largest(
    definitions.map(([term]) => term.length).filter((length) => length <= WIDEST_TERM),
    2,
  );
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
  terminalColumns = WIDEST,
): string {
  const columns = Math.min(WIDEST, terminalColumns || WIDEST);
  const examples = (command.examples ?? []).map(([line, purpose]): Definition => [
    `${path[0]} ${line}`,
    purpose,
  ]);
  if ('entries' in command) {
    const entries = command.entries.map((entry): Definition => [entry.name, entry.summary]);
    return [
      `${path.join(' ')} <command>\n\n${summary}`,
      ...section('Commands', entries, columns),
      ...section('Examples', examples, columns),
      '\nEvery command has --help, and --version shows the release.',
    ].join('\n');
  }
  const positionals = Object.entries(command.positionals ?? {}).map(
    ([name, { help, isList }]): Definition => [isList ? `<${name}..>` : `<${name}>`, help],
  );
  const groups = groupBy(flagsOf(command.options), ({ option }) => option.group ?? 'Options');
  return [
    `${[...path, ...positionals.map(([term]) => term)].join(' ')}\n\n${summary}`,
    ...section('Arguments', positionals, columns),
    ...[...groups].flatMap(([heading, flags]) => section(heading, flags.map(defineFlag), columns)),
    ...section('Examples', examples, columns),
  ].join('\n');
}
