import { type Expr, functionAddress } from '../../../../ir/expressions.ts';
import type { IrFunction } from '../../../../ir/program.ts';
import type { Span } from '../../../../source/diagnostic.ts';
import { countOf } from '../../../shared/wording.ts';
import { type Call, Node } from '../../syntax/ast.ts';
import { evaluateCall } from '../comptime.ts';
import type { Context } from '../context.ts';
import {
  completeSignature,
  directiveText,
  type FunctionDefinition,
  type FunctionInstance,
} from '../declarations/functions.ts';
import { instantiate } from '../declarations/generics.ts';
import { checkExpression } from '../expressions/expressions.ts';
import { type Operand, value } from '../operand.ts';
import type { Namespace } from '../scopes.ts';
import { describe } from '../types/type-names.ts';
import { type FunctionType, Kind } from '../types/types.ts';
import { type Argument, passArguments } from './arguments.ts';
import { checkBuiltinCall } from './builtins.ts';
import { arityOf, chooseOverload } from './overloads.ts';

/** The arguments are evaluated from right to left, and then the callee. */
export function checkCall(cx: Context, node: Call): Operand {
  const { builder } = cx;
  // A name has no effects, and must be looked up first because builtins treat their arguments specially.
  const named = node.callee.kind === Node.Identifier ? checkExpression(cx, node.callee) : null;
  if (named?.referent?.is === 'builtin') return checkBuiltinCall(cx, node, named.referent.builtin);

  const start = builder.mark();
  const args = new Array<Argument>(node.args.length);
  let isSound = true;
  for (let index = args.length - 1; index >= 0; index--) {
    const operand = checkExpression(cx, node.args[index]);
    args[index] = { node: node.args[index], operand, mark: builder.mark() };
    isSound &&= operand.type.kind !== Kind.Invalid;
  }
  const callee = named ?? checkExpression(cx, node.callee);
  if (!isSound || callee.type.kind === Kind.Invalid) return cx.checker.invalid;

  const { referent } = callee;
  if (referent?.is === 'function') return callDefinition(cx, node, referent.definition, args, start);
  if (referent?.is === 'foreign') return cx.checker.mix().call(cx, node, referent, args);
  if (referent?.is === 'group') {
    const definition = chooseOverload(cx, node, referent.name, referent.variants, args);
    return definition === null ? cx.checker.invalid : callDefinition(cx, node, definition, args, start);
  }
  return callPointer(cx, node, referent?.is === 'function pointer' ? referent.pointer : callee, args);
}

function callPointer(cx: Context, node: Call, pointer: Operand, args: readonly Argument[]): Operand {
  const { type, expr } = pointer;
  if (type.kind !== Kind.Pointer || type.element.kind !== Kind.Function) {
    return cx.error(
      node.callee,
      `cannot call ${describe(type)}`,
      type.kind === Kind.Type ? "convert with 'cast(T) value'" : null,
    );
  }
  const { parameters } = type.element.details;
  const required = parameters.filter((each) => each.defaultValue === null && each.type.kind !== Kind.Variadic).length;
  const allowed = parameters.at(-1)?.type.kind === Kind.Variadic ? Number.POSITIVE_INFINITY : parameters.length;
  if (args.length < required || args.length > allowed)
    return reportCount(cx, node, 'this function', required, allowed, null);
  return (
    cx.checker.foreign?.callPointer(cx, node, pointer, args) ?? emitCall(cx, node, expr, type.element, args, false)
  );
}

function callDefinition(
  cx: Context,
  node: Call,
  definition: FunctionDefinition,
  args: readonly Argument[],
  start: number,
) {
  const { required, allowed } = arityOf(definition);
  if (args.length < required || args.length > allowed) {
    return reportCount(cx, node, `'${definition.name}'`, required, allowed, definition.span);
  }
  const instance = definition.instance ?? instantiate(cx, node, definition, args);
  if (instance === null) return cx.checker.invalid;
  const obsolete = definition.directive('obsolete');
  if (obsolete !== null) cx.warning(node.callee, `'${definition.name}' is obsolete`, directiveText(obsolete));

  const isEnabled = instance.isEnabled && (cx.checker.options.checksAsserts || !isAssert(definition));
  if (definition.isComptime && isEnabled) return evaluateCall(cx, node, instance, args);
  const result = emitCall(cx, node, functionAddress(instance.ir), instance.type, args, definition.scope.file.isLibrary);
  if (isEnabled) return result;
  cx.builder.takeSince(start);
  return cx.checker.nothing;
}

function isAssert(definition: FunctionDefinition): boolean {
  return definition.name === 'assert' && definition.directive('compiler') !== null;
}

export function emitCall(
  cx: Context,
  node: Call,
  callee: Expr,
  type: FunctionType,
  args: readonly Argument[],
  isLibrary: boolean,
): Operand {
  completeSignature(cx, type);
  cx.builder.position = node.start;
  const values = passArguments(cx, node, type.details, args, isLibrary);
  if (values === null) return cx.checker.invalid;
  const result = cx.builder.call(callee, values);
  return result === null ? cx.checker.nothing : value(type.element, result);
}

export function reportCount(
  cx: Context,
  node: Call,
  callee: string,
  required: number,
  allowed: number,
  declaration: Span | null,
) {
  const given = node.args.length;
  const bound = required === allowed ? '' : given < required ? 'at least ' : 'at most ';
  const expected = countOf(given < required ? required : allowed, 'argument');
  const notes = declaration === null ? [] : [{ message: 'it is declared here', span: declaration }];
  return cx.error(node, `${callee} takes ${bound}${expected}, but the call has ${given}`, null, notes);
}

/** A function that the compiler itself emits calls to. */
export function libraryFunction(cx: Context, name: string, module?: Namespace): IrFunction {
  const { referent } = cx.checker.libraryOperand(name, module);
  const instance = (referent?.is === 'function' ? referent.definition.instance : null) as FunctionInstance;
  completeSignature(cx, instance.type);
  return instance.ir;
}
