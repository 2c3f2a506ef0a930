/** Joins a program, in any language, to the memory checker in `lib/runtime/memory`. */
import { anonymousData, terminatedBytes } from '../../front/shared/constant-data.ts';
import { FunctionBuilder } from '../../ir/builder.ts';
import { addressOf, convert, type Expr, functionAddress, globalPlace, int } from '../../ir/expressions.ts';
import { Global, type Hook, IrFunction, type IrSymbol, Linkage, type Program } from '../../ir/program.ts';
import { arrayType, functionType, POINTER_SIZE, pointerType, S64, U8, U64, VOID } from '../../ir/types.ts';
import { BuildError } from '../../source/diagnostic.ts';
import { NO_POSITION } from '../../source/source-file.ts';
import type { Compilation } from '../compilation.ts';
import { type CheckerFunction, HEAP_FUNCTIONS, instrument } from './instrument.ts';
import { Sites } from './sites.ts';

const CHECKER_MODULE = 'braid/runtime/memory';
/** Initializes before, and finalizes after, all of a program's own hooks. */
const OUTERMOST = Number.MIN_SAFE_INTEGER;

/** `symbols` are all that the program reaches. Their bodies are changed in place. */
export function addMemoryChecker(compilation: Compilation, program: Program, symbols: readonly IrSymbol[]): Program {
  if (compilation.target.system !== 'linux') throw new BuildError('the memory checker works only on Linux targets');
  const rival = symbols.find(({ linkage, name }) => linkage === Linkage.Export && HEAP_FUNCTIONS.has(name));
  if (rival !== undefined) {
    throw new BuildError(`the memory checker cannot replace a program's own '${rival.name}'`, null, rival.position);
  }
  return checkedProgram(program, symbols, checkerFunctions(compilation));
}

function checkerFunctions(compilation: Compilation): CheckerFunction {
  const known = new Map<string, IrFunction>();
  return (name) => {
    const fn = known.get(name) ?? compilation.runtimeFunction(name, CHECKER_MODULE);
    known.set(name, fn);
    return fn;
  };
}

function checkedProgram(program: Program, symbols: readonly IrSymbol[], checker: CheckerFunction): Program {
  const { sources, exports, initializers = [], finalizers = [] } = program;
  const sites = new Sites(sources);
  for (const symbol of symbols) {
    if (symbol instanceof IrFunction) symbol.rewriteBody((body) => instrument(symbol, body, sites, checker));
  }
  const libraryVariables = symbols
    .filter((symbol) => symbol instanceof Global)
    .filter((global) => sources.fileOf(global.position)?.isLibrary && mayHoldPointers(global));
  const outermost = (run: IrFunction): Hook => ({ run, priority: OUTERMOST });
  return {
    ...program,
    exports: [...exports, ...Array.from(HEAP_FUNCTIONS, (name) => exportedAs(name, checker(`checked_${name}`)))],
    initializers: [outermost(starter(sites, libraryVariables, checker)), ...initializers],
    finalizers: [outermost(checker('finish_checking')), ...finalizers],
  };
}

function mayHoldPointers({ isReadOnly, linkage, type }: Global): boolean {
  return !isReadOnly && linkage !== Linkage.Import && type.align >= POINTER_SIZE;
}

function exportedAs(name: string, fn: IrFunction): IrFunction {
  const builder = new FunctionBuilder();
  const parameters = fn.type.details.parameters.map((type) => builder.parameter('', type, NO_POSITION).place);
  builder.return(builder.call(functionAddress(fn), parameters));
  return new IrFunction(name, fn.type, Linkage.Export, NO_POSITION, () => builder.finish());
}

function starter({ texts }: Sites, libraryVariables: readonly Global[], checker: CheckerFunction): IrFunction {
  const places = anonymousData(arrayType(pointerType(U8), texts.length), () =>
    texts.map((text) => terminatedBytes(Buffer.from(text))),
  );
  const visitor = (areThreadLocal: boolean) => {
    const variables = libraryVariables.filter(({ isThreadLocal }) => isThreadLocal === areThreadLocal);
    const argumentLists = variables.map((variable) => [pointerTo(variable), int(U64, variable.type.size)]);
    return functionAddress(calling(checker('keep_from'), argumentLists));
  };
  const args = [pointerTo(places), int(S64, texts.length), visitor(false), visitor(true)];
  return calling(checker('start_checking'), [args]);
}

/** A function without parameters that calls `callee` once with each list. */
function calling(callee: IrFunction, argumentLists: readonly (readonly Expr[])[]): IrFunction {
  const builder = new FunctionBuilder();
  const asParameter = (argument: Expr, index: number) => convert(callee.type.details.parameters[index], argument);
  for (const args of argumentLists) builder.call(functionAddress(callee), args.map(asParameter));
  builder.return(null);
  const body = builder.finish();
  return new IrFunction(`call_${callee.name}`, functionType(VOID, []), Linkage.Internal, NO_POSITION, () => body);
}

function pointerTo(global: Global): Expr {
  return addressOf(pointerType(global.type), globalPlace(global));
}
