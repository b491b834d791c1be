// The life of one supervised process, from its start to its first fault.
import type { Socket } from 'node:net';
import { setImmediate } from 'node:timers/promises';
import { isRecord } from '../../model/arrays.js';
import { messageOf, quote, RunError, type RunErrorCode } from '../../model/errors.js';
import type { Child } from './launch.js';
import { LineSplitter, LostProcess, OUT_OF_MEMORY, type Message } from './messages.js';
import { MEMORY_POLL_MS } from './tracking.js';

/** How long the last output of an ended process may take to come in. */
const LAST_OUTPUT_MS = 200;
/** setTimeout takes anything longer as 1 ms. */
const LONGEST_TIMEOUT_MS = 2 ** 31 - 1;
const LONGEST_LINE = 2 ** 28;
const LOG_CHARACTERS = 20_000;

interface Receiver {
  readonly adviceIfSilent: string;
  resolve(message: Message): void;
  reject(error: Error): void;
}

function parseMessage(line: string): Message | undefined {
  try {
    const value: unknown = JSON.parse(line);
    return isRecord(value) ? (value as Message) : undefined;
  } catch {
    return undefined;
  }
}

/** Exchanges JSON lines with a process. Any fault kills the process, and fails the task that is under way. */
export class Connection {
  private readonly streams: readonly Socket[];
  private readonly lines = new LineSplitter();
  /** It runs across tasks, so that memory which grows over many short ones is noticed too. */
  private readonly memoryPoll = setInterval(() => this.checkMemory(), MEMORY_POLL_MS);
  private isBusy = false;
  private receiver?: Receiver;
  private failure?: Promise<LostProcess>;
  /** The end of what the process wrote to standard error in this task. */
  private log = '';

  constructor(private readonly child: Child) {
    const { subprocess, questions, replies } = child;
    const errors = subprocess.stderr as Socket;
    this.streams = [questions, replies, errors];
    subprocess.on('error', ({ code, message }: NodeJS.ErrnoException) => {
      void this.end(`it cannot be started: ${code === 'ENOENT' ? 'its interpreter is missing' : message}`);
    });
    subprocess.on('exit', (code, signal) => {
      const advice = code === 0 ? this.adviceIfSilent : '';
      void this.end(`the process ended with ${signal ?? `code ${code}`}${advice}`);
    });
    // A broken stream shows as the end of the process, or as its silence.
    for (const stream of this.streams) stream.on('error', () => {});
    replies.setEncoding('utf8').on('data', (piece: string) => this.read(piece));
    errors.setEncoding('utf8').on('data', (piece: string) => {
      this.log = (this.log + piece).slice(-LOG_CHARACTERS);
    });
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
    return new Promise((resolve, reject) => {
      if (this.failure) void this.failure.then(reject);
      else this.receiver = { adviceIfSilent, resolve, reject };
    });
  }

  ask(question: object): Promise<Message> {
    this.send(question);
    return this.receive();
  }

  /** Does a task within the limits. If it throws, the process is killed, since its state is unknown. */
  async supervise<T>(seconds: number, task: () => Promise<T>): Promise<T> {
    this.log = '';
    try {
      const result = await this.withinLimits(seconds, task);
      await this.checkNothingIsLeft();
      if (this.failure) throw await this.failure;
      // What it printed before its answer may still wait in the other pipe.
      await setImmediate();
      return result;
    } catch (error) {
      const namesItsCause = error instanceof RunError && error.code !== 'failed';
      throw await this.end(messageOf(error), namesItsCause ? error.code : undefined);
    }
  }

  /** Kills the process. Resolves to the failure of the first call, once the last of standard error is in. */
  end(cause: string, code: RunErrorCode = 'process-ended'): Promise<LostProcess> {
    this.failure ??= this.close(new LostProcess(cause, { code }));
    return this.failure;
  }

  private async close(cause: LostProcess): Promise<LostProcess> {
    clearInterval(this.memoryPoll);
    this.child.tracked?.kill();
    let timer: NodeJS.Timeout | undefined;
    await new Promise((resolve) => {
      this.child.subprocess.once('close', resolve);
      timer = setTimeout(resolve, LAST_OUTPUT_MS);
    });
    clearTimeout(timer);
    for (const stream of this.streams) stream.destroy();
    const failure = this.child.explain(cause, this.log);
    this.receiver?.reject(failure);
    return failure;
  }

  private async withinLimits<T>(seconds: number, task: () => Promise<T>): Promise<T> {
    const timer = setTimeout(() => this.timeOut(seconds), Math.min(1000 * seconds, LONGEST_TIMEOUT_MS));
    this.isBusy = true;
    try {
      return await task();
    } finally {
      clearTimeout(timer);
      this.isBusy = false;
    }
  }

  private timeOut(seconds: number): void {
    const { unfinished } = this.lines;
    const hint = unfinished === '' ? '' : `; its output ${quote(unfinished)} lacks a newline`;
    void this.end(`timed out: no answer in ${seconds} s${hint}${this.adviceIfSilent}`, 'timed-out');
  }

  private checkMemory(): void {
    const { tracked, memoryLimit } = this.child;
    if (!this.isBusy || memoryLimit === undefined) return;
    if (tracked?.usesMoreThan(memoryLimit)) void this.end(OUT_OF_MEMORY, 'out-of-memory');
  }

  private async checkNothingIsLeft(): Promise<void> {
    if (this.lines.unfinished.trim() !== '') this.refuse(this.lines.unfinished, 'no question was open');
    if (!this.isOpen) return;
    const command = await this.child.tracked?.findLeftBehind?.();
    if (command !== undefined) void this.end(`it left a child process behind: ${quote(command)}`);
  }

  private get adviceIfSilent(): string {
    return this.receiver?.adviceIfSilent ?? '';
  }

  private read(piece: string): void {
    for (const line of this.lines.add(piece)) {
      if (this.isOpen && line.trim() !== '') this.deliver(line);
    }
    const { unfinished } = this.lines;
    if (unfinished.length > LONGEST_LINE) this.refuse(unfinished.slice(0, 100), 'a line without end');
  }

  private deliver(line: string): void {
    const message = parseMessage(line);
    if (!message) return this.refuse(line, 'not a JSON object');
    if (typeof message.error === 'string') return void this.end(`it reports an error: ${message.error}`);
    if (!this.receiver) return this.refuse(line, 'no question was open');
    this.receiver.resolve(message);
    this.receiver = undefined;
  }

  private refuse(line: string, reason: string): void {
    void this.end(`garbage on standard output: ${quote(line)} (${reason}); print to standard error`);
  }
}
