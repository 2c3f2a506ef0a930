/** Declarations inside a body. */

import type { Place } from '../../../../ir/expressions.ts';
import * as ir from '../../../../ir/expressions.ts';
import { Global, Linkage } from '../../../../ir/program.ts';
import type { Span } from '../../../../source/diagnostic.ts';
import * as fold from '../../../shared/fold.ts';
import { fail } from '../../failure.ts';
import { type Name, type Node, Syntax, type Variable } from '../../syntax/ast.ts';
import type { Binding } from '../bindings.ts';
import { declareStatic } from '../compile-time/static-variables.ts';
import { constantValue, voidValue } from '../constants.ts';
import type { Context } from '../context.ts';
import { type Attributes, checkAttributes } from '../declarations/attributes.ts';
import { staticData } from '../declarations/globals.ts';
import { checkAs, checkOperand, runtime } from '../expressions/expressions.ts';
import { NO_FAULT, skippingOnFault, testFault } from '../expressions/optionals.ts';
import { store } from '../memory.ts';
import { checkVariableType } from '../types/type-expressions.ts';
import { isInferred, Kind, type Type, VOID_POINTER, withoutOptional } from '../types/types.ts';
import { Trait, Value } from '../value.ts';

export function refuseShadowing(cx: Context, name: string, span: Span): void {
  if (!cx.section.isOwn || name[0] === '$') return;
  const isTaken = (cx.find(name)?.rank ?? -1) > (cx.outerScope?.rank ?? -1);
  if (isTaken && cx.body.speculation === 0) fail(span, `'${name}' is declared already in this function`);
}

/** A new variable that holds nothing yet. */
export function declareLocal(cx: Context, name: Name, type: Type): Binding & { value: Value } {
  refuseShadowing(cx, name.name, name);
  requireRoomOnStack(cx, type, name);
  const local = cx.builder.local(name.name, type.ir, cx.locate(name));
  if (type.explicitAlign > 0) local.align = type.explicitAlign;
  return cx.bind(name.name, new Value(type, local.place, Trait.Variable), cx.body, name) as Binding & { value: Value };
}

/** As a part of a condition, a declaration has the variable's value. */
export function checkVariable(cx: Context, node: Variable, wantsValue: boolean): Value {
  const attributes = checkAttributes(cx, node.attributes, 'local');
  if (!attributes.isActive) return voidValue(cx);
  if (node.name.sort !== '<name>' && node.name.sort !== '<CONST>') return declareStatic(cx, node) ?? voidValue(cx);
  if (node.value !== null && attributes.has('@noinit')) fail(node.value, "'@noinit' excludes an initial value");
  const binding =
    node.storage === 'local' ? declareOnStack(cx, node, attributes) : declareStaticLocal(cx, node, attributes);
  if (wantsValue && binding.fault !== null) testFault(cx, binding.fault, node);
  return binding.value as Value;
}

function declareOnStack(cx: Context, node: Variable, attributes: Attributes): Binding {
  const { builder } = cx;
  const { name, value: initial } = node;
  const declared = node.type && withEarlyAny(cx, checkVariableType(cx, node.type, initial !== null), initial);
  const type = declared && withoutOptional(declared);
  if (declared === null) requireInferable(cx, node, attributes);
  // Where the type is known, the initial value may use the variable's address.
  let binding = type === null || isInferred(type) ? null : declareLocal(cx, name, type);
  const newFault = () => builder.local(`${name.name}.fault`, VOID_POINTER, cx.locate(name)).place;
  let fault: Place | null = declared?.kind === Kind.Optional ? newFault() : null;
  const initialize = () => {
    const value = initial && (type === null ? inferredValue(cx, initial) : checkAs(cx, initial, type));
    if (value !== null && value.expr === binding?.value.expr) fail(node, `'${name.name}' is initialized with itself`);
    binding ??= declareLocal(cx, name, (value as Value).type);
    const { place } = binding.value;
    if (value !== null) store(cx, place, value.expr);
    else if (!attributes.has('@noinit')) builder.assign(place, fold.zero(place.type));
    if (fault !== null) builder.assign(fault, NO_FAULT);
  };
  if (declared !== null && fault === null) {
    cx.catching(null, initialize);
  } else {
    const { block } = builder;
    skippingOnFault(cx, initialize, (thrown) => {
      fault ??= cx.builder.within(block, newFault);
      builder.assign(fault, thrown);
    });
  }
  const declaredBinding = binding as unknown as Binding;
  declaredBinding.fault = fault;
  const local = (declaredBinding.value as Value).expr as ir.LocalExpr;
  local.data.align = Math.max(local.data.align, attributes.alignment);
  return declaredBinding;
}

/** Early releases wrote `any*` for `any`, which shows where the variable is given a pointer to something else. */
function withEarlyAny(cx: Context, declared: Type, initial: Node | null): Type {
  const { any } = cx.types;
  if (declared !== any.pointer || initial === null || cx.body.speculation > 0) return declared;
  return cx.succeeds(() => checkAs(cx, initial, declared)) ? declared : any;
}

function requireInferable(cx: Context, node: Variable, attributes: Attributes): void {
  if (node.value === null) fail(node, "a 'var' needs an initial value to take its type from");
  const isInMacro = cx.frame?.expansion != null || cx.frame?.declaration?.enclosing != null;
  if (!isInMacro && node.value.kind !== Syntax.Lambda && !attributes.has('@safeinfer') && cx.body.speculation === 0) {
    fail(node, "'var' is for macros and lambdas", "write the type, or add '@safeinfer'");
  }
}

function inferredValue(cx: Context, node: Node): Value {
  const value = runtime(cx, checkOperand(cx, node, null), node);
  return value.type.kind === Kind.Never ? fail(node, 'this never has a value, so it has no type') : value;
}

function declareStaticLocal(cx: Context, node: Variable, attributes: Attributes): Binding {
  const { name, storage } = node;
  const isConstant = storage === 'const';
  refuseShadowing(cx, name.name, name);
  if (isConstant && node.value === null) fail(node, 'a constant needs a value');
  if (node.type === null) return cx.bind(name.name, constantValue(cx, node.value as Node, null), null, name);
  const declared = checkVariableType(cx, node.type, node.value !== null);
  const known = isConstant ? undefined : cx.deferredStatics?.get(node);
  if (known !== undefined) {
    cx.scope = known.copyOnto(cx.scope);
    return cx.scope;
  }
  const data = staticData(cx, node.value, declared, isConstant);
  const define = (suffix: string, type: ir.Expr['type'], constant: Value['constant']) => {
    const global = new Global(
      `${cx.body.name}.${name.name}${suffix}`,
      type,
      Linkage.Internal,
      name.start,
      () => constant ?? null,
    );
    global.isReadOnly = isConstant;
    global.isThreadLocal = storage === 'tlocal';
    global.align = attributes.alignment || 1;
    return ir.globalPlace(global);
  };
  const { type, constant, text } = data.value;
  const value = new Value(type, define('', type.ir, constant), isConstant ? Trait.Addressable : Trait.Variable);
  if (isConstant) value.text = text;
  const binding = cx.bind(name.name, value, null, name);
  if (declared.kind === Kind.Optional) binding.fault = define('.fault', VOID_POINTER, data.fault);
  cx.deferredStatics?.set(node, binding);
  return binding;
}

export function requireRoomOnStack(cx: Context, { size }: Type, span: Span): void {
  if (size >= cx.checker.options.largestLocal) fail(span, `this takes ${size >> 10} KiB, too much for the stack`);
}
