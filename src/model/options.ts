// An option is declared once. Its declaration gives the library's type and check, and the command's flag and help.
import { InputError, quote, requireKnownKeys, unknownName } from './errors.js';

export type Warn = (message: string) => void;

export interface Option<Value> {
  /** Its line in a command's help. An option without one has no flag. */
  readonly help?: string;
  /** The name of its flag, where that is not its own name in kebab case. */
  readonly flag?: string;
  /** The heading that its flag stands under in the help. */
  readonly group?: string;
  /** Stands for its value in the help. A switch takes none. */
  readonly placeholder?: string;
  readonly default?: Value;
  readonly isRequired?: true;
  /** Throws if a program may not pass this value. It may return one to use instead, such as 5 for "5". */
  check?(value: unknown, name: string): Value | void;
  /** Its value, from the text after each use of its flag. */
  parse?(texts: readonly string[], flag: string, warn: Warn): Value;
}

export type OptionTable = Readonly<Record<string, Option<unknown>>>;

type ValueOf<Declared> = Declared extends Option<infer Value> ? Value : never;
type KeysWith<Table, Mark> = { [Key in keyof Table]: Table[Key] extends Mark ? Key : never }[keyof Table];
type Values<Table> = { readonly [Key in keyof Table]: ValueOf<Table[Key]> };
type WithOnly<Table, Sure extends keyof Table> = Pick<Values<Table>, Sure> &
  Partial<Omit<Values<Table>, Sure>>;

/** What a caller passes. */
export type OptionsOf<Table> = WithOnly<Table, KeysWith<Table, { isRequired: true }>>;

/** The same once the defaults are filled in. */
export type SettingsOf<Table> = WithOnly<Table, KeysWith<Table, { isRequired: true } | { default: unknown }>>;

export function withDefault<Value>(
  option: Option<Value>,
  value: NoInfer<Value>,
): Option<Value> & { default: Value } {
  return { ...option, default: value };
}

export function required<Value>(option: Option<Value>): Option<Value> & { isRequired: true } {
  return { ...option, isRequired: true };
}

export function inGroup<Table extends OptionTable>(group: string, table: Table): Table {
  const grouped = Object.entries(table).map(([name, option]) => [name, { ...option, group }]);
  return Object.fromEntries(grouped) as Table;
}

/** An option with no flag, such as a callback. */
export function libraryOption<Value>(): Option<Value> {
  return {};
}

/** For an option that the releases took unchecked, so that programs may pass whatever works. */
export function uncheckedInLibrary<Declared extends Option<unknown>>(option: Declared): Declared {
  return { ...option, check: undefined };
}

/** For an option that the releases took as not given when it was false or empty. */
export function unsetIfFalsy<Value>(option: Option<Value>): Option<Value> {
  return { ...option, check: (value, name) => (value ? option.check?.(value, name) : undefined) };
}

export function checkThat<Value>(
  isAllowed: (value: unknown) => boolean,
  allowed: string,
): Option<Value>['check'] {
  return (value, name) => {
    if (!isAllowed(value)) throw new InputError(`${name} must be ${allowed}, not ${quote(value)}`);
    return value as Value;
  };
}

export function switchOption(help: string): Option<boolean> {
  const check = checkThat<boolean>((value) => typeof value === 'boolean', 'true or false');
  return { help, check, parse: (texts) => texts.at(-1) === 'true' };
}

/** A flag that is given twice has its last value. */
export function textOption(placeholder: string, help: string): Option<string> {
  const check = checkThat<string>((value) => typeof value === 'string', 'a string');
  return { help, placeholder, check, parse: (texts) => texts.at(-1)! };
}

export function listOption(placeholder: string, help: string, flag?: string): Option<readonly string[]> {
  const check = checkThat<string[]>(Array.isArray, 'a list');
  return { help: `${help}; repeatable`, flag, placeholder, check, parse: (texts) => texts };
}

/** An option whose flag's text is held to the same check as a program's value. */
function checkedOption<Value>(
  placeholder: string,
  help: string,
  check: (value: unknown, name: string) => Value,
): Option<Value> {
  return { help, placeholder, check, parse: (texts, flag) => check(texts.at(-1), flag) };
}

export function choiceOption<const Choice extends string>(
  choices: readonly Choice[],
  help: string,
): Option<Choice> {
  return checkedOption('NAME', `${help} (${choices.join(', ')})`, (value, name) => {
    if (choices.includes(value as Choice)) return value as Choice;
    throw new InputError(`${name}: ${unknownName('value', String(value), choices)}`);
  });
}

export function numberOption(
  help: string,
  { least = 0, most = Infinity, whole = false } = {},
): Option<number> {
  const allowed = `a ${whole ? 'whole ' : ''}number from ${least}${most < Infinity ? ` to ${most}` : ''}`;
  return checkedOption('N', help, (value, name) => {
    const number = typeof value === 'string' && value.trim() !== '' ? Number(value) : value;
    const isInRange = typeof number === 'number' && number >= least && number <= most;
    if (isInRange && (!whole || Number.isSafeInteger(number))) return number;
    throw new InputError(`${name} must be ${allowed}, not ${quote(value)}`);
  });
}

/** Checks what a program passed, and fills in the defaults. */
export function settingsFrom<Table extends OptionTable>(
  table: Table,
  options: OptionsOf<Table>,
): SettingsOf<Table> {
  requireKnownKeys('option', options, Object.keys(table));
  const settings: Record<string, unknown> = {};
  for (const [name, option] of Object.entries(table)) {
    const value = (options as Record<string, unknown>)[name] ?? option.default;
    if (value === undefined && option.isRequired) throw new InputError(`the option ${name} is missing`);
    if (value !== undefined) settings[name] = option.check?.(value, name) ?? value;
  }
  return settings as SettingsOf<Table>;
}
