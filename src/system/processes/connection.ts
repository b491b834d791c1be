// The life of one supervised process, from its start to its first fault.
import type { Socket } from 'node:net';
import { setImmediate } from 'node:timers/promises';
import { isRecord } from '../../model/arrays.js';
import { messageOf, quote, RunError, type RunErrorCode } from '../../model/errors.js';
import { kill, takeCustody } from './custody.js';
import type { Child } from './launch.js';
import { LineSplitter, LostProcess, OUT_OF_MEMORY, type Message } from './messages.js';
import { MEMORY_POLL_MS, track, type Tracked } from './tracking.js';

/** How long the last output of an ended process may take to come in. */
const LAST_OUTPUT_MS = 200;
/** setTimeout takes anything longer as 1 ms. */
const LONGEST_TIMEOUT_MS = 2 ** 31 - 1;
const LOG_CHARACTERS = 20_000;

/** Exchanges JSON lines with a process. Any fault kills the process, and fails the task that is under way. */
export class Connection {
  private readonly streams: readonly Socket[];
  /** Missing if the process could not be started. */
  private readonly tracked?: Tracked;
  private readonly lines = new LineSplitter();
  /** It runs across tasks, so that memory which grows over many short ones is noticed too. */
  private readonly memoryPoll = setInterval(() => this.checkMemory(), MEMORY_POLL_MS);
  private isBusy = false;
  private receiver?: { resolve(reply: Message | Promise<never>): void; adviceIfSilent: string };
  /** Set by the first fault. It rejects with a LostProcess, once the last of standard error is in. */
  private failure?: Promise<never>;
  /** The end of what the process wrote to standard error in this task. */
  private log = '';

  constructor(private readonly child: Child) {
    const { subprocess, questions, replies, mark, memoryLimit } = child;
    if (subprocess.pid !== undefined) this.tracked = track({ pid: subprocess.pid, mark });
    // Our own scripts end by themselves when we do, but a user's endless loop would not.
    if (this.tracked && memoryLimit !== undefined) takeCustody(this.tracked);
    subprocess.on('error', ({ code, message }: NodeJS.ErrnoException) => {
      this.end(`it cannot be started: ${code === 'ENOENT' ? 'its interpreter is missing' : message}`);
    });
    subprocess.on('exit', (code, signal) => {
      const advice = code === 0 ? this.receiver?.adviceIfSilent : '';
      this.end(`the process ended with ${signal ?? `code ${code}`}${advice ?? ''}`);
    });
    const errors = subprocess.stderr!.setEncoding('utf8');
    errors.on('data', (piece: string) => {
      this.log = (this.log + piece).slice(-LOG_CHARACTERS);
    });
    replies.setEncoding('utf8').on('data', (piece: string) => this.read(piece));
    this.streams = [questions, replies, errors] as Socket[];
    // A broken stream shows as the end of the process, or as its silence.
    for (const stream of this.streams) stream.on('error', () => {});
    // An idle process must not keep ours alive. During a task, its timer does.
    for (const handle of [subprocess, this.memoryPoll, ...this.streams]) handle.unref();
  }

  get isOpen(): boolean {
    return this.failure === undefined;
  }

  send(message: object): void {
    if (this.isOpen) this.child.questions.write(`${JSON.stringify(message)}\n`);
  }

  /** Waits for the next line. The advice is added to the failure if the process ends well or times out without one. */
  receive(adviceIfSilent = ''): Promise<Message> {
    if (this.failure) return this.failure;
    return new Promise((resolve) => {
      this.receiver = { resolve, adviceIfSilent };
    });
  }

  ask(question: object): Promise<Message> {
    this.send(question);
    return this.receive();
  }

  /** Does a task within the limits. If it throws, the process is killed, since its state is unknown. */
  async supervise<T>(seconds: number, task: () => Promise<T>): Promise<T> {
    const timer = setTimeout(() => this.timeOut(seconds), Math.min(1000 * seconds, LONGEST_TIMEOUT_MS));
    this.log = '';
    this.isBusy = true;
    try {
      const result = await task();
      clearTimeout(timer);
      if (this.lines.unfinished.trim() !== '') this.refuse(this.lines.unfinished, 'no question was open');
      const stray = this.isOpen ? await this.tracked?.findLeftBehind?.() : undefined;
      if (stray !== undefined) this.end(`it left a child process behind: ${quote(stray)}`);
      // What it printed before its answer may still wait in the other pipe.
      if (this.isOpen) return setImmediate(result);
    } catch (error) {
      const namesItsCause = error instanceof RunError && error.code !== 'failed';
      this.end(messageOf(error), namesItsCause ? error.code : undefined);
    } finally {
      clearTimeout(timer);
      this.isBusy = false;
    }
    return this.failure!;
  }

  /** Kills the process. Only the first cause counts. */
  end(cause: string, code: RunErrorCode = 'process-ended'): void {
    if (this.failure) return;
    this.failure = this.close(new LostProcess(cause, { code }));
    // Between tasks, nobody waits for it.
    this.failure.catch(() => {});
    this.receiver?.resolve(this.failure);
  }

  private async close(cause: LostProcess): Promise<never> {
    clearInterval(this.memoryPoll);
    if (this.tracked) kill(this.tracked);
    await new Promise((resolve) => {
      const timer = setTimeout(resolve, LAST_OUTPUT_MS);
      this.child.subprocess.once('close', resolve).once('close', () => clearTimeout(timer));
    });
    for (const stream of this.streams) stream.destroy();
    throw this.child.explain(cause, this.log);
  }

  private timeOut(seconds: number): void {
    const { unfinished } = this.lines;
    const hint = unfinished === '' ? '' : `; its output ${quote(unfinished)} lacks a newline`;
    const advice = this.receiver?.adviceIfSilent ?? '';
    this.end(`timed out: no answer in ${seconds} s${hint}${advice}`, 'timed-out');
  }

  private checkMemory(): void {
    const limit = this.child.memoryLimit;
    if (!this.isBusy || limit === undefined) return;
    if (this.tracked?.usesMoreThan(1024 * limit)) this.end(OUT_OF_MEMORY, 'out-of-memory');
  }

  private read(piece: string): void {
    for (const line of this.lines.add(piece)) if (this.isOpen && line.trim() !== '') this.deliver(line);
    const { unfinished } = this.lines;
    if (unfinished.length > this.child.longestLine)
      this.refuse(unfinished.slice(0, 100), 'a line without end');
  }

  private deliver(line: string): void {
    let message: unknown;
    try {
      message = JSON.parse(line);
    } catch {
      // It is refused below.
    }
    if (!isRecord(message)) return this.refuse(line, 'not a JSON object');
    if (typeof message.error === 'string') return this.end(`it reports an error: ${message.error}`);
    if (!this.receiver) return this.refuse(line, 'no question was open');
    this.receiver.resolve(message);
    this.receiver = undefined;
  }

  private refuse(line: string, reason: string): void {
    this.end(`garbage on standard output: ${quote(line)} (${reason}); print to standard error`);
  }
}
