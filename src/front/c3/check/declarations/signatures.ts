import { ALREADY_REPORTED, asFailure, fail } from '../../failure.ts';
import type { Method } from '../../modules/loader.ts';
import type * as syntax from '../../syntax/ast.ts';
import { NONE } from '../../syntax/ast.ts';
import type { Checker } from '../checker.ts';
import type { Context } from '../context.ts';
import { checkType, requireStorable } from '../types/type-expressions.ts';
import { isInferred, Kind, type Parameter, type Signature, type Type, withoutOptional } from '../types/types.ts';
import { attributesOf, checkAttributes } from './attributes.ts';
import { isPrototype } from './interfaces.ts';
import { ownerOf } from './methods.ts';

export function signatureOf(checker: Checker, declaration: Method): Signature {
  if (declaration.signature !== null) return declaration.signature;
  const { item } = declaration;
  if (declaration.signatureState === 'failed') throw ALREADY_REPORTED;
  if (declaration.signatureState === 'resolving') fail(item, `the signature of '${item.name}' depends on itself`);
  declaration.signatureState = 'resolving';
  try {
    if (item.receiver !== null && ownerOf(checker, declaration) === null) {
      throw ALREADY_REPORTED;
    }
    const cx = checker.sharedHomeOf(declaration);
    const signature = isPrototype(declaration)
      ? withReceiver(cx, checkSignature(cx, item.signature, false, null), declaration)
      : checkSignature(cx, item.signature, item.is === 'macro', declaration.owner);
    if (item.receiver !== null) checkReceiver(declaration, signature);
    signature.attributes = attributesOf(checker, declaration);
    declaration.signature = signature;
    return declaration.signature;
  } catch (thrown) {
    declaration.signatureState = 'failed';
    checker.report(asFailure(thrown, declaration.item), declaration.instance);
    throw ALREADY_REPORTED;
  }
}

/** `owner` is the type of a method, which an untyped first parameter has. */
export function checkSignature(cx: Context, node: syntax.Signature, isMacro: boolean, owner: Type | null): Signature {
  const result = node.result === null ? null : checkResult(cx, node.result, isMacro);
  const parameters = node.parameters.map((parameter, index): Parameter => {
    if (parameter.name !== null && node.parameters.findIndex(({ name }) => name === parameter.name) < index) {
      fail(parameter, `there is another parameter called '${parameter.name}'`);
    }
    checkAttributes(cx, parameter.attributes, 'parameter');
    const type = parameterType(cx, parameter, isMacro, index === 0 ? owner : null);
    if (!isMacro && node.rawVariadicAt >= 0 && index >= node.rawVariadicAt) fail(parameter, "nothing can follow '...'");
    return { node: parameter, type };
  });
  for (const parameter of node.trailing?.parameters ?? []) {
    if (parameter.default !== null || parameter.isVariadic)
      fail(parameter, "a body's parameter is plain: no default, no '...'");
  }
  return { node, result, parameters, attributes: null, home: cx };
}

function checkResult(cx: Context, node: syntax.Node, isMacro: boolean): Type {
  const type = checkType(cx, node);
  const plain = withoutOptional(type);
  if (plain.kind !== Kind.Void && !(isMacro && (isInferred(plain) || plain.kind === Kind.CompileTime))) {
    requireStorable(plain, node);
  }
  return type;
}

function parameterType(cx: Context, node: syntax.Parameter, isMacro: boolean, owner: Type | null): Type | null {
  const { sort, isVariadic } = node;
  if (!isMacro && sort !== '<name>') fail(node, `only a macro can have a parameter such as '${node.name}'`);
  if (!isMacro && node.default === 'absent') fail(node, "only a macro's argument can be left absent");
  if (node.isReference && owner === null) fail(node, "only a method's first parameter can be written with '&'");
  if (isVariadic && (node.name === null ? isMacro : sort === '<#name>' || (sort !== '<name>' && node.type === null))) {
    fail(node, 'this parameter cannot be variadic', "a bare '...' takes arguments of any sort");
  }
  if (isVariadic && (owner !== null || node.default !== null)) fail(node, 'this parameter cannot be variadic');
  if (node.type === null) {
    if (owner !== null) return node.isReference ? cx.types.pointerTo(owner) : owner;
    if (isVariadic) return cx.types.any;
    return isMacro ? null : fail(node, `'${node.name}' needs a type`);
  }
  if (sort === '<$Type>') fail(node, 'a type parameter has no type of its own');
  const type = checkType(cx, node.type);
  const isCompileTime = sort !== '<name>' && (type.kind === Kind.CompileTime || type.kind === Kind.Optional);
  if (!isCompileTime && !(isMacro && isInferred(type))) requireStorable(type, node.type);
  return type;
}

function checkReceiver({ item, owner }: Method, { parameters, node }: Signature): void {
  const first = node.rawVariadicAt === 0 ? undefined : parameters[0]?.type?.canonical;
  if (first === owner || (first?.kind === Kind.Pointer && first.element === owner)) return;
  fail(parameters[0]?.node ?? item, `the first parameter of this method must be '${owner?.name}' or a pointer to it`);
}

/** An interface's method takes the pointer in the interface first. */
function withReceiver(cx: Context, signature: Signature, { item: { start, end } }: Method): Signature {
  const rest = { type: null, isReference: false, isVariadic: false, default: null, attributes: NONE };
  const receiver: Parameter = { node: { start, end, name: null, sort: '<name>', ...rest }, type: cx.types.voidPointer };
  const { rawVariadicAt } = signature.node;
  const node = { ...signature.node, rawVariadicAt: rawVariadicAt < 0 ? -1 : rawVariadicAt + 1 };
  return { ...signature, node, parameters: [receiver, ...signature.parameters] };
}
