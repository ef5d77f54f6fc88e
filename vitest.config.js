import { defineConfig } from 'vitest/config';

/** Vite does not yet know `import … with { type: 'text' }`. */
const pascalAsText = {
  name: 'pascal-as-text',
  transform: (text, path) => (path.endsWith('.pas') ? `export default ${JSON.stringify(text)}` : undefined),
};

export default defineConfig({
  plugins: [pascalAsText],
  test: {
    include: ['test/**/*.test.{ts,tsx}'],
    reporters: ['dot', './test/support/closing-line.js'],
    maxWorkers: '100%',
    testTimeout: 120_000,
    hookTimeout: 120_000,
    // Ink stops drawing when CI is set.
    env: { CI: 'false' },
  },
});
