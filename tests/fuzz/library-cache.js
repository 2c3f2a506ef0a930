// Reading the libraries takes most of the time of a small build, and is the same for every mutant. So the worker's copy
// of the compiler keeps their tokens and trees from one compilation to the next.
import fs from 'node:fs';
import { SourceFile } from '../../src/source/source-file.ts';

/** Beyond any position in a mutant's own files. */
const FIRST_POSITION = 2 ** 29;

const libraryFiles = new Map();
let nextBase = FIRST_POSITION;

/** A function or class that gives the same result again for the same key. Without a key, it runs as ever. */
export function remembering(original, keyOf) {
  const results = new Map();
  const recall = (args, make) => {
    const key = keyOf(...args);
    if (!key) return make();
    if (!results.has(key)) results.set(key, make());
    return results.get(key);
  };
  return new Proxy(original, {
    apply: (target, self, args) => recall(args, () => target.apply(self, args)),
    construct: (Target, args) => recall(args, () => new Target(...args)),
  });
}

/** Nothing under `folder` changes during a run. */
export function rememberFileSystem(folder) {
  const keyOf = (path, options) => String(path).startsWith(folder) && path + JSON.stringify(options);
  for (const name of ['statSync', 'existsSync', 'readdirSync']) fs[name] = remembering(fs[name], keyOf);
  fs.realpathSync.native = remembering(fs.realpathSync.native, keyOf);
}

/** Trees hold positions, so a library file must lie at the same ones in each compilation. */
export function pinLibraryFiles(sources) {
  const read = sources.read.bind(sources);
  sources.read = (path, isLibrary) => {
    if (!isLibrary) return read(path, false);
    if (!libraryFiles.has(path)) {
      const { bytes } = new sources.constructor().read(path, true);
      libraryFiles.set(path, new SourceFile(0, path, bytes, nextBase, true));
      nextBase += bytes.length + 1;
    }
    const file = libraryFiles.get(path);
    if (!sources.files.includes(file)) file.index = sources.files.push(file) - 1;
    return file;
  };
  let recent = null;
  sources.fileOf = (position) => {
    if (!recent?.contains(position)) recent = sources.files.find((file) => file.contains(position)) ?? null;
    return recent;
  };
}
