// Four builds, chosen with --mode: main, preload and renderer make the product; tools makes the scripts.
import { execFileSync } from 'node:child_process';
import { copyFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { svelte } from '@sveltejs/vite-plugin-svelte';
import { defineConfig, type Plugin, type UserConfig } from 'vite';
import { LIBRARY_TYPES } from './scripts/library-types.ts';
import { LICENCES } from './scripts/licences.ts';
import { CONTENT_SECURITY_POLICY } from './shared/base/protocol.ts';

/** CommonJS with every dependency bundled, for Node 18: the oldest in an Electron that the tests run on. */
function nodeBuild(outDir: string, input: Record<string, string>): UserConfig {
  return {
    logLevel: 'warn',
    // jsonc-parser's CommonJS build loads its parts in a way that cannot be bundled.
    ssr: { noExternal: true, resolve: { mainFields: ['module', 'main'] } },
    resolve: {
      alias: {
        // The PDF writer's table of Unicode properties is read from a file under Node, and is inline for browsers.
        '#binary-trie': resolve('node_modules/unicode-properties/binaryTrie.browser.js'),
        // The build for Node reads an environment variable at every token, and its unused parts cannot be left out.
        yaml: resolve('node_modules/yaml/browser/index.js'),
      },
    },
    build: {
      ssr: true,
      target: 'node18',
      // Less to read at each start.
      minify: true,
      outDir,
      rolldownOptions: {
        input,
        checks: { bundlerTimings: false },
        external: ['electron', '@playwright/test'],
        output: {
          format: 'cjs',
          entryFileNames: '[name].cjs',
          chunkFileNames: '[name]-[hash].cjs',
          // A constant from another chunk is read through a getter, which would halve the speed of importing a trace.
          codeSplitting: {
            groups: [
              {
                name: 'trace',
                test: /features[\\/]trace[\\/](?!print|index)/,
                includeDependenciesRecursively: false,
              },
            ],
          },
        },
      },
    },
  };
}

const WORKERS = {
  worker: 'main/platform/workers/worker.ts',
  supervisor: 'main/platform/policies/supervisor.ts',
  'load-worker': 'main/platform/policies/load-worker.ts',
  'run-worker': 'main/platform/policies/run-worker.ts',
  'export-worker': 'main/features/export/export-worker.ts',
  'timeline-worker': 'main/features/timeline/worker.ts',
};

/** Both servers also send the policy as a header. In the page, it holds wherever the page is loaded from. */
const CSP_META: Plugin = {
  name: 'content-security-policy',
  transformIndexHtml: () => [
    { tag: 'meta', attrs: { 'http-equiv': 'Content-Security-Policy', content: CONTENT_SECURITY_POLICY } },
  ],
};

/** Runs the command line once, so that it keeps the code that V8 compiles: see main/apps/cli/start.ts. */
const KEEP_COMPILED: Plugin = {
  name: 'keep-compiled',
  writeBundle() {
    const env = { ...process.env, NODE_OPTIONS: undefined, SCHEDLAB_KEEP_COMPILED: '1' };
    execFileSync(process.execPath, ['dist/main/cli.cjs', 'run', 'main/apps/cli/warm-up.yaml'], { env });
  },
};

/** ssh runs these itself, so they stay files of their own and keep their modes. */
const ASKPASS: Plugin = {
  name: 'askpass',
  writeBundle() {
    for (const name of ['schedlab-askpass.sh', 'schedlab-askpass.cjs'])
      copyFileSync(`main/features/testbed/ssh/${name}`, `dist/main/${name}`);
  },
};

const MAIN_ENTRIES = {
  cli: 'main/apps/cli/start.ts',
  commands: 'main/apps/cli/index.ts',
  desktop: 'main/apps/desktop/index.ts',
  library: 'main/apps/library/index.ts',
};

const BUILDS: Record<string, UserConfig> = {
  main: {
    ...nodeBuild('dist/main', { ...MAIN_ENTRIES, ...WORKERS }),
    plugins: [ASKPASS, LICENCES, LIBRARY_TYPES, KEEP_COMPILED],
  },
  preload: nodeBuild('dist/preload', { preload: 'main/apps/desktop/preload.ts' }),
  tools: nodeBuild('dist/tools', {
    'run-tests': 'scripts/run-tests.ts',
    bench: 'scripts/bench/index.ts',
    'fit-networks': 'scripts/fit-networks/index.ts',
    'draw-icons': 'scripts/draw-icons.ts',
    'fit-testbed': 'scripts/fit-testbed.ts',
    ...WORKERS,
  }),
  renderer: {
    logLevel: 'warn',
    root: 'renderer',
    base: './',
    plugins: [svelte(), CSP_META, LICENCES],
    // Nothing is inlined as a data: address, because the content security policy allows none.
    build: {
      target: 'chrome114',
      outDir: '../dist/renderer',
      emptyOutDir: true,
      assetsInlineLimit: 0,
      chunkSizeWarningLimit: 2000,
      // On a slow machine, a first start would otherwise print a profile of the build.
      rolldownOptions: { checks: { bundlerTimings: false } },
    },
  },
};

export default defineConfig(({ mode }) => {
  const build = BUILDS[mode];
  if (!build) throw new Error(`Give --mode as one of ${Object.keys(BUILDS).join(', ')}.`);
  return build;
});
