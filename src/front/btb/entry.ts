/** Where a program starts: its `main`, or else its top-level code. */
import { FunctionBuilder } from '../../ir/builder.ts';
import { Address } from '../../ir/constants.ts';
import * as ir from '../../ir/expressions.ts';
import { Global, IrFunction, Linkage } from '../../ir/program.ts';
import { arrayType, functionType, pointerType, S32, U8, VOID } from '../../ir/types.ts';
import { NO_POSITION } from '../../source/source-file.ts';
import { anonymousData, constantExpr, terminatedBytes } from '../shared/constant-data.ts';
import { convert } from '../shared/fold.ts';
import type { Checker } from './check/checker.ts';
import { FunctionDefinition, type FunctionInstance } from './check/declarations/functions.ts';
import type { Module } from './check/scopes.ts';
import { Kind } from './check/types/types.ts';
import { hasStackTraces } from './options.ts';
import { type FunctionNode, findAnnotation, Node, node } from './syntax/ast.ts';
import { Tokens } from './syntax/tokens.ts';

const ARGUMENT_VECTOR = pointerType(pointerType(U8));

/** Null after an error. */
export function findMain(checker: Checker, module: Module): FunctionInstance | null {
  const functions = module.entities.filter((entity) => entity.is === 'function');
  const mains = module.scope.functions.get(checker.names.intern('main')) ?? [];
  const main = functions.find((each) => findAnnotation(each.node, 'entry') !== undefined) ?? mains.at(0);
  const code = module.root.left.find((statement) => statement.kind !== Node.RunStatement);
  if (main === undefined) {
    const imported = code === undefined ? module.scope.findFunctions(checker.names.intern('main')).at(0) : undefined;
    return validated(checker, imported ?? topLevelFunction(checker, module));
  }
  if (mains.length > 1) checker.reporter.error(mains[1].node, "'main' cannot be overloaded");
  if (code !== undefined) checker.reporter.warning(code, "top-level code does not run, since the file has a 'main'");
  return validated(checker, main);
}

function validated(checker: Checker, main: FunctionDefinition): FunctionInstance | null {
  const instance = main.isPolymorphic ? null : main.plainInstance();
  if (instance !== null) {
    const { parameters, result } = instance.signature;
    const takesArguments = parameters.every((type, index) =>
      index === 0 ? type.isIntegral : type.kind === Kind.Pointer,
    );
    if (takesArguments && parameters.length <= 3 && (result.isIntegral || result.kind === Kind.Void)) {
      instance.markUsed();
      return instance;
    }
    if (!instance.hasValidSignature) return null;
  }
  const help = 'at most, it is fn main(argc: i32, argv: char**, envp: char**) -> i32';
  checker.reporter.error(main.node, "'main' has the wrong parameters or result", help);
  return null;
}

function topLevelFunction(checker: Checker, { root, scope }: Module): FunctionDefinition {
  const { start } = root;
  const declaration: FunctionNode = {
    is: 'function',
    start,
    end: start,
    name: checker.names.intern('main'),
    annotations: [],
    typeParameters: [],
    parameters: [],
    isVariadic: false,
    results: [node(Node.Name, start, start, null, null, checker.names.intern('i32'))],
    body: { tokens: new Tokens(0), open: 0, wasParsed: true, block: root },
  };
  return new FunctionDefinition(checker, declaration, scope, null);
}

/** C's `main`, which hands over to `main`. */
export function startUp({ options }: Checker, main: IrFunction): IrFunction {
  return new IrFunction('main', functionType(S32, [S32, ARGUMENT_VECTOR]), Linkage.Export, NO_POSITION, () => {
    const builder = new FunctionBuilder();
    const [count, vector] = [S32, ARGUMENT_VECTOR].map((type) => builder.parameter('', type, NO_POSITION).place);
    if (hasStackTraces(options))
      builder.call(ir.functionAddress(options.runtimeFunction('install_fault_handlers')), []);
    const status = callMain(builder, main, count, vector, options.triples[0]);
    builder.return(status === null ? ir.int(S32, 0) : convert(S32, status));
    return builder.finish();
  });
}

/** A function without parameters that runs a test case's `main`, as though with no arguments. */
export function testEntry({ options }: Checker, name: string, main: IrFunction): IrFunction {
  if (main.type.details.parameters.length === 0) return main;
  const strings = anonymousData(arrayType(ARGUMENT_VECTOR.element, 2), () => [terminatedBytes(Buffer.from(name)), 0]);
  return new IrFunction(name, functionType(VOID, []), Linkage.Internal, NO_POSITION, () => {
    const builder = new FunctionBuilder();
    callMain(builder, main, ir.int(S32, 1), constantExpr(ARGUMENT_VECTOR, new Address(strings, 0)), options.triples[0]);
    builder.return(null);
    return builder.finish();
  });
}

function callMain(builder: FunctionBuilder, main: IrFunction, count: ir.Expr, vector: ir.Expr, triple: string) {
  const { parameters } = main.type.details;
  const args = parameters.map((type, index) => convert(type, [count, vector][index] ?? environment(triple)));
  return builder.call(ir.functionAddress(main), args);
}

function environment(triple: string): ir.Expr {
  const name = triple.includes('windows') ? '_environ' : 'environ';
  return ir.globalPlace(new Global(name, ARGUMENT_VECTOR, Linkage.Import, NO_POSITION, null));
}
