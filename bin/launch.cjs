// Starts the bundled compiler from V8's code cache, which spares parsing it and compiling each function it calls.
const { readFileSync } = require('node:fs');
const { Script } = require('node:vm');

const packageRoot = require('node:path').dirname(__dirname);
const BUNDLE = `${packageRoot}/dist/compiler.js`;
/** Each language has a cache of its own, because loading one takes time in proportion to its size. */
const COMMANDS = { bl: 'blc', btb: 'btb', c3: 'c3c' };
const cachePath = (language) => `${packageRoot}/dist/${language}.cache`;
/** The bundle ends, and its cache begins, with the same hash: V8 itself would take any cache for a text of equal length. */
const HASH_LENGTH = 64;

function readCache(source, language) {
  try {
    const cache = readFileSync(cachePath(language));
    return source.endsWith(cache.toString('latin1', 0, HASH_LENGTH)) ? cache.subarray(HASH_LENGTH) : undefined;
  } catch {
    return undefined;
  }
}

function load(language) {
  const source = readFileSync(BUNDLE, 'latin1');
  const script = new Script(source, { filename: BUNDLE, cachedData: readCache(source, language) });
  const module = { exports: {} };
  script.runInThisContext()(module, require, BUNDLE);
  const createCache = () => Buffer.concat([Buffer.from(source.slice(-HASH_LENGTH)), script.createCachedData()]);
  return { main: (command, args) => module.exports.main(command, args, packageRoot), createCache };
}

/** Only a guess: any cache serves any build. */
function likelyLanguage(command, args) {
  const fits = (language) => COMMANDS[language] === command || args.some((arg) => arg.endsWith(`.${language}`));
  return Object.keys(COMMANDS).find(fits) ?? 'bl';
}

function launch(command) {
  const args = process.argv.slice(2);
  let compiler;
  try {
    compiler = load(likelyLanguage(command, args));
  } catch (error) {
    if (error.code !== 'ENOENT') throw error;
    console.error("error: Braid has not been built; run 'npm ci' in its folder");
    process.exit(1);
  }
  compiler.main(command, args);
}

module.exports = { BUNDLE, COMMANDS, cachePath, load, launch };
