// What the cells mean in a table that Slurm wrote. The table reader gets these conventions, and knows no layout by name.
import { integer } from '../../../model/rational.js';
import type { ReadContext } from '../../draft.js';
import { simplify } from '../../tables/columns/header.js';
import { splitSuffix } from '../../tables/resources/quantities.js';
import type { InputTable } from '../../tables/table.js';
import { isSacctField, withoutSteps } from './sacct.js';
import { withSuspendedTime } from './suspended.js';
import { withTresColumns } from './tres.js';

const MEGABYTE = integer(2 ** 20);

/** A single column can show that it is Slurm's, by its name or by an n or a c after its sizes. */
export function withSlurmSizes(table: InputTable, isSlurm: boolean): InputTable {
  return {
    ...table,
    sizesOf(column, examples) {
      const name = table.header[column];
      const showsSlurm = simplify(name) === 'reqmem' || examples.some((cell) => splitSuffix(cell).per);
      if (!isSlurm && !showsSlurm) return {};
      return {
        bareSuffixIsBinary: true,
        plainHasUnit: isSacctField(name) || table.remarks?.has(column),
        plainFactor: name === 'ReqMem' ? MEGABYTE : undefined,
        // Old Slurm writes no memory as 0n or 0c.
        zero: /^0[nc?]$/,
      };
    },
  };
}

/** A table that shows no sign of Slurm keeps the usual meaning of its cells. */
export function withSlurmConventions(given: InputTable, context: ReadContext): InputTable {
  const { jobs, isFromSlurm } = withoutSteps(given, context);
  const withResources = withTresColumns(jobs, context);
  const isSlurm = isFromSlurm || withResources !== undefined;
  const table = withSuspendedTime(withResources ?? jobs, isSlurm, context.options);
  return withSlurmSizes({ ...table, hasMinutesFirst: isSlurm, hasUnixTimes: isSlurm }, isSlurm);
}
