// Files that cannot be read, each refused by its name and with what to do.
import { InputError } from '../../model/errors.js';

const UNPACK = 'unpack it first';
const EXPORT = 'save its table as CSV';

/** What people download that is no instance file, by its first bytes. */
const KINDS: readonly (readonly [RegExp, string])[] = [
  [
    /^SQLite format 3\0/,
    'an SQLite database; export a table with: sqlite3 -header -csv FILE "select * from TABLE"',
  ],
  [/^\xd0\xcf/, 'an old or locked Excel file; save it as .xlsx or CSV'],
  [/^PAR1[^ -~]/, `a Parquet file; ${EXPORT}`],
  [/^ARROW1\0/, `an Arrow or Feather file; ${EXPORT}`],
  [/^\x89HDF/, `an HDF5 file; ${EXPORT}`],
  [/^(RD[XA]\d\n|X\n\0\0\0)/, `an R data file; ${EXPORT}`],
  [/^%PDF-/, 'a PDF document'],
  [/^BZh\d1AY/, `packed with bzip2; ${UNPACK}`],
  [/^\xfd7zXZ/, `packed with xz; ${UNPACK}`],
  [/^\(\xb5\/\xfd/, `packed with zstd; ${UNPACK}`],
  [/^7z\xbc\xaf/, `a 7-Zip archive; ${UNPACK}`],
  [/^[^]{257}ustar[\0 ]/, `a tar archive; ${UNPACK}`],
  [/^version https:\/\/git-lfs/, 'a Git LFS pointer, not the file itself; run "git lfs pull"'],
  [/^\s*<(!doctype html|html)/i, 'a web page; download the raw file'],
];

export function refuseForeignFile(bytes: Uint8Array): void {
  const start = Buffer.from(bytes.subarray(0, 300)).toString('latin1');
  const kind = KINDS.find(([pattern]) => pattern.test(start));
  if (kind) throw new InputError(`this is ${kind[1]}`);
}
