/** Variables and constants with static storage, and faults. */
import { Address, type Constant } from '../../../../ir/constants.ts';
import * as ir from '../../../../ir/expressions.ts';
import { Global, Linkage } from '../../../../ir/program.ts';
import { isAggregate } from '../../../../ir/types.ts';
import type { Span } from '../../../../source/diagnostic.ts';
import { anonymousData, constantOf } from '../../../shared/constant-data.ts';
import { fail } from '../../failure.ts';
import type { Declaration } from '../../modules/declaration.ts';
import type { Node } from '../../syntax/ast.ts';
import type { GlobalItem } from '../../syntax/items.ts';
import { Catcher } from '../body.ts';
import type { Checker } from '../checker.ts';
import { constantValue, dataValue, requireConstant, stringValue } from '../constants.ts';
import type { Context } from '../context.ts';
import { checkAs } from '../expressions/expressions.ts';
import { checkVariableType } from '../types/type-expressions.ts';
import { isInferred, isRecord, Kind, type Type, VOID_POINTER, withoutOptional } from '../types/types.ts';
import { Trait, Value } from '../value.ts';
import { attributesOf } from './attributes.ts';
import { linkageOf, noteLibraries } from './linkage.ts';

export interface StaticData {
  readonly value: Value;
  /** Of an optional. */
  readonly fault: Constant;
}

export function declareGlobal(cx: Context, declaration: Declaration, item: GlobalItem): Value {
  const { checker } = cx;
  const isConstant = item.is === 'constant';
  if (item.type === null) return constantValue(cx, item.value as Node, null);
  const declared = checkVariableType(cx, item.type, item.value !== null);
  const attributes = attributesOf(checker, declaration);
  if (item.value !== null && attributes.has('@noinit')) fail(item.value, "'@noinit' excludes an initial value");

  // Left for later where possible, so that data can point to itself and to what points to it.
  const isSimple = isConstant && !isRecord(declared) && declared.flat.kind !== Kind.Array;
  const evaluate = () => staticData(cx, item.value, declared, isConstant);
  let data = isSimple || isInferred(withoutOptional(declared)) ? evaluate() : null;
  let isEvaluating = false;
  const initial = (): StaticData | null => {
    if (isEvaluating) fail(item, `'${item.name}' is defined in terms of itself`);
    isEvaluating = true;
    if (data === null && !checker.attempt(() => (data = evaluate()), declaration.instance)) {
      data = { value: dataValue(type, null), fault: null };
    }
    isEvaluating = false;
    return data;
  };

  const type: Type = data?.value.type ?? withoutOptional(declared);
  const [linkage, name] = linkageOf(checker, declaration, item.isExtern);
  const global = new Global(
    name,
    type.ir,
    linkage,
    item.start,
    item.isExtern ? null : () => initial()?.value.constant ?? null,
  );
  global.isReadOnly = isConstant && !item.isExtern;
  global.isThreadLocal = item.isThreadLocal;
  global.isWeak = linkage !== Linkage.Internal && (attributes.has('@weak') || attributes.has('@weaklink'));
  global.align = attributes.alignment || type.align;
  noteLibraries(checker, declaration);
  if (declared.kind === Kind.Optional) {
    const fault = new Global(
      `${name}.fault`,
      VOID_POINTER,
      Linkage.Internal,
      item.start,
      () => initial()?.fault ?? null,
    );
    fault.isThreadLocal = item.isThreadLocal;
    fault.isReadOnly = isConstant;
    declaration.fault = ir.globalPlace(fault);
  }
  const value = new Value(type, ir.globalPlace(global), isConstant ? Trait.Addressable : Trait.Variable);
  if (isConstant) value.text = data?.value.text ?? null;
  return value;
}

export function staticData(cx: Context, node: Node | null, declared: Type, isConstant: boolean): StaticData {
  const type = withoutOptional(declared);
  if (node === null) return { value: dataValue(type, null), fault: null };
  let fault: Constant = null;
  const catcher = new Catcher((thrown) => {
    fault = constantOf(thrown) ?? fail(node, 'this must be known at compile time');
  });
  const work = () => {
    const value = cx.catching(declared === type ? null : catcher, () => checkAs(cx, node, type));
    return fault === null ? value : dataValue(value.type, null);
  };
  const value = requireConstant(cx, node, work, isConstant ? 'constant' : 'static');
  return { value, fault };
}

export function checkGlobal({ value }: Declaration): void {
  if (value?.expr.op === ir.Op.Global && (isAggregate(value.expr.type) || value.traits !== 0)) {
    value.expr.data.initializer();
  }
}

/** A fault is the address of its name. */
export function declareFault(cx: Context, declaration: Declaration): Value {
  const { checker, types } = cx;
  const global = anonymousData(types.string.ir, () => stringValue(checker, faultName(declaration)).constant ?? null);
  checker.faultsByAddress.set(global, declaration);
  return dataValue(types.fault, new Address(global, 0));
}

export function faultName({ section, item }: Declaration): string {
  return `${section.module.slice(section.module.lastIndexOf(':') + 1)}::${item.name}`;
}

export function faultOf(checker: Checker, constant: Constant | undefined): Declaration | null {
  return constant instanceof Address ? (checker.faultsByAddress.get(constant.symbol) ?? null) : null;
}

/** A table or the like that is made once for the whole program. */
export function sharedData(cx: Context, key: string, type: Type, span: Span, make: () => Constant): Value {
  const { checker } = cx;
  let global = checker.sharedData.get(key);
  if (global === undefined) {
    let constant: Constant = null;
    global = new Global('', type.ir, Linkage.Internal, span.start, () => {
      checker.attempt(() => (constant = make()));
      return constant;
    });
    global.isReadOnly = true;
    checker.sharedData.set(key, global);
  }
  return new Value(type, ir.globalPlace(global), Trait.Addressable);
}
