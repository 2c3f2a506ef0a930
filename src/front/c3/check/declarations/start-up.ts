/** The functions that the compiler writes itself: C's `main`, and what runs a test. */

import type { Expr } from '../../../../ir/expressions.ts';
import * as ir from '../../../../ir/expressions.ts';
import { IrFunction, Linkage } from '../../../../ir/program.ts';
import { functionType, type Type as IrType, pointerType, S32, U8, VOID } from '../../../../ir/types.ts';
import { NO_POSITION } from '../../../../source/source-file.ts';
import { fail } from '../../failure.ts';
import type { Section } from '../../modules/declaration.ts';
import type { Method } from '../../modules/loader.ts';
import { Body } from '../body.ts';
import type { Checker } from '../checker.ts';
import { callSupport } from '../checks.ts';
import { Context } from '../context.ts';
import { isActive } from '../lookup.ts';
import { asScalar } from '../memory.ts';
import { Kind } from '../types/types.ts';
import { functionOf } from './functions.ts';
import { signatureOf } from './signatures.ts';

const ARGUMENT_VECTOR = pointerType(pointerType(U8));

export function startUp(checker: Checker, main: Method): IrFunction {
  const { types } = checker;
  const { item } = main;
  const { parameters, result } = signatureOf(checker, main);
  const [first, second] = parameters.map(({ type }) => type?.flat);
  if (result !== types.void && result?.flat !== types.int) fail(item, "'main' returns 'void' or 'int'");
  const takesStrings = parameters.length === 1 && first === types.sliceOf(types.string);
  const takesVector =
    parameters.length === 2 &&
    first === types.int &&
    second?.kind === Kind.Pointer &&
    second.element.flat.kind === Kind.Pointer;
  if (parameters.length > 0 && !takesStrings && !takesVector)
    fail(item, "'main' takes nothing, 'String[] args' or 'int argc, char** argv'");
  const fn = functionOf(checker, main);
  return entryPoint(checker, main.section, (cx, given) => {
    const args = takesStrings
      ? [callSupport(cx, 'arguments', given, item) as Expr]
      : fn.type.details.parameters.map((type, index) => asScalar(type, given[index]));
    return cx.builder.call(ir.functionAddress(fn), args) ?? ir.int(S32, 0);
  });
}

export function startUpWith(checker: Checker, main: IrFunction): IrFunction {
  return entryPoint(checker, checker.loader.sections[0], (cx) => cx.builder.call(ir.functionAddress(main), []));
}

/** Has the library's `run_test`, which looks for leaks, call the test. */
export function testRunner(checker: Checker, test: Method): IrFunction {
  const fn = functionOf(checker, test);
  checker.loader.loadLibrary('run_test');
  const wrapper = checker.loader
    .named('run_test')
    .find((each) => each.section.module === 'std::core::runtime' && isActive(checker, each));
  if (wrapper === undefined) return fn;
  const run = functionOf(checker, wrapper as Method);
  return generate(checker, test.section, `run ${fn.name}`, Linkage.Internal, VOID, [], (cx) =>
    cx.builder.call(ir.functionAddress(run), [asScalar(run.type.details.parameters[0], ir.functionAddress(fn))]),
  );
}

type Emit = (cx: Context, parameters: Expr[]) => Expr | null;

function entryPoint(checker: Checker, section: Section, emit: Emit): IrFunction {
  const { isDebug, runtimeFunction } = checker.options;
  return generate(checker, section, 'main', Linkage.Export, S32, [S32, ARGUMENT_VECTOR], (cx, parameters) => {
    if (isDebug) cx.builder.call(ir.functionAddress(runtimeFunction('install_fault_handlers')), []);
    return emit(cx, parameters);
  });
}

function generate(
  checker: Checker,
  section: Section,
  name: string,
  linkage: Linkage,
  result: IrType,
  types: IrType[],
  emit: Emit,
): IrFunction {
  const cx = new Context(checker, section, null, new Body(name, null));
  const parameters = types.map((type) => cx.builder.parameter('', type, NO_POSITION).place);
  cx.builder.return(emit(cx, parameters));
  const body = cx.builder.finish();
  return new IrFunction(name, functionType(result, types), linkage, NO_POSITION, () => body);
}
