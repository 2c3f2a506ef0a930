import { Address, type Constant } from '../../../../ir/constants.ts';
import { type Expr, globalPlace } from '../../../../ir/expressions.ts';
import { Global, Linkage } from '../../../../ir/program.ts';
import type { Type as IrType } from '../../../../ir/types.ts';
import type { Position } from '../../../../source/source-file.ts';
import { constantOf } from '../../../shared/constant-data.ts';
import type { GlobalNode } from '../../syntax/ast.ts';
import type { Checker } from '../checker.ts';
import { Context } from '../context.ts';
import { checkValue } from '../expressions/expressions.ts';
import { checkPart, defaultValue } from '../expressions/initializers.ts';
import { type Operand, variable } from '../operand.ts';
import type { Scope } from '../scopes.ts';
import { declaredType } from '../statements/variables.ts';
import { isInvalid, Kind, type Type } from '../types/types.ts';
import { importAnnotation, symbolName } from './linking.ts';

/** Data whose initial value is not fixed when it is first asked for, since compile-time code may go on to change it. */
export class ChangingGlobal extends Global {
  constructor(
    name: string,
    type: IrType,
    position: Position,
    private readonly current: () => Constant,
  ) {
    super(name, type, Linkage.Internal, position, current);
  }

  override initializer(): Constant {
    return this.current();
  }
}

export class GlobalVariable {
  readonly is = 'global';
  /** Holds the value; for an array, the elements. Null for an import, and after an error. */
  storage: Global | null = null;
  /** Undefined until it is computed. */
  value: Constant | undefined = undefined;
  private operand: Operand | null = null;
  /** Computes the initial value. */
  private readonly cx: Context;
  private emitValue: () => Expr | null = () => null;

  constructor(
    private readonly checker: Checker,
    readonly node: GlobalNode,
    private readonly scope: Scope,
  ) {
    this.cx = new Context(checker, scope, null);
    this.cx.isCompileTime = true;
  }

  use(user: Context): Operand {
    const imported = importAnnotation(this.node);
    if (imported !== undefined && !user.isUnevaluated) this.checker.linker.use(imported, this.scope.module.unit);
    return this.resolve();
  }

  /** Computes the initial value now, if that has not happened. */
  initialize(): Constant {
    const { cx, node } = this;
    this.resolve();
    if (this.value !== undefined || this.storage === null) return this.value ?? null;
    // Code that computes the value sees zeros in it.
    this.value = null;
    const expr = this.emitValue();
    if (expr === null) return null;
    const constant = cx.builder.mark() === 0 ? constantOf(expr) : undefined;
    if (constant === undefined) cx.builder.assign(globalPlace(this.storage), expr);
    const computed = () =>
      this.checker.compileTime.evaluate(cx, node, this.storage && globalPlace(this.storage)) ?? null;
    this.value = constant === undefined ? computed() : constant;
    return this.value;
  }

  private resolve(): Operand {
    const { checker, node } = this;
    const span = checker.reporter.expansions.written(node);
    this.operand ??= checker.cycles.guard(this, node.name.text, span, 'needs its own type', () => this.declare());
    return this.operand ?? checker.invalid;
  }

  private declare(): Operand {
    const { checker, cx, node } = this;
    const { value: written } = node;
    cx.at(node);
    const { position } = cx.builder;
    const inferred = node.type === null && written !== null ? checkValue(cx, written, null) : checker.invalid;
    const type = node.type === null ? inferred.type : declaredType(cx, node.type, node.elements);
    if (isInvalid(type)) return checker.invalid;

    const imported = importAnnotation(node);
    if (imported !== undefined) {
      if (written !== null) cx.error(written, `'${node.name.text}' is imported, so it cannot have a value`);
      return variable(
        type,
        globalPlace(new Global(symbolName(node, imported), type.ir, Linkage.Import, position, null)),
      );
    }
    const table = this.scope.module.isLibrary ? checker.typeInformation.tableFor(node.name.text, type) : null;
    if (table !== null) return variable(type, globalPlace(table));

    const storage = new ChangingGlobal(node.name.text, type.ir, position, () => {
      if (!this.scope.module.isLibrary) checker.compileTime.noteLoaded(this);
      return this.initialize();
    });
    this.storage = storage;
    this.emitValue = () => (node.type === null ? inferred.expr : this.checkValue(type));
    if (type.kind !== Kind.Array) return variable(type, globalPlace(storage));
    const sliceType = checker.preloadedStruct('Slice', [type.element]);
    const view = () => [new Address(storage, 0), type.length];
    return variable(sliceType, globalPlace(new Global(node.name.text, sliceType.ir, Linkage.Internal, position, view)));
  }

  private checkValue(type: Type): Expr | null {
    const { cx } = this;
    const written = this.node.elements ?? this.node.value;
    if (written === null) return defaultValue(cx, type);
    const operand = checkPart(cx, written, type);
    return isInvalid(operand.type) ? null : operand.expr;
  }
}
