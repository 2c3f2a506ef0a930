// Starts the bundled compiler from V8's code cache, which spares parsing it and compiling each function it calls.
const { readFileSync } = require('node:fs');
const { Script } = require('node:vm');

const packageRoot = require('node:path').dirname(__dirname);
const BUNDLE = `${packageRoot}/dist/compiler.js`;
const CODE_CACHE = `${packageRoot}/dist/compiler.cache`;
/** The bundle ends, and its cache begins, with the same hash: V8 itself would take any cache for a text of equal length. */
const HASH_LENGTH = 64;

function readCache(source) {
  try {
    const cache = readFileSync(CODE_CACHE);
    return source.endsWith(cache.toString('latin1', 0, HASH_LENGTH)) ? cache.subarray(HASH_LENGTH) : undefined;
  } catch {
    return undefined;
  }
}

function load() {
  const source = readFileSync(BUNDLE, 'latin1');
  const script = new Script(source, { filename: BUNDLE, cachedData: readCache(source) });
  const module = { exports: {} };
  script.runInThisContext()(module, require, BUNDLE);
  const createCache = () => Buffer.concat([Buffer.from(source.slice(-HASH_LENGTH)), script.createCachedData()]);
  return { main: (command, args) => module.exports.main(command, args, packageRoot), createCache };
}

function launch(command) {
  let compiler;
  try {
    compiler = load();
  } catch (error) {
    if (error.code !== 'ENOENT') throw error;
    console.error("error: Braid has not been built; run 'npm ci' in its folder");
    process.exit(1);
  }
  compiler.main(command, process.argv.slice(2));
}

module.exports = { BUNDLE, CODE_CACHE, load, launch };
