/** Another language's functions. Each becomes a definition without a body, so BTB's overloading applies to it. */
import type { FunctionDeclaration, InterfaceType, Signature, Variable } from '../../../interface/model.ts';
import type { IrFunction } from '../../../ir/program.ts';
import type { FunctionType } from '../../../ir/types.ts';
import type { Span } from '../../../source/diagnostic.ts';
import { CStrings } from '../../shared/foreign/c-strings.ts';
import type { Argument } from '../check/calls/arguments.ts';
import { emitCall } from '../check/calls/calls.ts';
import type { Checker } from '../check/checker.ts';
import type { Context } from '../check/context.ts';
import { FunctionDefinition, type FunctionInstance } from '../check/declarations/functions.ts';
import { finishStructs } from '../check/declarations/structs.ts';
import { type Operand, value } from '../check/operand.ts';
import { Scope, type TypeEntity } from '../check/scopes.ts';
import { Cost, conversionCost } from '../check/types/conversions.ts';
import { Kind, type Type } from '../check/types/types.ts';
import { type Field, type FunctionNode, type NameNode, Node, node } from '../syntax/ast.ts';
import type { ImportedTypes } from './imported-types.ts';

export class ForeignFunction {
  readonly definition: FunctionDefinition;
  private readonly signature: Signature;
  /** Binds the names that the definition's types and defaults are written as. */
  private readonly scope: Scope;
  private readonly span: Span;

  constructor(
    private readonly checker: Checker,
    private readonly types: ImportedTypes,
    private readonly declaration: FunctionDeclaration,
    home: Scope,
    owner: Type | null,
  ) {
    const named = types.nodeFor(declaration);
    this.signature = types.signatureOf(declaration);
    this.scope = new Scope(home, home.module);
    this.span = named;
    const { parameters, results, isVariadic } = this.signature;
    const written: FunctionNode = {
      is: 'function',
      ...named,
      typeParameters: [],
      parameters: parameters.slice(owner === null ? 0 : 1).map((parameter) => this.field(parameter)),
      isVariadic,
      results: results.map((type) => this.typeNode(type)),
      body: null,
    };
    finishStructs(checker);
    this.definition = new FunctionDefinition(checker, written, this.scope, owner);
    this.definition.foreign = this;
  }

  createIr(type: FunctionType): IrFunction {
    return this.types.function(this.declaration, type);
  }

  /** `index` counts a method's receiver. */
  costOf(cx: Context, { operand, span }: Argument, index: number, type: Type): number {
    const cost = conversionCost(cx, (operand as Operand).type, type, span);
    return cost === Cost.Impossible && canPass(this.types, this.signature, operand, index) ? Cost.Overloaded : cost;
  }

  pass(cx: Context, instance: FunctionInstance, args: readonly Argument[]): CStrings {
    return passArguments(cx, this.types, this.signature, instance.signature.parameters, args);
  }

  private field({ name, type, defaultFunction }: Variable): Field {
    const { start, end } = this.span;
    const defaultValue = defaultFunction === undefined ? null : this.defaultNode(defaultFunction);
    return { start, end, name: this.checker.name(name), type: this.typeNode(type), defaultValue };
  }

  private typeNode(type: InterfaceType): NameNode {
    const { types } = this.scope;
    const own = this.types.type(type);
    // An editor shows the name, so it is the type's. Spaces set it apart from primitives and namesakes.
    let written = this.nameNode(this.types.nameOf(own));
    const isAnother = (entity?: TypeEntity) => entity?.is === 'type' && entity.type !== own;
    while (isAnother(this.checker.primitives.get(written.data) ?? types.get(written.data))) {
      written = this.nameNode(`${written.data.text} `);
    }
    types.set(written.data, { is: 'type', type: own });
    return written;
  }

  private defaultNode(declaration: FunctionDeclaration): NameNode {
    const written = this.nameNode(`default ${this.scope.values.size}`);
    const { definition } = new ForeignFunction(this.checker, this.types, declaration, this.scope, null);
    const use = (cx: Context) => emitCall(cx, this.span, definition.plainInstance(), []);
    this.scope.values.set(written.data, { is: 'foreign', declaration: this.span, use });
    return written;
  }

  private nameNode(text: string): NameNode {
    return node(Node.Name, this.span.start, this.span.end, null, null, this.checker.name(text));
  }
}

/** Converts the arguments that fit only because the callee is foreign. Gives what must follow the call. */
export function passArguments(
  cx: Context,
  types: ImportedTypes,
  signature: Signature,
  parameters: readonly Type[],
  args: readonly Argument[],
): CStrings {
  const strings = new CStrings(cx.builder);
  for (const [index, argument] of args.entries()) {
    const { operand, span } = argument;
    const type = parameters.at(index) ?? cx.types.pointerTo(cx.types.char);
    if (operand === null || type.kind === Kind.Function || !canPass(types, signature, operand, index)) continue;
    if (conversionCost(cx, operand.type, type, span) !== Cost.Impossible) continue;
    argument.operand = value(type, types.pass(cx.builder, strings, operand.expr, type.ir));
  }
  return strings;
}

function canPass(types: ImportedTypes, { parameters }: Signature, operand: Operand | null, index: number): boolean {
  return operand !== null && types.canPass(operand.expr, operand.type, parameters.at(index)?.type ?? null);
}
