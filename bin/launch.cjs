// Starts the bundled compiler from V8's code cache, which spares parsing it and compiling each function it calls.
const { readFileSync } = require('node:fs');
const { Script } = require('node:vm');

const packageRoot = require('node:path').dirname(__dirname);
const BUNDLE = `${packageRoot}/dist/compiler.js`;
/** Each language has a cache of its own, because loading one takes time in proportion to its size. */
const COMMANDS = { bl: 'blc', btb: 'btb', c3: 'c3c' };
const cachePath = (language) => `${packageRoot}/dist/${language}.cache`;
/** The bundle ends with its hash. */
const HASH_LENGTH = 64;
const STAMP_LENGTH = 128;
/** A cache holds the functions that have run. Below this share of the packaged one's size, too few have. */
const WORTH_KEEPING = 0.7;

/** `src/system/cache.ts`. */
const userCaches = () => require('../dist/cache.cjs');

function readPackagedCache(language) {
  try {
    return readFileSync(cachePath(language));
  } catch {
    return Buffer.alloc(0);
  }
}

function load(language) {
  const source = readFileSync(BUNDLE, 'latin1');
  // A cache begins with this: V8 itself would take any that was made from a text of equal length.
  const stamp = `${source.slice(-HASH_LENGTH)} ${process.versions.v8}`.padEnd(STAMP_LENGTH);
  const codeIn = (cache) =>
    cache?.toString('latin1', 0, STAMP_LENGTH) === stamp ? cache.subarray(STAMP_LENGTH) : undefined;

  // The packaged cache serves only the Node that made it. Any other gets one in the user's cache folder.
  const packaged = readPackagedCache(language);
  const userCacheName = `${language}-code-${process.versions.v8}`;
  const cachedData = codeIn(packaged) ?? codeIn(userCaches().readCache(userCacheName));
  const script = new Script(source, { filename: BUNDLE, cachedData });
  const createCache = () => Buffer.concat([Buffer.from(stamp), script.createCachedData()]);
  const keepCache = () => {
    const cache = createCache();
    if (cache.length >= packaged.length * WORTH_KEEPING) userCaches().writeCache(userCacheName, cache);
  };

  const module = { exports: {} };
  script.runInThisContext()(module, require, BUNDLE);
  return {
    main: (command, args) => module.exports.main(command, args, packageRoot),
    createCache,
    keepCache: cachedData === undefined ? keepCache : undefined,
  };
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
  compiler.main(command, args).then(compiler.keepCache);
}

module.exports = { BUNDLE, COMMANDS, cachePath, load, launch };
