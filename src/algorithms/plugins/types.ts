import type { Params } from '../../heuristics/heuristic.js';
import type { Assignment, Instance, Problem } from '../../model/instance.js';
import type { Random } from '../../model/random.js';
import type { RequestView } from './request-view.js';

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

export interface PluginContext<P extends object = Params> {
  readonly problem: Problem;
  readonly k?: Instance['k'];
  readonly h?: Instance['h'];
  /** The parameters that were given, over the declared defaults. */
  readonly params: P;
  /** Seeded for this run, as Math.random also is. */
  readonly random: Random;
  /** The run's seed modulo 2^32, which any library's generator takes. */
  readonly seed: number;
}

interface Declarations<P extends object> {
  /** What results call a rule that is handed to the library. A file goes by its path. */
  readonly name?: string;
  /** Its parameters with their defaults. Where they are given, no other parameter is accepted. */
  readonly params?: P;
  /** The problems that it takes. The default is all four. */
  readonly problems?: readonly Problem[];
  /** A claimed bound on its colors, such as "2*opt + 1". */
  readonly bound?: string;
}

export interface OnlineRule<P extends object = Params> extends Declarations<P> {
  /** Returns one of the servers (or its color), or undefined to open a new one. */
  choose(
    request: RequestView,
    servers: readonly ServerView[],
    context: PluginContext<P>,
  ): ServerView | number | undefined | null;
}

export interface OfflineContext<P extends object = Params> extends PluginContext<P> {
  /** The instance's requests with float numbers. */
  readonly requests: readonly RequestView[];
  /** Whether the requests at these indices can share one server. */
  fitTogether(indices: readonly number[]): boolean;
}

export interface OfflineAlgorithm<P extends object = Params> extends Declarations<P> {
  /** Returns a color, counted from 1, for each request. */
  color(instance: Instance, context: OfflineContext<P>): Assignment | Promise<Assignment>;
}

/** For a schedule on given servers. */
export interface PriorityRule<P extends object = Params> extends Declarations<P> {
  /** Of the waiting requests, the one with the lowest number is tried first. Ties go by arrival. */
  priority(request: RequestView, context: PluginContext<P>): number;
}

/** A program that speaks the protocol of docs/protocol.md. */
export interface Command {
  /** The executable and its arguments. No shell reads them. */
  readonly command: readonly string[];
  /** Its working directory, against which a relative executable resolves. The default is the current one. */
  readonly folder?: string;
}

export interface InstanceGenerator<Options extends object = Record<string, unknown>> {
  /** Its options with their defaults. Where they are given, no other option is accepted. */
  readonly defaults?: Options;
  generate(options: Options, random: Random): Instance | Promise<Instance>;
}
