// Amounts with a suffix, as Kubernetes and Slurm write them.
import { integer, type Rational } from '../../../model/rational.js';

const QUANTITY = /^(.*?[\d.])\s?(?:([num])|([kKMGTPE])(i?)(B?)([nc]?))$/;
const LONGEST = 100;
const PER: Record<string, SuffixedAmount['per']> = { n: 'node', c: 'processor' };
const FRACTIONS: Record<string, bigint> = { m: 10n ** 3n, u: 10n ** 6n, n: 10n ** 9n };

export interface SuffixedAmount {
  readonly digits: string;
  /** What the suffix multiplies by. */
  readonly factor: Rational;
  /** 500m is a fraction, 4Gi is binary and 4G is decimal. */
  readonly suffix?: 'fraction' | 'binary' | 'decimal';
  /** 4Gn is for each node, and 4Gc for each processor. */
  readonly per?: keyof typeof COUNT_COLUMNS;
}

/** The columns that may say how many of each a job has. */
export const COUNT_COLUMNS = {
  node: ['NNodes', 'AllocNodes', 'ReqNodes'],
  processor: ['NCPUS', 'AllocCPUS', 'ReqCPUS'],
};

/** A bare G is 10^9 to Kubernetes and 2^30 to Slurm. Kubernetes has no bare K, and no n or c after a suffix. */
export function splitSuffix(text: string, bareIsBinary = false): SuffixedAmount {
  const match = text.length < LONGEST ? QUANTITY.exec(text) : null;
  if (!match) return { digits: text, factor: integer(1) };
  const [, digits, small, prefix, letterI, letterB, per] = match;
  if (small) return { digits, factor: { num: 1n, den: FRACTIONS[small] }, suffix: 'fraction' };
  const isBinary = bareIsBinary || letterI !== '' || per !== '' || (prefix === 'K' && letterB === '');
  const power = 1 + 'KMGTPE'.indexOf(prefix.toUpperCase());
  return {
    digits,
    factor: integer((isBinary ? 1024n : 1000n) ** BigInt(power)),
    suffix: isBinary ? 'binary' : 'decimal',
    per: PER[per],
  };
}
