import { type FunctionBody, IrFunction, Linkage } from '../../../../ir/program.ts';
import type { FunctionType } from '../../../../ir/types.ts';
import type { Span } from '../../../../source/diagnostic.ts';
import type { ForeignFunction } from '../../foreign/calls.ts';
import { type Block, type FunctionNode, findAnnotation, type Run, type RunStatement } from '../../syntax/ast.ts';
import { intrinsicFor } from '../calls/intrinsics.ts';
import type { Checker } from '../checker.ts';
import { Context } from '../context.ts';
import type { Operand } from '../operand.ts';
import type { Scope } from '../scopes.ts';
import { resolveResults, resolveValueType } from '../types/type-expressions.ts';
import { isInvalid, keyOf, namesOf, type Signature, type Type } from '../types/types.ts';
import { defineBody } from './bodies.ts';
import { importAnnotation, symbolName } from './linking.ts';

/** The call that made an instance of a polymorphic function, or first used a polymorphic struct's method. */
export interface Origin {
  readonly call: Span;
  readonly caller: FunctionInstance | null;
  readonly depth: number;
}

/** A function as written. A method of a polymorphic struct has one for each instance of the struct. */
export class FunctionDefinition {
  readonly is = 'function';
  /** Set for another language's function, whose node is made up. */
  foreign: ForeignFunction | null = null;
  private plain: FunctionInstance | null = null;
  private instances: Map<string, FunctionInstance> | null = null;

  constructor(
    readonly checker: Checker,
    readonly node: FunctionNode,
    readonly scope: Scope,
    /** The struct of a method. */
    readonly owner: Type | null,
  ) {}

  get isPolymorphic(): boolean {
    return this.node.typeParameters.length > 0;
  }

  /** Of a function that is not polymorphic. */
  plainInstance(): FunctionInstance {
    this.plain ??= new FunctionInstance(this, [], null);
    return this.plain;
  }

  instance(typeArguments: readonly Type[], origin: Origin): FunctionInstance {
    this.instances ??= new Map();
    const key = keyOf(typeArguments);
    let instance = this.instances.get(key);
    if (instance === undefined) {
      if (origin.depth > 1) this.checker.effort.countInstance(origin.call.start);
      instance = new FunctionInstance(this, typeArguments, origin);
      this.instances.set(key, instance);
    }
    return instance;
  }

  checkDeclaration(): void {
    const { node, checker } = this;
    const name = node.name.text;
    if (!this.isPolymorphic) this.plainInstance();
    if (node.annotations.length === 0 && !node.isVariadic) return;
    const imported = importAnnotation(node);
    const fail = (message: string, help: string | null = null) => checker.reporter.error(node, message, help);
    if (this.isPolymorphic && (imported !== undefined || findAnnotation(node, 'export') !== undefined)) {
      fail(`'${name}' is polymorphic, so it cannot be ${imported === undefined ? 'exported' : 'imported'}`);
    } else if (imported !== undefined && node.body !== null) {
      fail(`'${name}' is imported, so it cannot have a body`);
    } else if (imported === undefined && node.isVariadic) {
      fail("only an imported function can take '...'");
    }
  }
}

export class FunctionInstance {
  readonly name: string;
  /** Binds its type parameters. */
  readonly scope: Scope;
  /** A pointer to it. For a method the first parameter is `this`. */
  readonly type: Type;
  readonly signature: Signature;
  readonly ir: IrFunction;
  readonly hasValidSignature: boolean;
  state: 'unchecked' | 'checking' | 'checked' | 'failed' = 'unchecked';
  /** The functions that its body mentions. */
  uses: readonly FunctionInstance[] = [];
  /** The `#run` in its body that is being evaluated. */
  activeRun: Run | null = null;
  /** A body is checked again where it is deferred or was released. These make it mean the same each time. */
  blockScopes: Map<Block, Scope> | null = null;
  runResults: Map<Run | RunStatement, Operand> | null = null;
  /** See `calls/stdcall.ts`. */
  adapter: IrFunction | null = null;
  private isUsed = false;

  constructor(
    readonly definition: FunctionDefinition,
    readonly typeArguments: readonly Type[],
    public origin: Origin | null,
  ) {
    const { checker, node, owner } = definition;
    const suffix = typeArguments.length === 0 ? '' : `<${namesOf(typeArguments)}>`;
    this.name = `${owner === null ? '' : `${owner.name}.`}${node.name.text}${suffix}`;
    this.scope = definition.scope.binding(node.typeParameters, typeArguments);
    const cx = new Context(checker, this.scope, this);
    const parameters = node.parameters.map((parameter) => resolveValueType(cx, parameter.type));
    if (owner !== null) parameters.unshift(checker.types.pointerTo(owner));
    const results = resolveResults(cx, node.results);
    this.hasValidSignature = !parameters.some(isInvalid) && !results.some(isInvalid);
    this.type = checker.types.functionOf(parameters, results, node.isVariadic, false);
    this.signature = this.type.signature as Signature;
    this.ir = definition.foreign?.createIr(this.type.ir.element as FunctionType) ?? this.createIr(cx);
    if (definition.foreign !== null) this.state = 'checked';
  }

  markUsed(): void {
    if (this.isUsed) return;
    this.isUsed = true;
    const { checker, node, scope } = this.definition;
    const imported = importAnnotation(node);
    if (imported !== undefined) checker.linker.use(imported, scope.module.unit);
    checker.usedFunctions.push(this);
  }

  private createIr(cx: Context): IrFunction {
    const { checker, node } = this.definition;
    const type = this.type.ir.element as FunctionType;
    const position = checker.reporter.expansions.site(node.start);
    const define = (): FunctionBody | null => defineBody(this);
    if (node.annotations.length === 0) return new IrFunction(this.name, type, Linkage.Internal, position, define);

    const imported = importAnnotation(node);
    if (imported !== undefined) return new IrFunction(symbolName(node, imported), type, Linkage.Import, position, null);
    const provided = node.body === null ? intrinsicFor(cx, this) : null;
    if (provided !== null) return provided;
    const exported = this.typeArguments.length === 0 ? findAnnotation(node, 'export') : undefined;
    if (exported === undefined) return new IrFunction(this.name, type, Linkage.Internal, position, define);
    return new IrFunction(symbolName(node, exported), type, Linkage.Export, position, define);
  }
}

/** Checks the bodies of these functions and of all that they use. Stops at one that is being checked, and gives it. */
export function checkReachable(roots: readonly FunctionInstance[]): 'checked' | 'failed' | FunctionInstance {
  let outcome: 'checked' | 'failed' = 'checked';
  const reached = new Set(roots);
  for (const instance of reached) {
    if (instance.state === 'checking') return instance;
    if (instance.state === 'unchecked') instance.ir.body();
    if (instance.state === 'failed') outcome = 'failed';
    for (const used of instance.uses) reached.add(used);
  }
  return outcome;
}
