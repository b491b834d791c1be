import { count } from './errors.js';

/** Why a lower bound holds. `requests` are positions in the instance, counted from 1, all active at one instant. */
export type Evidence = Certificate | Testimony;

/** Evidence that `checkCertificate` verifies in exact arithmetic. */
export type Certificate =
  /** The requests together hold more of `resource` than `bound - 1` servers have. */
  | {
      readonly kind: 'load';
      readonly bound: number;
      readonly requests: readonly number[];
      readonly resource: string;
    }
  /** No two of the requests fit one server. */
  | { readonly kind: 'conflict'; readonly bound: number; readonly requests: readonly number[] }
  /** No server holds requests worth more than `perServer`, and all are worth more than `bound - 1` times that. */
  | {
      readonly kind: 'pattern-lp';
      readonly bound: number;
      readonly requests: readonly number[];
      readonly prices: readonly number[];
      readonly perServer: number;
    };

/** A bound that rests on a finished search of ours, or on the word of an ILP back end. It has no certificate. */
export interface Testimony {
  readonly kind: 'exhausted-search' | 'backend';
  readonly bound: number;
  /** The search or the back end. */
  readonly by: string;
}

export function isCertificate(evidence: Evidence): evidence is Certificate {
  return evidence.kind !== 'exhausted-search' && evidence.kind !== 'backend';
}

export function describeEvidence(evidence: Evidence): string {
  if (!isCertificate(evidence)) {
    const source =
      evidence.kind === 'backend'
        ? `the word of the ${evidence.by} back end`
        : `exhausted search (${evidence.by})`;
    return `${source}, with no certificate`;
  }
  return `a ${evidence.kind} certificate on ${count(evidence.requests.length, 'request')}`;
}
