// Runs work in another process: a study's worker, a user's file in any language, or a user's program.
//
// launch.ts starts the process. connection.ts talks to it, and holds each task to its limits. tracking.ts measures
// and kills it, with what it has started. custody.ts sees to it that a user's code does not outlive this process.
import { Connection } from './connection.js';
import type { Child } from './launch.js';

/** Compiling and importing are no part of a task, so a start gets at least this long. */
const LEAST_START_SECONDS = 10;

interface Started<Greeting> {
  readonly connection: Connection;
  readonly greeting: Promise<Greeting>;
}

/**
 * Keeps one process alive, and gives it one task at a time. An endless loop, a crash or a lack of memory costs only
 * that task: it fails with a LostProcess, and the next task starts a new process.
 */
export class Supervisor<Greeting = void> {
  private started?: Started<Greeting>;
  private queue: Promise<unknown> = Promise.resolve();

  /** `greet` is the first exchange with each new process, in which it may say what it is. */
  constructor(
    private readonly launch: () => Child,
    private readonly greet: (connection: Connection) => Promise<Greeting>,
  ) {}

  /** Starts the process, unless it is running. `seconds` is the time limit of the tasks to come. */
  start(seconds: number): Started<Greeting> {
    if (!this.started?.connection.isOpen) {
      const connection = new Connection(this.launch());
      const startSeconds = Math.max(LEAST_START_SECONDS, seconds);
      const greeting = connection.supervise(startSeconds, () => this.greet(connection));
      this.started = { connection, greeting };
    }
    return this.started;
  }

  /** Does a task within `seconds`, once the earlier ones are done. */
  run<T>(seconds: number, task: (connection: Connection, greeting: Greeting) => Promise<T>): Promise<T> {
    const result = this.queue.then(async () => {
      const { connection, greeting } = this.start(seconds);
      const greeted = await greeting;
      return connection.supervise(seconds, () => task(connection, greeted));
    });
    this.queue = result.catch(() => {});
    return result;
  }

  /** Kills the process. A task that is under way fails with `reason`. */
  stop(reason: string): void {
    void this.started?.connection.end(reason);
  }
}
