/** `asm` blocks. Each scalar in an input or in the result takes one word of the stack; a struct's first is on top. */
import { inlineAssembly } from '../../../../ir/assembly.ts';
import * as ir from '../../../../ir/expressions.ts';
import { S64, U64 } from '../../../../ir/types.ts';
import { convert } from '../../../shared/fold.ts';
import type { Assembly } from '../../syntax/ast.ts';
import { argumentOf, preserveArguments } from '../calls/arguments.ts';
import type { Context } from '../context.ts';
import { memberOf } from '../expressions/access.ts';
import { checkValue } from '../expressions/expressions.ts';
import { type Operand, value, variable } from '../operand.ts';
import { fromBits, toBits } from '../types/conversions.ts';
import { resolveType } from '../types/type-expressions.ts';
import { isInvalid, Kind } from '../types/types.ts';

const ADDRESS_REGISTER = /^(?:[re](?:[abcd]x|[sd]i|[sbi]p)|r(?:[89]|1[0-5])d?)$/i;

export function checkAssembly(cx: Context, node: Assembly): Operand {
  const { builder, checker } = cx;
  const type = node.left === null ? cx.types.void : resolveType(cx, node.left);
  const args = node.right.map((input) => argumentOf(cx, checkValue(cx, input, null), input));
  preserveArguments(cx, args);
  const operands = args.map(({ operand }) => operand as Operand);
  if (isInvalid(type) || operands.some((operand) => isInvalid(operand.type))) return checker.invalid;
  if (!checker.options.triples[0].startsWith('x86_64')) return cx.error(node, 'inline assembly is for x86-64 only');

  const inputs = operands.flatMap((operand) => scalarsOf(operand).reverse()).map((part) => convert(U64, toBits(part)));
  const result = type.kind === Kind.Void ? null : variable(type, builder.temporary(type.ir));
  const parts = result === null ? [] : scalarsOf(result);
  const { expansions } = checker.reporter;
  const lines = node.data.map((line) => ({ text: line.text, position: expansions.written(line).start }));
  cx.at(node);
  const outputs = inlineAssembly(builder, lines, inputs, parts.length, variablesIn(cx, node));
  for (const [index, part] of parts.entries()) builder.assign(part.place, fromBits(part.type, outputs[index]));
  return result === null ? checker.nothing : value(type, result.expr);
}

/**
 * The local variables that begin an address, as in `[count]` or `[point + 4]`. A register's name means the register.
 */
function variablesIn(cx: Context, node: Assembly): Map<string, ir.Place> {
  const variables = new Map<string, ir.Place>();
  for (const [, name] of node.data.flatMap(({ text }) => [...text.matchAll(/\[\s*([a-z_]\w*)/gi)])) {
    const local = ADDRESS_REGISTER.test(name) ? undefined : cx.locals.find(cx.checker.names.intern(name));
    if (local?.isVariable) variables.set(name, local.place);
  }
  return variables;
}

function scalarsOf(operand: Operand): Operand[] {
  const { type, place } = operand;
  if (type.struct !== null) return type.struct.members.flatMap((member) => scalarsOf(memberOf(operand, member)));
  if (type.kind !== Kind.Array) return [operand];
  const elementAt = (index: number) => variable(type.element, ir.element(place, ir.int(S64, index)));
  return Array.from({ length: type.length }, (_, index) => scalarsOf(elementAt(index))).flat();
}
