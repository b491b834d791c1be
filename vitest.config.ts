import process from 'node:process';
import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

const DIST = fileURLToPath(new URL('dist', import.meta.url)).replaceAll('\\', '/');
const SLOW = 'test/**/*.slow.test.ts';

// No test opens a connection, and reading these certificates can double the start of each process.
delete process.env.NODE_EXTRA_CA_CERTS;

export default defineConfig({
  // A test's import from src/ gets the build, which Node.js loads and runs much faster than Vite's copy of the source.
  resolve: { alias: [{ find: /^(\.\.\/)+src\/(.*\.js)$/, replacement: `${DIST}/$2` }] },
  test: {
    server: { deps: { external: [/\/dist\//] } },
    setupFiles: ['test/support/setup.ts'],
    // The default leaves a core idle, which on two cores doubles the time.
    maxWorkers: '100%',
    // The files share their processes, so the source is loaded and compiled once in each.
    isolate: false,
    testTimeout: 180_000,
    hookTimeout: 180_000,
    projects: [
      { extends: true, test: { name: 'quick', include: ['test/**/*.test.ts'], exclude: [SLOW] } },
      { extends: true, test: { name: 'slow', include: [SLOW] } },
    ],
  },
});
