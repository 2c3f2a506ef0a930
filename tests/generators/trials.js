// Builds generated cases, many to a file, in each way that Braid has, and compares what they print with what they must.
import { spawnSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { Bl } from './languages/bl.js';
import { Btb } from './languages/btb.js';
import { C3 } from './languages/c3.js';
import { expectedHash } from './oracle.js';
import { generateProgram } from './program-generator.js';
import { generateSignature, signatureSources } from './signature-generator.js';

export const LANGUAGES = [new Bl(), new Btb(), new C3()];

const BRAID = fileURLToPath(new URL('../../bin/braid.cjs', import.meta.url));
const UBSAN = 'gcc -fsanitize=undefined,float-cast-overflow -fno-sanitize-recover=all';
/** Optimizing takes gcc longer than all else together, and can remove an operation before its check. */
const isOptimized = (seed) => seed % 8 === 0;

/** A way to build. With `takes`, it is only for some seeds. */
const DEBUG = { name: 'x86-64', flags: [], environment: { BRAID_VERIFY_IR: '1' } };
const RELEASE = { name: 'C', flags: ['--release'] };
const OPTIMIZED = { ...RELEASE, environment: { CC: UBSAN }, takes: isOptimized };
// The last -O counts, and Braid's own comes after the words of CC.
const UNOPTIMIZED = {
  ...RELEASE,
  environment: { CC: `sh -c 'exec "$0" "$@" -O0' ${UBSAN}` },
  takes: (seed) => !isOptimized(seed),
};
const COMPILE_TIME = { name: 'compile-time', flags: [], isAtCompileTime: true };

export const PROGRAMS = {
  name: 'programs',
  generate: generateProgram,
  ways: [DEBUG, OPTIMIZED, UNOPTIMIZED, COMPILE_TIME],
  expected: expectedHash,
  /** The first file is the one to build. */
  sources(programs, language, { isAtCompileTime }) {
    const seeds = programs.map(({ name }) => name);
    const text = [language.prelude, ...programs.map((program) => language.program(program))].join('\n\n');
    // C3 cannot run functions at compile time, but BL can run C3's.
    if (isAtCompileTime && language.name === 'c3')
      return { 'main.bl': `#import "./generated.c3"\n${new Bl().hashReport(seeds, true)}`, 'generated.c3': text };
    return { [`main.${language.name}`]: `${text}\n\n${language.hashReport(seeds, isAtCompileTime)}` };
  },
};

export const SIGNATURES = {
  name: 'signatures',
  generate: generateSignature,
  ways: [DEBUG, RELEASE],
  expected: ({ expected }) => expected,
  sources: signatureSources,
};

/** Tries cases of one kind (`PROGRAMS` or `SIGNATURES`) in one language. Its files go into `folder`. */
export class Trial {
  builtPeer = null;

  constructor(kind, language, folder) {
    this.kind = kind;
    this.language = language;
    this.folder = folder;
    mkdirSync(folder, { recursive: true });
  }

  /** Gives `{ testCase, way, symptom }` for each way in which the case of one of the seeds goes wrong. */
  failures(seeds) {
    const { kind, language } = this;
    const cases = seeds.map((seed) => kind.generate(seed, language.rules));
    const expected = new Map(cases.map((each) => [each, kind.expected(each, language.rules)]));
    return kind.ways.flatMap((way) => {
      const taken = cases.filter(({ name }) => way.takes?.(Number(name)) ?? true);
      return taken.length === 0 ? [] : this.failuresOf(taken, way, (each) => expected.get(each));
    });
  }

  /** A file that does not build, or crashes, is halved until one case is to blame. Only the first such is found. */
  failuresOf(cases, way, expected = (each) => this.kind.expected(each, this.language.rules)) {
    const wanted = cases.map(expected);
    const { output, complaint } = this.buildAndRun(cases, way);
    if (complaint === undefined) {
      const lines = output.split('\n');
      return cases.flatMap((testCase, index) => {
        const line = `${testCase.name} ${wanted[index]}`;
        return lines[index] === line
          ? []
          : { testCase, way, symptom: `wrong result: '${lines[index]}', not '${line}'` };
      });
    }
    const half = cases.length >> 1;
    for (const some of half === 0 ? [] : [cases.slice(0, half), cases.slice(half)]) {
      const failures = this.failuresOf(some, way, expected);
      if (failures.length > 0) return failures;
    }
    return [{ testCase: cases[0], way, symptom: half === 0 ? complaint : `with the cases after it, ${complaint}` }];
  }

  write(cases, way) {
    const sources = this.kind.sources(cases, this.language, way);
    for (const [name, text] of Object.entries(sources)) writeFileSync(join(this.folder, name), text);
    return sources;
  }

  buildAndRun(cases, way) {
    const sources = this.write(cases, way);
    const args = [BRAID, 'build', Object.keys(sources)[0], '-o', 'main', ...way.flags];
    if ('peer.c' in sources) {
      this.buildPeer(sources['peer.c']);
      args.push('-L', this.folder, '-l', 'peer');
    }
    const built = this.execute(process.execPath, args, way.environment, 1800);
    return built.complaint === undefined ? this.execute('./main', [], { LD_LIBRARY_PATH: this.folder }, 20) : built;
  }

  /** Optimized code leaves rubbish in the bits that the ABI leaves undefined. */
  buildPeer(source) {
    if (source === this.builtPeer) return;
    const { complaint } = this.execute('gcc', ['-O1', '-w', '-shared', '-fPIC', 'peer.c', '-o', 'libpeer.so'], {}, 600);
    if (complaint !== undefined) throw new Error(`gcc refuses ${join(this.folder, 'peer.c')}: ${complaint}`);
    this.builtPeer = source;
  }

  execute(command, args, environment, seconds) {
    const env = { ...process.env, NODE_EXTRA_CA_CERTS: undefined, ...environment };
    const options = { cwd: this.folder, env, encoding: 'utf8', timeout: seconds * 1000, maxBuffer: 1 << 28 };
    const { status, signal, stdout, stderr, error } = spawnSync(command, args, options);
    if (status === 0) return { output: stdout };
    return { complaint: /(?:runtime )?error: .*/.exec(stderr)?.[0] ?? `ended by ${error?.code ?? signal ?? status}` };
  }
}
