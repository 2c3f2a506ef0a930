import type { Expr } from '../../../../ir/expressions.ts';
import { IrFunction, Linkage } from '../../../../ir/program.ts';
import type { Span } from '../../../../source/diagnostic.ts';
import { decodeText } from '../../../shared/characters.ts';
import {
  type Directive,
  type Field,
  type FunctionGroup,
  type FunctionLiteral,
  findDirective,
  Node,
  type StringLiteral,
} from '../../syntax/ast.ts';
import type { CandidateParameter } from '../calls/overloads.ts';
import { Context, type Instantiation } from '../context.ts';
import { checkConstant, checkNamedExpression } from '../expressions/expressions.ts';
import { type Operand, valueless } from '../operand.ts';
import type { Scope } from '../scopes.ts';
import { describe } from '../types/type-names.ts';
import { type FunctionType, Kind } from '../types/types.ts';
import { defineBody } from './bodies.ts';
import { resolveSignature, validateParameterOrder } from './signatures.ts';
import { complete } from './structs.ts';

/** A function as it is written. A polymorphic one has an instance for each set of types and compile-time values. */
export class FunctionDefinition {
  readonly isComptime: boolean;
  readonly isPolymorphic: boolean;
  /** The only instance of a function that is not polymorphic. */
  instance: FunctionInstance | null = null;
  instances: Map<string, FunctionInstance | null> | null = null;
  /** For ranking overloads, by the types that were deduced. */
  candidateParameters: Map<string, readonly CandidateParameter[]> | null = null;

  constructor(
    readonly node: FunctionLiteral,
    readonly name: string,
    readonly scope: Scope,
    readonly instantiation: Instantiation | null,
  ) {
    const { typeVariables, parameters } = node.signature;
    this.isComptime = this.directive('comptime') !== null;
    this.isPolymorphic =
      typeVariables.length > 0 || parameters.some((parameter) => this.isComptimeParameter(parameter));
  }

  get span(): Span {
    return this.node.signature;
  }

  directive(name: string): Directive | null {
    return findDirective(this.node.directives, name);
  }

  /** A type passed to a compile-time function is known when it is instantiated, marked or not. */
  isComptimeParameter({ directives, type }: Field): boolean {
    const isType = type?.kind === Node.Identifier && type.name.text === 'type';
    return findDirective(directives, 'comptime') !== null || (isType && this.isComptime);
  }
}

export class FunctionInstance {
  readonly ir: IrFunction;
  state: 'unchecked' | 'checking' | 'checked' | 'failed' = 'unchecked';
  /** False under `#enable_if` with a false condition: calls are checked and then dropped. */
  isEnabled = true;
  /** Set for a compile-time function whose body folded to returning this constant, or to nothing. */
  foldedResult: Expr | 'nothing' | null = null;

  constructor(
    cx: Context,
    readonly definition: FunctionDefinition,
    readonly type: FunctionType,
    /** It holds the type variables and compile-time parameters. */
    readonly scope: Scope,
    readonly instantiation: Instantiation | null,
  ) {
    const { checker } = cx;
    const external = definition.directive('extern');
    const exported = definition.directive('export');
    const linkage = external !== null ? Linkage.Import : exported !== null ? Linkage.Export : Linkage.Internal;
    const name = directiveText(external ?? exported) ?? definition.name;
    const define = external === null ? () => defineBody(checker, this) : null;
    this.ir = new IrFunction(name, type.ir, linkage, definition.node.start, define);
    if (definition.directive('inline') !== null) this.ir.inlining = 'prefer';
    if (definition.directive('noinline') !== null) this.ir.inlining = 'never';
  }
}

export function directiveText(directive: Directive | null): string | null {
  return directive?.argument ? decodeText((directive.argument as StringLiteral).bytes) : null;
}

export function checkFunctionLiteral(cx: Context, node: FunctionLiteral, name: string): Operand {
  const definition = new FunctionDefinition(node, name || 'anonymous', cx.scope, cx.instantiation);
  cx.checker.recorder?.function(definition);
  if (!validateParameterOrder(cx, node.signature) || !validateDirectives(cx, definition)) return cx.checker.invalid;
  if (definition.isPolymorphic) {
    // The body is checked for each instance, but its syntax must hold even if there is none.
    if (cx.isCheckedInFull) cx.checker.postpone(() => definition.instances ?? node.body?.());
    return valueless(cx.types.generic, { is: 'function', definition });
  }
  definition.instance = createInstance(cx, definition, []);
  if (definition.instance === null) return cx.checker.invalid;
  if (definition.directive('test') !== null && !cx.scope.file.isLibrary) cx.checker.tests.push(definition.instance);
  return valueless(definition.instance.type, { is: 'function', definition });
}

function validateDirectives(cx: Context, definition: FunctionDefinition): boolean {
  const { node, span } = definition;
  if (node.directives.length === 0 && node.body !== null) return true;
  const has = (name: string) => definition.directive(name) !== null;
  const foreign = definition.directive('extern') ?? definition.directive('export');
  const root = definition.directive('test') ?? definition.directive('build_entry');
  if (foreign !== null && (definition.isPolymorphic || definition.isComptime)) {
    cx.error(foreign, `a polymorphic or compile-time function cannot be '#${foreign.name}': C could not call it`);
  } else if (has('extern') && node.body !== null) {
    cx.error(span, "an '#extern' function cannot have a body");
  } else if (node.body === null && !has('extern') && !has('intrinsic')) {
    cx.error(span, 'this function has no body', "mark it '#extern' if a C library defines it");
  } else if (has('inline') && has('noinline')) {
    cx.error(span, "a function cannot be both '#inline' and '#noinline'");
  } else if (root !== null && (node.signature.parameters.length > 0 || node.signature.result !== null)) {
    cx.error(span, `a '#${root.name}' function takes no parameters and returns nothing`);
  } else {
    return true;
  }
  return false;
}

/** `cx.scope` holds whatever the instance is specialized for. Null after an error in the signature. */
export function createInstance(
  cx: Context,
  definition: FunctionDefinition,
  comptimeArguments: readonly (Operand | undefined)[],
): FunctionInstance | null {
  const { checker } = cx;
  const isExtern = definition.directive('extern') !== null;
  const traits = { comptimeArguments, isComptime: definition.isComptime, isExtern };
  const type = resolveSignature(cx, definition.node.signature, traits);
  if (type.kind !== Kind.Function) return null;
  const instance = new FunctionInstance(cx, definition, type, cx.scope, cx.instantiation);
  const condition = definition.directive('enable_if')?.argument ?? null;
  if (condition !== null) {
    instance.isEnabled = checkConstant(cx, condition, cx.types.bool, "the condition of '#enable_if'").expr.data === 1;
  }
  // The library's plain functions are known to be sound, and are checked only if they are emitted.
  if (!isExtern && (definition.isPolymorphic || cx.isCheckedInFull)) {
    checker.postpone(() => instance.state === 'unchecked' && instance.ir.body());
  }
  return instance;
}

/** Lays out everything that a call passes or returns by value. */
export function completeSignature(cx: Context, type: FunctionType): void {
  complete(cx.checker, type.element);
  for (const parameter of type.details.parameters) complete(cx.checker, parameter.type);
}

export function checkFunctionGroup(cx: Context, node: FunctionGroup, name: string): Operand {
  const variants: FunctionDefinition[] = [];
  let isSound = true;
  for (const variant of node.variants) {
    const { referent, type } = checkNamedExpression(cx, variant, name);
    if (referent?.is === 'function') variants.push(referent.definition);
    else if (referent?.is === 'group') variants.push(...referent.variants);
    else {
      isSound = false;
      if (type.kind !== Kind.Invalid) cx.error(variant, `a group holds functions, not ${describe(type)}`);
    }
  }
  if (!isSound) return cx.checker.invalid;
  const type = cx.types.group(variants.flatMap((variant) => variant.instance?.type ?? []));
  return valueless(type, { is: 'group', name, variants });
}

/** A context for looking at a function's signature from where the function is written. */
export function definitionContext(cx: Context, definition: FunctionDefinition, instantiation: Instantiation | null) {
  return new Context(cx.checker, definition.scope.child(), instantiation, null);
}
