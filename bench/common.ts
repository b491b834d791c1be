import { print } from '../src/cli/output.js';
import { numberOption, withDefault, type Option } from '../src/model/options.js';
import { toTerminal, type Table } from '../src/report/table.js';

export function countOption(help: string, usual: number): Option<number> & { default: number } {
  return withDefault(numberOption(help, { least: 1, whole: true }), usual);
}

export function printTables(tables: readonly Table[]): void {
  print(tables.map(toTerminal).join('\n'));
}
