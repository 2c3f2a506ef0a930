/** Constants of the library's types that the compiler makes: strings, slices and code locations. */

import { Address, type Constant } from '../../../ir/constants.ts';
import type { Expr } from '../../../ir/expressions.ts';
import type { Position } from '../../../source/source-file.ts';
import { encodeText } from '../../shared/characters.ts';
import { anonymousData, constantExpr, constantOf, terminatedBytes } from '../../shared/constant-data.ts';
import type { Checker } from './checker.ts';
import type { Context } from './context.ts';
import { complete, completeMembers } from './declarations/structs.ts';
import { type Operand, value } from './operand.ts';
import type { StructType, Type } from './types/types.ts';

/** `bytes` has one character per byte. */
export function stringLiteral(checker: Checker, bytes: string): Expr {
  let expr = checker.strings.get(bytes);
  if (expr === undefined) {
    expr = constantExpr(checker.types.stringView.ir, [bytes.length, terminatedBytes(Buffer.from(bytes, 'latin1'))]);
    checker.strings.set(bytes, expr);
  }
  return expr;
}

export function textConstant(checker: Checker, text: string): Constant {
  return constantOf(stringLiteral(checker, encodeText(text))) ?? null;
}

export function sliceConstant(checker: Checker, element: Type, values: Constant[]): Constant {
  if (values.length === 0) return null;
  complete(checker, element);
  const array = anonymousData(checker.types.arrayOf(element, values.length).ir, () => values);
  return [values.length, new Address(array, 0)];
}

/** Fills a struct by the names of its members, so that the library alone decides on their order. */
export function libraryStruct(checker: Checker, type: Type, values: Readonly<Record<string, Constant>>): Constant {
  return completeMembers(checker, type as StructType).map((member) => values[member.name.text] ?? null);
}

export function placeFields(checker: Checker, position: Position): { file: Constant; line: number } {
  const file = checker.options.sources.fileOf(position);
  return { file: textConstant(checker, file?.path ?? ''), line: file?.lineOf(position) ?? 0 };
}

/** A `*CodeLocation`. */
export function codeLocation(cx: Context, position: Position): Operand {
  const { checker } = cx;
  const type = checker.libraryType('CodeLocation');
  const functionName = cx.fn?.definition.name ?? '';
  complete(checker, type);
  const location = anonymousData(type.ir, () => {
    // Positions are unique within the program, which is all that a hash is for.
    const fields = { ...placeFields(checker, position), hash: Math.imul(position, 0x9e3779b1) >>> 0 };
    return libraryStruct(checker, type, { ...fields, function: textConstant(checker, functionName) });
  });
  const pointer = cx.types.pointerTo(type);
  return value(pointer, constantExpr(pointer.ir, new Address(location, 0)));
}
