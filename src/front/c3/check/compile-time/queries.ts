/** `$defined`, `$typeof`, `$sizeof` and the other questions that the compiler answers. */
import { readFileSync } from 'node:fs';
import { dirname, resolve as resolvePath } from 'node:path';
import { Op } from '../../../../ir/expressions.ts';
import { describeSystemError } from '../../../../source/diagnostic.ts';
import { fail } from '../../failure.ts';
import type { Declaration } from '../../modules/declaration.ts';
import { type Node, type Query, Syntax } from '../../syntax/ast.ts';
import type { Closure } from '../bindings.ts';
import { evaluatedArgument, macroArgumentAt } from '../calls/macro-parameters.ts';
import { decoded } from '../checker.ts';
import {
  boolValue,
  constantInteger,
  constantText,
  constantValue,
  dataValue,
  integerValue,
  requireConstant,
  stringValue,
  textOf,
  tryConstant,
  typeValue,
} from '../constants.ts';
import type { Context } from '../context.ts';
import { resolve } from '../declarations/declarations.ts';
import { faultName, faultOf } from '../declarations/globals.ts';
import { externalName } from '../declarations/linkage.ts';
import { signatureOf } from '../declarations/signatures.ts';
import { check, checkAs, checkClosure, checkOperand, rvalue } from '../expressions/expressions.ts';
import { memberOf } from '../expressions/members.ts';
import { forwardedBy, nameFromText, unwrapForwarding } from '../expressions/names.ts';
import { requireCatcher } from '../expressions/optionals.ts';
import { overloadedLength } from '../expressions/subscripts.ts';
import { libraryDeclaration, lookUp } from '../lookup.ts';
import { addressOf } from '../memory.ts';
import { convert, describe, parentOf } from '../types/conversions.ts';
import { checkType } from '../types/type-expressions.ts';
import { constantType, kindValue } from '../types/typeids.ts';
import { isSequence, Kind, type Type } from '../types/types.ts';
import { NOTHING, Value } from '../value.ts';
import { alignmentAt } from './reflection.ts';

export function checkQuery(cx: Context, node: Query, expected: Type | null, wantsPlace: boolean): Value {
  const { checker, types } = cx;
  const [first, second] = node.args;
  switch (node.word) {
    case '$typeof':
      return typeValue(cx, typeOf(cx, first));
    case '$defined':
      return boolValue(
        cx,
        node.args.every((each) => isDefined(cx, each)),
      );
    case '$kindof':
      return kindValue(cx, typeOf(cx, first), node);
    case '$sizeof': {
      const type = cx.speculate(() => reflectedType(check(cx, first, null))) ?? typeOf(cx, first);
      return type.kind === Kind.CompileTime
        ? fail(first, 'this has no size')
        : integerValue(types.usz, Math.max(type.size, 1));
    }
    case '$alignof':
    case '$offsetof':
      return integerValue(
        node.word === '$alignof' ? types.isz : types.usz,
        cx.speculate(() => layoutOf(cx, node)),
      );
    case '$nameof':
    case '$qnameof':
    case '$extnameof':
      return stringValue(checker, nameOf(cx, node));
    case '$stringify':
      return stringValue(checker, stringify(cx, first));
    case '$typefrom':
    case '$evaltype':
      return typeValue(cx, typeFrom(cx, first));
    case '$is_const':
      return boolValue(
        cx,
        cx.speculate(
          () => tryConstant(cx, () => cx.catching(cx.body.catcher, () => checkOperand(cx, first, null))) !== null,
        ),
      );
    case '$assignable': {
      const type = checkType(cx, second);
      return boolValue(
        cx,
        cx.succeeds(() => checkAs(cx, first, type)),
      );
    }
    case '$feature':
      if (first.kind !== Syntax.Name || first.sort !== '<CONST>') fail(first, "expected a feature's upper-case name");
      return boolValue(cx, first.name === 'BRAID' || checker.options.features.includes(first.name));
    case '$embed':
      return embed(cx, node, expected);
    case 'lengthof':
      return lengthOf(cx, check(cx, first, null), node);
    case '$vaarg':
      return evaluatedArgument(cx, node);
    case '$vaconst':
    case '$vatype': {
      const { closure, value: known } = macroArgumentAt(cx, node);
      const value =
        known ??
        requireConstant(cx, closure?.node ?? node, () =>
          rvalue(checkClosure(cx, closure as Closure, expected?.enumerators ? expected : null), node),
        );
      if (node.word === '$vaconst') return value;
      return typeValue(
        cx,
        constantType(checker, value) ?? fail(closure?.node ?? node, `expected a type, found ${describe(value)}`),
      );
    }
    default: {
      const closure = forwardedBy(cx, node);
      return closure === null
        ? (macroArgumentAt(cx, node).value as Value)
        : checkClosure(cx, closure, expected, wantsPlace);
    }
  }
}

function typeOf(cx: Context, node: Node): Type {
  return cx.speculate((catcher) => {
    cx.body.mode = 'run';
    const value = check(cx, node, null);
    const { meta } = value;
    if (meta?.is === 'function' && meta.declaration.item.is === 'function') {
      return cx.types.functionOf(signatureOf(cx.checker, meta.declaration));
    }
    if (value.type === cx.types.callable) fail(node, `${describe(value)} has no type`);
    const type = value.type.kind === Kind.Never && !catcher.isUsed ? cx.types.void : value.type;
    return catcher.isUsed ? cx.types.optionalOf(type) : type;
  });
}

function reflectedType({ meta }: Value): Type | null {
  return meta?.is === 'member' ? meta.field.type : meta?.is === 'type' ? meta.type : null;
}

function isDefined(cx: Context, node: Node): boolean {
  if (node.kind === Syntax.Name && node.path === null) {
    const binding = cx.find(node.name);
    if (binding !== null) return binding.lack !== 'absent';
  }
  // The question is about the outermost step, and a type made of a known one must be sound.
  if (node.kind === Syntax.DerivedType && cx.succeeds(() => checkType(cx, node.element))) checkType(cx, node);
  return cx.succeeds(() => {
    cx.body.mode = 'run';
    check(node.kind === Syntax.Assign ? cx.freeze() : cx, node, null);
  });
}

function layoutOf(cx: Context, { word, args: [node] }: Query): number {
  const value = check(cx, node, null);
  const { meta } = value;
  if (meta?.is === 'member') return word === '$offsetof' ? meta.offset : alignmentAt(meta.align, meta.offset);
  if (meta?.is === 'type' && word === '$alignof') return meta.type.align;
  if (meta !== null) fail(node, `${describe(value)} has no place in memory`);
  let offset = 0;
  let root = value.expr;
  for (; root.op === Op.Field || root.op === Op.Element; root = root.left) {
    offset +=
      root.op === Op.Field
        ? root.data.offset
        : (root.right.op === Op.Int ? Number(root.right.data) : 1) * root.type.size;
  }
  if (word === '$offsetof') return root === value.expr ? fail(node, 'expected a member of something') : offset;
  const declared = root.op === Op.Global || root.op === Op.Local ? root.data.align : 1;
  return alignmentAt(Math.max(declared, root === value.expr ? value.type.align : root.type.align), offset);
}

function nameOf(cx: Context, { word, args: [written] }: Query): string {
  const { checker } = cx;
  const { node, cx: home } = unwrapForwarding(cx, written);
  const value = home.speculate(() => check(home, node, null));
  const isLocal = node.kind === Syntax.Name && node.path === null && home.find(node.name) !== null;
  if (isLocal) return word === '$extnameof' ? fail(node, `'${node.name}' has no external name`) : node.name;
  const fault = faultOf(checker, value.constant);
  if (fault !== null && word === '$qnameof' && node.kind !== Syntax.Name) return faultName(fault);
  let declaration: Declaration | null = value.meta?.is === 'function' ? value.meta.declaration : null;
  if (node.kind === Syntax.Name && value.namedType === null) declaration ??= lookUp(home, node, null);
  if (declaration === null) return fail(written, 'expected the name of a variable, constant or function');
  if (word === '$extnameof') return externalName(checker, declaration);
  return word === '$nameof' ? declaration.item.name : declaration.qualifiedName;
}

function stringify(cx: Context, written: Node): string {
  const isLazy =
    (written.kind === Syntax.Name && written.sort === '<#name>') ||
    (written.kind === Syntax.Query && written.word === '$vaexpr');
  const closure = isLazy ? forwardedBy(cx, written) : null;
  return closure === null ? cx.checker.textOf(written) : stringify(closure.cx.fork(cx.body), closure.node);
}

function typeFrom(cx: Context, node: Node): Type {
  const value = constantValue(cx, node, null);
  const text = textOf(value);
  if (text === null)
    return (
      constantType(cx.checker, value) ??
      (value.integer === 0 && value.type === cx.types.typeid
        ? cx.types.void
        : fail(node, 'expected a typeid, or the name of a type'))
    );
  const [, bare, stars] = /^(.*?)(\**)$/s.exec(text) ?? ['', text, ''];
  const name = nameFromText(bare, node);
  const base = (name.path === null ? cx.types.byName.get(name.name) : undefined) ?? checkType(cx, name);
  return [...stars].reduce((type) => cx.types.pointerTo(type), base);
}

function embed(cx: Context, node: Query, expected: Type | null): Value {
  const { checker, types } = cx;
  const name = decoded(constantText(cx, node.args[0]));
  const limit = node.args.length > 1 ? Number(constantInteger(cx, node.args[1])) : undefined;
  const path = resolvePath(dirname(cx.section.file.path), name);
  checker.options.inputs.add(path);
  let bytes: Buffer;
  try {
    bytes = readFileSync(path).subarray(0, limit);
  } catch (error) {
    if (cx.body.catcher === null) fail(node, `cannot read '${name}': ${describeSystemError(error)}`);
    const missing = resolve(checker, libraryDeclaration(checker, 'std::io', 'FILE_NOT_FOUND', node), node);
    requireCatcher(cx.body.catcher, node).leave(missing.expr);
    return new Value(types.never, NOTHING);
  }
  const kind = expected?.flat.kind;
  if (kind === Kind.Slice || kind === Kind.Pointer || bytes.length === 0)
    return stringValue(checker, bytes.toString('latin1'));
  const array = dataValue(types.arrayOf(types.char, bytes.length), bytes);
  return expected === null || kind === Kind.Array ? array : convert(cx, addressOf(cx, array), expected, node);
}

function lengthOf(cx: Context, value: Value, node: Query): Value {
  const overloaded = overloadedLength(cx, value, node);
  if (overloaded !== null) return overloaded;
  const hasLength = value.meta?.is === 'list' || isSequence(value.type) || value.type.flat.kind === Kind.Slice;
  const parent = hasLength || value.meta !== null ? null : parentOf(cx, value);
  const length = hasLength ? memberOf(cx, value, 'len', node, false) : parent && lengthOf(cx, parent, node);
  return length ?? fail(node.args[0], `${describe(value)} has no length`);
}
