// Runs work in another process: a study's worker, a user's file in any language, or a user's program.
//
// launch.ts starts the process. connection.ts talks to it, and holds each task to its limits. tracking.ts measures
// and kills it, with what it has started. custody.ts sees to it that a user's code does not outlive this process.
import { Connection } from './connection.js';
import type { Child } from './launch.js';

/** Compiling and importing are no part of a task, so a start gets at least this long. */
const LEAST_START_SECONDS = 10;

/**
 * Keeps one process alive, and gives it one task at a time. An endless loop, a crash or a lack of memory costs only
 * that task: it fails with a LostProcess, and the next task starts a new process.
 */
export class Supervisor<Greeting = void> {
  private connection?: Connection;
  private greeting!: Promise<Greeting>;
  private queue: Promise<unknown> = Promise.resolve();

  /** `greet` is the first exchange with each new process, in which it may say what it is. */
  constructor(
    private readonly launch: () => Child,
    private readonly greet: (connection: Connection) => Promise<Greeting>,
  ) {}

  /** Starts the process, unless it is running. `seconds` is the time limit of the tasks to come. */
  start(seconds: number): Promise<Greeting> {
    if (this.connection?.isOpen) return this.greeting;
    const connection = new Connection(this.launch());
    this.connection = connection;
    this.greeting = connection.supervise(Math.max(LEAST_START_SECONDS, seconds), () =>
      this.greet(connection),
    );
    return this.greeting;
  }

  /** Does a task within `seconds`, once the earlier ones are done. */
  run<T>(seconds: number, task: (connection: Connection, greeting: Greeting) => Promise<T>): Promise<T> {
    const result = this.queue.then(async () => {
      const greeting = await this.start(seconds);
      const connection = this.connection!;
      return connection.supervise(seconds, () => task(connection, greeting));
    });
    this.queue = result.catch(() => {});
    return result;
  }

  /** Kills the process. A task that is under way fails with `reason`. */
  stop(reason: string): void {
    this.connection?.end(reason);
  }
}
