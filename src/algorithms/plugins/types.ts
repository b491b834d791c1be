import type { Assignment, Instance, Problem } from '../../model/instance.js';
import type { Random } from '../../model/random.js';

/** A request as a user's code sees it. Numbers are the nearest floats; `fits` is always exact. */
export interface RequestView {
  readonly id?: string | number;
  readonly start: number;
  readonly end: number;
  readonly category?: string;
  /** 1 in Problem 1, and the sum of `weights` in Problem 6. */
  readonly weight: number;
  readonly weights?: readonly number[];
  readonly genderWeight?: number;
}

/** A server in use, at the moment when a request arrives. */
export interface ServerView {
  /** Counted from 1, in order of first use. */
  readonly color: number;
  /** Whether the arriving request fits. */
  readonly fits: boolean;
  /** How full it is, from 0 to 1; in Problem 6, the mean over the dimensions. */
  readonly load: number;
  readonly active: readonly RequestView[];
}

export interface PluginContext {
  readonly problem: Problem;
  readonly k?: Instance['k'];
  readonly h?: Instance['h'];
  /** Seeded for this run, as Math.random also is. */
  readonly random: Random;
}

interface Declarations {
  /** The problems that it takes. The default is all four. */
  readonly problems?: readonly Problem[];
  /** A claimed bound on its colors, such as "2*opt + 1". */
  readonly bound?: string;
}

export interface OnlineRule extends Declarations {
  /** Returns one of the servers (or its color), or undefined to open a new one. */
  choose(
    request: RequestView,
    servers: readonly ServerView[],
    context: PluginContext,
  ): ServerView | number | undefined | null;
}

export interface OfflineContext extends PluginContext {
  /** The instance's requests with float numbers. */
  readonly requests: readonly RequestView[];
  /** Whether the requests at these indices can share one server. */
  fitTogether(indices: readonly number[]): boolean;
}

export interface OfflineAlgorithm extends Declarations {
  /** Returns a color, counted from 1, for each request. */
  color(instance: Instance, context: OfflineContext): Assignment | Promise<Assignment>;
}

export interface InstanceGenerator<Options extends object = Record<string, unknown>> {
  /** Its options with their defaults. Where they are given, no other option is accepted. */
  readonly defaults?: Options;
  generate(options: Options, random: Random): Instance | Promise<Instance>;
}
