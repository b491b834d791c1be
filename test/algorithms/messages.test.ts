import { expect, test } from 'vitest';
import { InputError, RunError } from '../../src/model/errors.js';
import { failureReply, LineSplitter, unpackReply } from '../../src/system/processes/messages.js';

test.each([
  [new InputError('why', { code: 'too-large' }), 'InputError', 'too-large'],
  [new RunError('why', { code: 'timed-out' }), 'RunError', 'timed-out'],
  [Object.assign(new Error('why'), { code: 'ENOENT' }), 'RunError', 'failed'],
])('%s comes out of another process as a %s with the code %s', (error, name, code) => {
  const reply = JSON.parse(JSON.stringify(failureReply(error)));
  expect(() => unpackReply(reply)).toThrow(expect.objectContaining({ name, code, message: 'why' }));
});

test('only a newline ends a line, wherever the pieces are cut', () => {
  const splitter = new LineSplitter();
  const lines = ['a', '\u2028b\nc\n', '\nd'].flatMap((piece) => splitter.add(piece));
  expect([lines, splitter.unfinished]).toEqual([['a\u2028b', 'c', ''], 'd']);
});
