// Warnings about this machine, which belong to no one result.

/** A program that uses the library gets them as it gets those of Node.js. */
export let warnOfSystem = (message: string): void => process.emitWarning(message, 'InfostationWarning');

export function showSystemWarningsWith(handler: (message: string) => void): void {
  warnOfSystem = handler;
}
