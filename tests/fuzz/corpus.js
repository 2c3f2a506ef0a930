import { readdirSync, readFileSync } from 'node:fs';
import { basename, dirname, extname, join } from 'node:path';
import { ROOT } from './bundle.js';
import { LANGUAGES } from './languages.js';
import { Mutator } from './mutator.js';
import { withoutComments } from './text.js';

export const OWN_FOLDERS = ['tests', 'examples'].map((name) => join(ROOT, name));
/** Programs that need the system's headers, a window, generated files or another target. */
const LEFT_OUT = /tests\/(draw|interface\/programs)\/|bricks\/|topwords\/(main|reader)|client\.|windows\.bl/;
const READERS = { bl: 'front/bl', btb: 'front/btb', c3: 'front/c3', h: 'interface/c' };
const OBSERVATION = /^\s*(print|log|io::print\w*|test_\w+|assert)\(.*\);?\n/gm;
const MAX_LENGTH = 4000;
const VARIANTS_OF_A_SEED = 12;

const read = (path) => readFileSync(path, 'latin1');
const filesIn = (folder) =>
  readdirSync(folder, { recursive: true })
    .sort()
    .map((name) => join(folder, name));

/** One language's seeds, and the mutants of them that were worth keeping. */
export class Corpus {
  constructor(language, folders) {
    const paths = folders.flatMap(filesIn).filter((path) => /\.(bl|btb|c3|h)$/.test(path) && !LEFT_OUT.test(path));
    this.language = language;
    this.seeds = paths
      .filter((path) => extname(path) === `.${language}`)
      .map((path) => seedAt(path, paths))
      .filter(({ variants: [text] }) => text.trim() !== '' && text.length <= MAX_LENGTH);
    this.donors = this.seeds.map(({ variants: [text] }) => text);
    this.words = wordsKnownTo(READERS[language]);
  }

  /** A mutant takes the place of the file at `path` in the program that begins at `root`. */
  next(random) {
    const [first, second] = [random.pick(this.seeds), random.pick(this.seeds)];
    const seed = first.cost <= second.cost ? first : second;
    const variant = random.oneIn(3) ? seed.variants[0] : random.pick(seed.variants);
    // Nothing depends on a line that only prints or checks, and without most of them a mutant is quicker to compile.
    const parent =
      variant === seed.variants[0] ? variant.replace(OBSERVATION, (line) => (random.oneIn(3) ? line : '')) : variant;
    // A checker goes on after an error, so one input can try many of its rules.
    const isBroad = random.oneIn(4);
    let text = parent;
    for (let count = isBroad ? 8 : random.pick([1, 1, 1, 1, 1, 1, 1, 2]); count > 0 || text === parent; count--) {
      const mutator = new Mutator(random, text, this);
      text = isBroad && count > 0 ? mutator.mutateGently() : mutator.mutate();
    }
    const isImported = seed.roots.length > 0 && random.oneIn(this.language === 'h' ? 8 : 2);
    const root = isImported ? random.pick(seed.roots) : seed.path;
    const { withoutPrinting } = LANGUAGES[this.language];
    const isQuiet = withoutPrinting !== undefined && root === seed.path && !random.oneIn(8);
    return { path: seed.path, root, text: isQuiet ? withoutPrinting(text) : text, variant: text };
  }

  /** Later mutants may then start from this one, and so stray further than a few mutations could take them. */
  keep({ path, variant: text }, random) {
    const { variants } = this.seeds.find((seed) => seed.path === path);
    if (text.length > MAX_LENGTH || text.length < variants[0].length / 5) return;
    variants[Math.min(variants.length, 1 + random.below(VARIANTS_OF_A_SEED))] = text;
  }
}

/** Of two seeds, the one with the lower `cost` is tried: it is quicker, or likelier to get as far as the back ends. */
function seedAt(path, paths) {
  const text = read(path);
  const cost = text.length * (text.includes('// error: ') ? 4 : 1);
  return { path, cost, roots: importersOf(path, paths), variants: [withoutComments(text)] };
}

/** The programs that use a file of a `support` folder. */
function importersOf(path, paths) {
  if (basename(dirname(path)) !== 'support') return [];
  const name = new RegExp(`\\b${basename(path, extname(path))}\\b`);
  return paths.filter((other) => dirname(other) === dirname(dirname(path)) && name.test(read(other)));
}

/** The words that the source spells out: keywords, directives, built-ins, properties, and some that mean nothing. */
function wordsKnownTo(folder) {
  const sources = filesIn(join(ROOT, 'src', folder)).filter((path) => path.endsWith('.ts'));
  const words = sources.flatMap((path) => read(path).match(/(?<=')\w+(?=')|[$@#]+\w+|(?<=^ {2})\w+(?=: \()/gm) ?? []);
  return [...new Set(words)];
}
