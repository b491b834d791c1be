export const tune = (name: string, value: number): number => Number(process.env[name] ?? value);
export const debug = (...args: unknown[]): void => { if (process.env.DBG) console.error((performance.now()/1000).toFixed(2), ...args); };
