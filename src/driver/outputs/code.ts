/** From IR to code that is ready to link, through whichever back end the build uses. */
import { emitC } from '../../back/c/emit.ts';
import { reachableSymbols } from '../../back/c/references.ts';
import { CodeGenerator } from '../../back/x64/code-generator.ts';
import { enlargeCompilerStack } from '../../comptime/compiler-stack.ts';
import { Global, IrFunction, type IrSymbol, type Program } from '../../ir/program.ts';
import { rootsOf } from '../../ir/roots.ts';
import { collectImage, linkImage } from '../../link/native.ts';
import type { LinkRequest } from '../../link/request.ts';
import { compileC } from '../../link/toolchain.ts';
import type { Tuning } from '../../link/tuning.ts';
import { BuildError } from '../../source/diagnostic.ts';
import { MAX_OBJECT_SIZE } from '../../source/limits.ts';
import type { Compilation } from '../compilation.ts';
import { cOptions, optimization } from './modes.ts';

/** In bytes. A smaller one cannot declare types deep enough to need a larger stack. */
const LARGE_PROGRAM_SIZE = 16 * 1024;

export interface GeneratedCode {
  readonly program: Program;
  readonly link: (request: LinkRequest) => void;
}

export function generateCode(compilation: Compilation, own: Program): GeneratedCode {
  const { request, mixture, host } = compilation;
  const program = mixture?.complete(own) ?? own;
  compilation.program = program;
  // C's types are written inside out, however deep they go. Beside the C compiler's time, this costs nothing.
  const writesText = !compilation.usesNativeBackEnd || request.emits.size > 0;
  if (writesText && compilation.sources.ownSize > LARGE_PROGRAM_SIZE) enlargeCompilerStack();
  const run = request.checksMemory ? runBackEndWithChecker : runBackEnd;
  const { link: linkAlone, symbols } = run(compilation, program);
  const link = (linkRequest: LinkRequest) => {
    const cSources = [...request.cSources, ...(compilation.cHeaders?.sourcesFor(symbols()) ?? [])];
    if (cSources.length === 0) return linkAlone(linkRequest);
    const { linkWithCSources } = require('../c/sources.ts') as typeof import('../c/sources.ts');
    // A library's header must not replace one that its C sources include.
    const needsHeaders = host.inputs !== undefined || request.declarations.length > 0;
    linkWithCSources(cSources, linkRequest, linkAlone, needsHeaders ? compilation.inputs : undefined);
  };
  return { program, link: (linkRequest) => explainingHugeGlobals(symbols, () => link(linkRequest)) };
}

/** Whether code can reach all of 2 GiB depends on the layout. So the linker decides, and this says where to look. */
function explainingHugeGlobals(symbols: () => Iterable<IrSymbol>, link: () => void): void {
  try {
    link();
  } catch (error) {
    const globals = [...symbols()].filter((symbol) => symbol instanceof Global);
    const size = globals.reduce((sum, { type }) => sum + type.size, 0);
    if (!(error instanceof BuildError) || size <= MAX_OBJECT_SIZE) throw error;
    const { name, position } = globals.reduce((largest, each) => (each.type.size > largest.type.size ? each : largest));
    const message = `the global variables take more than 2 GiB, and '${name}' is the largest`;
    throw new BuildError(message, 'allocate large arrays on the heap', position);
  }
}

interface BackEndOutput {
  readonly link: GeneratedCode['link'];
  /** Among them are all the imports and globals that the program reaches. */
  readonly symbols: () => Iterable<IrSymbol>;
}

function runBackEndWithChecker(compilation: Compilation, program: Program): BackEndOutput {
  const { request, host } = compilation;
  if (request.kind !== 'executable') {
    host.warn(`'${request.output}' is no executable, so it is built without the memory checker`);
    return runBackEnd(compilation, program);
  }
  const checker = require('../memory-check/checked-program.ts') as typeof import('../memory-check/checked-program.ts');
  // This has the front end check all that is reached. The bodies are changed only once no more compile-time code runs.
  const symbols = reachableSymbols(rootsOf(program).symbols);
  const link = (linkRequest: LinkRequest) => {
    // The compilation's own generator remembers what it made for that code, from the unchanged bodies.
    const generator = new CodeGenerator({ releaseBodies: false, sharedLibrary: false });
    runBackEnd(compilation, checker.addMemoryChecker(compilation, program, [...symbols]), generator).link(linkRequest);
  };
  return { link, symbols: () => symbols };
}

function runBackEnd(compilation: Compilation, program: Program, generator = compilation.generator): BackEndOutput {
  const { request, usesNativeBackEnd } = compilation;
  if (usesNativeBackEnd) {
    const image = collectImage(program, generator);
    return {
      link: (linkRequest) => linkImage(image, linkRequest),
      symbols: () => [...image.imports, ...image.globals],
    };
  }
  const symbols = () => reachableSymbols(rootsOf(program).symbols);
  // Inline assembly names a static table, in text that gcc cannot see into.
  const mayDivide = () => ![...symbols()].some((symbol) => symbol instanceof IrFunction && symbol.assembly !== null);
  const tuning = { ...tuningOf(compilation), mayDivide };
  const source = emitC(program, cOptions(request));
  return { link: (linkRequest) => compileC(source, linkRequest, tuning), symbols };
}

function tuningOf(compilation: Compilation): Tuning {
  const { request } = compilation;
  if (!request.isNative && request.trainingArguments === null) return { optimize: optimization(request) };
  const { tuningForHost } = require('./host-tuning.ts') as typeof import('./host-tuning.ts');
  return tuningForHost(compilation, optimization(request));
}
