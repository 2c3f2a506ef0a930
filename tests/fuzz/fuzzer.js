import { Random } from '../generators/random.js';
import { Corpus } from './corpus.js';
import { linesOf, statementEnd, tokensOf } from './text.js';
import { Worker } from './worker.js';

/** How many of the library's functions an input may pull in: mostly none, and one time in a hundred all. */
const ALLOWANCES = [...Array(89).fill(0), ...Array(10).fill(10), 1e9];
/** One input in so many is also parsed alone, to learn how many are free of syntax errors. */
const SYNTAX_SAMPLE = 20;
const BATCH_SIZE = 200;
const MAX_REDUCTION_STEPS = 400;

/** A message without what is particular to one program. */
const gistOf = (message) =>
  message
    .replace(/'[^']*'|".*"|-?\d+/g, '_')
    .split('\n')[0]
    .slice(0, 100);

/** The same seed, corpus and compiler give the same inputs. */
export class Fuzzer {
  /** By language: how many inputs there were, and how many ended at each stage. */
  counts = {};
  /** By group: its `count`, its shortest `input`, and that one's `details`. */
  failures = new Map();
  /** The same for errors that name no place in the program's own files. */
  placeless = new Map();
  gists = new Set();
  done = 0;

  constructor({ script, folder, seed, languages, corpusFolders, hangSeconds }) {
    this.random = new Random(seed);
    this.corpora = languages.map((language) => new Corpus(language, corpusFolders));
    // Apart, so that a mutant's code can neither damage nor take along the warm process that does most of the work.
    this.compiler = new Worker(script, folder, 'unconfined', hangSeconds);
    this.runner = new Worker(script, folder, 'confined', hangSeconds);
  }

  /** Tries a batch of inputs. */
  async step() {
    const { random } = this;
    const trials = Array.from({ length: BATCH_SIZE }, async () => {
      const corpus = this.corpora[this.done++ % this.corpora.length];
      const input = { ...corpus.next(random), isRelease: random.oneIn(4), libraryAllowance: random.pick(ALLOWANCES) };
      const isSampled = !input.root.endsWith('.h') && random.oneIn(SYNTAX_SAMPLE);
      const inputs = isSampled ? [input, { ...input, isSyntaxOnly: true }] : [input];
      return { corpus, inputs, results: await Promise.all(inputs.map((each) => this.compile(each))) };
    });
    for (const trial of await Promise.all(trials)) this.learn(trial);
  }

  learn({ corpus, inputs, results }) {
    const { language } = corpus;
    const [{ stage, errors }, syntax] = results;
    const facts = ['inputs', stage, syntax && 'sampled', syntax?.stage === 'compiled' && 'parsed'];
    for (const fact of facts) if (fact) this.count(language, fact);
    for (const [index, { failure }] of results.entries()) {
      if (failure) note(this.failures, failure.group, inputs[index], failure.details);
    }
    const known = this.gists.size;
    for (const { message, hasPlace } of errors) {
      this.gists.add(language + gistOf(message));
      if (!hasPlace) note(this.placeless, gistOf(message), inputs[0], message);
    }
    const isNovel = stage === 'checked' && this.gists.size > known;
    const isWorthKeeping = isNovel || stage === 'compiled' || (stage === 'read' && this.random.oneIn(4));
    if (isWorthKeeping) corpus.keep(inputs[0], this.random);
  }

  async compile(input) {
    const result = await this.compiler.ask(input);
    return result.stage === 'withheld' ? this.runner.ask(input) : result;
  }

  /** Takes away statements, and then tokens, for as long as the input fails in the same group. */
  async reduce(input, group) {
    let { text } = input;
    let steps = /^(hang|crash)/.test(group) ? 0 : MAX_REDUCTION_STEPS;
    const shrink = async (split, endOf) => {
      for (let at = split(text).length - 1; at >= 0 && steps > 0; at--) {
        const pieces = split(text);
        if (!pieces[at]?.trim()) continue;
        steps--;
        const shorter = pieces.toSpliced(at, endOf(pieces, at) - at).join('');
        if ((await this.compile({ ...input, text: shorter })).failure?.group === group) text = shorter;
      }
    };
    await shrink(linesOf, statementEnd);
    await shrink(linesOf, statementEnd);
    await shrink(tokensOf, (_, at) => at + 1);
    return text;
  }

  stop() {
    this.compiler.stop();
    this.runner.stop();
  }

  count(language, what) {
    this.counts[language] ??= {};
    this.counts[language][what] = (this.counts[language][what] ?? 0) + 1;
  }
}

function note(groups, group, input, details) {
  const known = groups.get(group);
  const shortest = known && known.input.text.length <= input.text.length ? known : { input, details };
  groups.set(group, { ...shortest, count: (known?.count ?? 0) + 1 });
}
