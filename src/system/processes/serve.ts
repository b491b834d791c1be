// The other end of a Supervisor, for a script that `launchScript` has started.
import { Socket } from 'node:net';
import { failureReply, LineSplitter, QUESTIONS_FD, REPLIES_FD } from './messages.js';

/** Unlike an exit, this cannot be held up by a user's code. */
const die = (): true => process.kill(process.pid, 'SIGKILL');

/** Answers each question of the supervisor, and ends when the supervisor's process does. */
export function serve<Question>(answer: (question: Question) => Promise<unknown>): void {
  const questions = new Socket({ fd: QUESTIONS_FD, writable: false });
  const replies = new Socket({ fd: REPLIES_FD, readable: false });
  const splitter = new LineSplitter();

  async function replyTo(line: string): Promise<void> {
    try {
      replies.write(`${JSON.stringify({ value: await answer(JSON.parse(line)) })}\n`);
    } catch (error) {
      replies.write(`${JSON.stringify(failureReply(error))}\n`);
    }
  }

  questions.setEncoding('utf8').on('data', (piece: string) => splitter.add(piece).forEach(replyTo));
  questions.on('end', die).on('error', die);
  replies.on('error', die);
  // Ctrl-C reaches the whole process group, and the supervisor's process decides what it means.
  process.on('SIGINT', () => {});
}
