// Takes one input through the compiler, and lets through all that a build would catch.
import { readFileSync } from 'node:fs';
import { emitC } from '../../src/back/c/emit.ts';
import { requestForFiles } from '../../src/cli/braid/request.ts';
import { EditorCompilation } from '../../src/driver/analysis/editor-compilation.ts';
import { ALL_CODE } from '../../src/driver/analysis/questions.ts';
import { CHeaders } from '../../src/driver/c/headers.ts';
import { LANGUAGES } from '../../src/driver/languages.ts';
import { readCHeader } from '../../src/interface/c/reader.ts';
import { FunctionBuilder } from '../../src/ir/builder.ts';
import { assemble } from '../../src/link/assemble.ts';
import { writeObject } from '../../src/link/elf/object.ts';
import { collectImage } from '../../src/link/image.ts';
import { BuildError, NO_SPAN } from '../../src/source/diagnostic.ts';
import { renderDiagnostic } from '../../src/source/render.ts';
import { pinLibraryFiles } from './library-cache.js';

/** No preprocessor is run, and this stands for whatever a header includes. */
const SYSTEM_HEADER = `typedef unsigned long size_t; typedef _Bool bool; typedef unsigned char uint8_t;
typedef int int32_t; typedef unsigned uint32_t; typedef long int64_t; typedef unsigned long uint64_t;
#define NULL ((void *)0)
#define EXIT_SUCCESS 0
typedef struct _IO_FILE FILE; extern FILE *stdout; int printf(const char *, ...), fputs(const char *, FILE *), abs(int);
size_t strlen(const char *); double fabs(double), floor(double); float fabsf(float);
void qsort(void *, size_t, size_t, int (*)(const void *, const void *));\n`;

const preprocessed = (path, text) => `${SYSTEM_HEADER}# 1 "${path}"\n${text.replace(/^#include.*|\/\*.*\*\//gm, '')}`;

/**
 * Gives the `stage` that the input got to, and its errors. `sandbox` is null where compile-time code must not run; the
 * stage of an input that has some is then 'withheld'.
 */
export function attempt(input, libraryRoot, sandbox) {
  if (input.root.endsWith('.h')) return readHeader(input);
  const compilation = begin(input, libraryRoot, sandbox);
  let stage = 'loaded';
  try {
    const source = compilation.load(LANGUAGES[compilation.request.language].load);
    if (compilation.hasErrors || input.isSyntaxOnly) {
      source.checkSyntax();
    } else {
      stage = 'checked';
      generate(compilation, source, input);
    }
  } catch (error) {
    if (!(error instanceof BuildError)) throw error;
    compilation.absorb(error);
  } finally {
    compilation.comptime.dispose();
  }
  if (compilation.withheld.length > 0 && sandbox === null) return { stage: 'withheld', errors: [] };
  return { stage: compilation.hasErrors ? stage : 'compiled', errors: errorsOf(compilation) };
}

function readHeader({ path, text }) {
  const { declarations } = readCHeader(preprocessed(path, text), { symbolForDefinition: (name) => name }).module;
  return { stage: 'read', errors: [], declarationCount: declarations.length };
}

function begin({ root, path, text, isRelease }, libraryRoot, sandbox) {
  // A request that emits C keeps its bodies for a second back end.
  const request = { ...requestForFiles([root], { release: isRelease, emit: ['c'] }), verifiesIr: true };
  const misbehaving = sandbox === null ? { [ALL_CODE]: 'this process is not confined' } : {};
  const compilation = new EditorCompilation(request, null, { misbehaving, settings: { libraryRoot } }, sandbox);
  compilation.sources.unsaved.set(path, Buffer.from(text, 'latin1'));
  pinLibraryFiles(compilation.sources);
  compilation.cHeaders = new CHeaders(compilation, (_, header) => {
    if (!header.startsWith('/'))
      return /^(std|string|math)/.test(header) ? { text: SYSTEM_HEADER, failure: null } : null;
    return { text: preprocessed(header, header === path ? text : readFileSync(header, 'latin1')), failure: null };
  });
  return compilation;
}

function generate(compilation, source, { isRelease, libraryAllowance }) {
  const { generator, sources } = compilation;
  const own = source.hasMain ? source.executable() : withTests(source);
  const program = compilation.mixture?.complete(own) ?? own;
  // The library's functions are much the same for each mutant, so most are neither checked nor compiled.
  const skipped = [];
  let allowance = libraryAllowance;
  const compile = (fn) => {
    if (!sources.fileOf(fn.position)?.isLibrary || allowance-- > 0) return generator.compile(fn);
    skipped.push(fn);
    return null;
  };
  collectImage(program, { compile });
  compilation.finish();
  if (compilation.hasErrors) return;

  for (const fn of skipped) fn.body = () => bodyThatTraps(fn);
  const image = collectImage(program, generator);
  if (compilation.hasErrors) return;
  writeObject(assemble(image, true));
  emitC(program, { lineDirectives: !isRelease, favoursSpeed: isRelease });
}

/** A file without `main` is a library, whose tests count among its exports. */
function withTests(source) {
  const tests = source.testSuite(() => true).cases.flatMap(({ run }) => run ?? []);
  const library = source.library();
  return { ...library, exports: [...library.exports, ...tests] };
}

function bodyThatTraps({ type, position }) {
  const builder = new FunctionBuilder();
  for (const parameter of type.details.parameters) builder.parameter('', parameter, position);
  builder.trap();
  return builder.finish();
}

function errorsOf(compilation) {
  const { diagnostics, sources, withheld } = compilation;
  for (const diagnostic of diagnostics.list) renderDiagnostic(diagnostic, sources, { color: false, relativeTo: null });
  const errors = diagnostics.list.filter(({ severity }) => severity === 'error');
  if (compilation.hasErrors && errors.length + withheld.length === 0) errors.push({ message: '(none)', span: NO_SPAN });
  return errors.map(({ message, span }) => ({ message, hasPlace: sources.fileOf(span.start)?.isLibrary === false }));
}
