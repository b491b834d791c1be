// What a command declares. Its flags, its help and the type of its arguments all follow from that.
import type { OptionTable, SettingsOf } from '../model/options.js';

/** The words of a command line that are no flags. `isList` is set on the last if it takes all remaining words. */
type Positionals = Readonly<Record<string, { readonly help: string; readonly isList?: true }>>;
type WordsOf<Named> = {
  readonly [Name in keyof Named]: Named[Name] extends { isList: true } ? string[] : string;
};

export interface CliCommand<Named = Positionals, Table = OptionTable> {
  readonly positionals?: Named;
  readonly options?: Table;
  /** Each is the words after the program's name, and what they do. */
  readonly examples?: readonly (readonly [line: string, purpose?: string])[];
  /** Set if flags that it does not declare go to `run`, by their names in camel case. */
  readonly takesAnyFlag?: true;
  run(args: WordsOf<Named> & SettingsOf<Table>, otherFlags: Record<string, unknown>): void | Promise<void>;
}

/** A line of a menu. What it names is loaded only once it is chosen. */
interface MenuEntry {
  readonly name: string;
  readonly summary: string;
  load(): Promise<{ readonly command: CliCommand | Menu }>;
}

/** The program itself, or a command whose next word chooses among several. */
export interface Menu extends Pick<CliCommand, 'examples'> {
  readonly entries: readonly MenuEntry[];
  /** The entry for a word that names none of those. */
  otherwise?(word: string): MenuEntry;
}

export function defineCommand<const Named extends Positionals, Table extends OptionTable>(
  command: CliCommand<Named, Table>,
): CliCommand {
  return command as unknown as CliCommand;
}
