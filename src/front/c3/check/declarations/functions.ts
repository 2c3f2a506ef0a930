/** Functions in the IR, and their bodies. */

import * as ir from '../../../../ir/expressions.ts';
import { type FunctionBody, IrFunction, Linkage } from '../../../../ir/program.ts';
import { StatementKind } from '../../../../ir/statements.ts';
import { verifyFunction } from '../../../../ir/verifier/verifier.ts';
import { NO_POSITION } from '../../../../source/source-file.ts';
import { ALREADY_REPORTED, fail } from '../../failure.ts';
import { hasAttribute } from '../../modules/library-index.ts';
import type { Method } from '../../modules/loader.ts';
import type { Block } from '../../syntax/ast.ts';
import { Body, Frame } from '../body.ts';
import { checkPreconditions, contractOf, modeOf } from '../calls/contracts.ts';
import { checkFormatAttribute } from '../calls/formats.ts';
import type { Checker } from '../checker.ts';
import { Context } from '../context.ts';
import { checkAs } from '../expressions/expressions.ts';
import { checkOverload } from '../expressions/overloads.ts';
import { asScalar } from '../memory.ts';
import { checkNakedBody } from '../statements/asm.ts';
import { closeScope } from '../statements/defers.ts';
import { emitReturn, functionCatcher } from '../statements/returns.ts';
import { checkStatements } from '../statements/statements.ts';
import { travelsAsFloat } from '../types/half-floats.ts';
import { isAnyOrInterface, Kind, type Signature, type Type, withoutOptional } from '../types/types.ts';
import { Trait, Value } from '../value.ts';
import { attributesOf } from './attributes.ts';
import { linkageOf, noteLibraries } from './linkage.ts';
import { requireUniqueMethod } from './methods.ts';
import { signatureOf } from './signatures.ts';

export function functionOf(checker: Checker, declaration: Method): IrFunction {
  if (declaration.function !== null) return declaration.function;
  const { item } = declaration;
  const signature = signatureOf(checker, declaration);
  const type = checker.types.lower(signature);
  const attributes = attributesOf(checker, declaration);
  const [linkage, name] = linkageOf(checker, declaration, item.body === null);
  if (linkage !== Linkage.Internal) {
    const unfit = [signature.result, ...signature.parameters.map((each) => each.type)].find(
      (each) => each && travelsAsFloat(each),
    );
    if (unfit) fail(item, `passing '${unfit.name}' to or from C is not supported`, 'pass a pointer to it');
  }
  const fn = new IrFunction(
    name,
    type,
    linkage,
    item.start,
    item.body && !attributes.has('@naked') ? () => defineBody(checker, declaration) : null,
  );
  fn.neverReturns = attributes.has('@noreturn');
  fn.inlining = attributes.has('@inline') ? 'prefer' : attributes.has('@noinline') ? 'never' : 'default';
  fn.isWeak = linkage !== Linkage.Internal && (attributes.has('@weak') || attributes.has('@weaklink'));
  noteLibraries(checker, declaration);
  declaration.function = fn;
  if (attributes.has('@naked') && item.body !== null) {
    const cx = new Context(checker, declaration.section, declaration.instance, new Body(item.name, declaration));
    declaration.isBodyChecked = true;
    checker.attempt(() => (fn.assembly = checkNakedBody(cx, bodyOf(checker, declaration))), declaration.instance);
  }
  return fn;
}

export function functionPointer(cx: Context, declaration: Method): Value {
  const type = cx.types.functionOf(signatureOf(cx.checker, declaration));
  return new Value(type, asScalar(type.ir, ir.functionAddress(functionOf(cx.checker, declaration))));
}

export function isMarked({ item, section }: Method, attribute: '@test' | '@benchmark'): boolean {
  if (hasAttribute(item.attributes, attribute)) return true;
  return (
    item.is === 'function' &&
    item.receiver === null &&
    item.body !== null &&
    hasAttribute(section.syntax.attributes, attribute)
  );
}

export function bodyOf(checker: Checker, declaration: Method): Block {
  const source = (declaration.template ?? declaration) as Method;
  const parse = source.item.body;
  if (parse === null || source.state === 'failed') throw ALREADY_REPORTED;
  if (source.parsedBody !== null) return source.parsedBody;
  let block: Block | null = null;
  if (!checker.attempt(() => (block = parse()))) source.state = 'failed';
  // Only what is checked many times is worth keeping.
  if (source.item.is === 'macro' || source !== declaration) source.parsedBody = block;
  if (block === null) throw ALREADY_REPORTED;
  return block;
}

/** The rules for a declaration as a whole, which nothing that uses it depends on. */
export function checkFunction(checker: Checker, declaration: Method): void {
  const { item, section } = declaration;
  const signature = signatureOf(checker, declaration);
  const attributes = attributesOf(checker, declaration);
  const { parameters, result, node } = signature;
  requireUniqueMethod(checker, declaration);
  checkOverload(checker, declaration);
  checkFormatAttribute(attributes, signature);
  if (
    declaration.owner !== null &&
    isAnyOrInterface(declaration.owner) &&
    (item.name === 'type' || item.name === 'ptr')
  ) {
    fail(item, `'${declaration.owner.name}' has a '${item.name}' already`);
  }
  if (item.is === 'macro') {
    const lazy = parameters.find((each) => each.node.sort === '<#name>')?.node ?? (node.trailing && item);
    if (lazy && item.name[0] !== '@' && !attributes.has('@safemacro')) {
      fail(lazy, "a macro with a '#' parameter or a trailing body has a name that begins with '@'");
    }
    if (attributes.has('@const') && result?.kind === Kind.Void) fail(item, "a '@const' macro returns a value");
    bodyOf(checker, declaration);
    return;
  }
  noteLibraries(checker, declaration);
  const isPlain = parameters.length === 0 && node.rawVariadicAt < 0 && result?.kind === Kind.Void;
  for (const name of ['@test', '@benchmark', '@init', '@finalizer']) {
    const priority = (attributes.has(name) ? attributes.integer(name) : null) ?? 1;
    if (priority < 1 || priority > 0xffff) fail(item, 'a priority is from 1 to 65535');
    if (attributes.has(name) && !isPlain) fail(item, `a '${name}' function takes nothing and returns 'void'`);
  }
  if (node.rawVariadicAt >= 0 && node.rawVariadicAt < parameters.length && item.body === null) {
    fail(parameters[node.rawVariadicAt].node, "no parameter can follow C's '...'");
  }
  if (node.trailing !== null) fail(item, 'only a macro can take a trailing body');
  if (item.body === null && !item.isExtern && !section.file.path.endsWith('.c3i'))
    fail(item, `'${item.name}' needs a body, or 'extern'`);
  if (item.body !== null && node.rawVariadicAt >= 0)
    fail(item, "only an external function can take '...'", "'args...' takes any values");
  if (attributes.has('@noreturn') && result?.kind !== Kind.Void) fail(item, "a '@noreturn' function returns 'void'");
  if (attributes.has('@nodiscard') && result?.kind === Kind.Void)
    fail(item, "there is no result for '@nodiscard' to protect");
  if (attributes.has('@dynamic')) checkDynamic(declaration, signature);
  for (const { node: parameter, type } of parameters) {
    const value = parameter.default;
    if (value === null) continue;
    const home = checker.homeOf(declaration);
    if (value !== 'absent' && type !== null) home.speculate(() => checkAs(home, value, type));
  }
}

function checkDynamic({ item, owner }: Method, { parameters }: Signature): void {
  if (owner === null) fail(item, "only a method can be '@dynamic'");
  if (isAnyOrInterface(owner)) fail(item, `'${owner.name}' cannot have dynamic methods of its own`);
  if (parameters[0].type === owner) fail(parameters[0].node, 'a dynamic method takes its receiver by pointer');
}

/** Checks a body that no back end has asked for. */
export function checkBodyOnce(checker: Checker, declaration: Method): void {
  if (declaration.isBodyChecked || declaration.item.is === 'macro' || declaration.item.body === null) return;
  const isLeftOut =
    (isMarked(declaration, '@test') && !checker.options.isTesting) || isMarked(declaration, '@benchmark');
  if (isLeftOut) bodyOf(checker, declaration);
  else if (attributesOf(checker, declaration).has('@naked')) functionOf(checker, declaration);
  else defineBody(checker, declaration);
}

/** Once the program has any error there is no IR to be had. */
function defineBody(checker: Checker, declaration: Method): FunctionBody | null {
  const { diagnostics, options } = checker;
  const body = new Body(declaration.enclosing?.body.name ?? declaration.item.name, declaration);
  const errorsBefore = diagnostics.errorCount;
  declaration.isBodyChecked = true;
  checker.attempt(() => checkBody(checker, declaration, body), declaration.instance);
  if (diagnostics.errorCount > (options.isTesting ? errorsBefore : 0)) return null;
  const finished = body.builder.finish();
  if (options.verifiesIr) verifyFunction(functionOf(checker, declaration), finished);
  return finished;
}

function checkBody(checker: Checker, declaration: Method, body: Body): void {
  const { builder } = body;
  const { enclosing, item } = declaration;
  const signature = signatureOf(checker, declaration);
  const block = bodyOf(checker, declaration);
  const result = signature.result as Type;
  const cx = new Context(checker, declaration.section, declaration.instance, body);
  const frame = new Frame(declaration, result, null);
  cx.frame = frame;
  checker.recorder?.body(declaration);
  cx.scope = enclosing?.scope ?? null;
  cx.outerScope = cx.scope;
  cx.caller = enclosing?.caller ?? null;
  frame.contract = contractOf(checker, declaration);
  body.isPure = frame.contract?.isPure ?? false;
  builder.position = cx.locate(item);

  const lowered = functionOf(checker, declaration).type.details.parameters;
  if (lowered.length > signature.parameters.length) {
    frame.resultPlace = ir.deref(builder.parameter('', lowered[0], NO_POSITION).place);
  }
  if (result.kind === Kind.Optional) frame.catcher = functionCatcher(cx, frame);
  for (const { node, type: declared } of signature.parameters) {
    const type = node.isVariadic ? cx.types.sliceOf(declared as Type) : (declared as Type);
    const { place } = builder.parameter(node.name ?? '_', type.ir, node.start);
    if (node.name !== null)
      cx.bind(node.name, new Value(type, place, Trait.Variable | modeOf(cx, frame.contract, node.name)), body, node);
  }
  frame.parameters = cx.scope;
  if (frame.contract !== null) checkPreconditions(cx, frame.contract, null);

  const errorsBefore = checker.diagnostics.errorCount;
  checkStatements(cx, block.statements);
  const closingBrace = { start: block.end - 1, end: block.end };
  builder.position = cx.locate(closingBrace);
  if (body.isReachable && withoutOptional(result).kind === Kind.Void) emitReturn(cx, null, closingBrace);
  else if (body.isReachable && checker.diagnostics.errorCount === errorsBefore) {
    fail(item, `not every path returns a value of type '${result.name}'`);
  }
  closeScope(cx, null, null);
  if (builder.block.statements.at(-1)?.kind !== StatementKind.Return) builder.trap();
}
