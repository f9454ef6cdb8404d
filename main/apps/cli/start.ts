#!/usr/bin/env node
// Starts the command line from V8's compiled code, which the build keeps beside each bundle that a plain run loads.
// Node has no such cache before version 22. Another version of V8 rejects the code, and compiles the source as usual.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { Script } from 'node:vm';

interface Bundle {
  readonly script: Script;
  exports: unknown;
}

/** The bundles that have been loaded, by their paths. They all lie in this folder. */
const bundles = new Map<string, Bundle>();
const requireOther = createRequire(__filename);

function cacheOf(path: string): string {
  return `${path}.v8`;
}

function load(name: string): unknown {
  if (!name.startsWith('./')) return requireOther(name);
  const path = join(__dirname, name);
  return (bundles.get(path) ?? evaluate(path)).exports;
}

function evaluate(path: string): Bundle {
  const source = `(function (exports, require, module, __filename, __dirname) {${readFileSync(path, 'utf8')}\n})`;
  const cachedData = existsSync(cacheOf(path)) ? readFileSync(cacheOf(path)) : undefined;
  const bundle: Bundle = { script: new Script(source, { filename: path, cachedData }), exports: {} };
  bundles.set(path, bundle);
  const body = bundle.script.runInThisContext() as (...scope: unknown[]) => void;
  body(bundle.exports, load, bundle, path, __dirname);
  return bundle;
}

// Only the build asks for this. At the exit, the code holds every function that the run has called.
if (process.env.SCHEDLAB_KEEP_COMPILED) {
  process.on('exit', () =>
    bundles.forEach(({ script }, path) => writeFileSync(cacheOf(path), script.createCachedData())),
  );
}

load('./commands.cjs');
