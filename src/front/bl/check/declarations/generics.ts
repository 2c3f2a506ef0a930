/** Instances of polymorphic functions: those with `?T` or `#comptime` parameters. */

import { Address, type Constant, UnionConstant } from '../../../../ir/constants.ts';
import { MAX_INSTANCE_DEPTH } from '../../../../source/limits.ts';
import { constantOf } from '../../../shared/constant-data.ts';
import type { Name } from '../../../shared/names.ts';
import { type Call, type Expression, type Field, Node } from '../../syntax/ast.ts';
import type { Argument } from '../calls/arguments.ts';
import type { Checker } from '../checker.ts';
import type { Context, Instantiation } from '../context.ts';
import { checkConstant, requireConstant } from '../expressions/expressions.ts';
import { declareLocal } from '../lookup.ts';
import type { Operand } from '../operand.ts';
import { convert, sliceableElement } from '../types/conversions.ts';
import { resolveType } from '../types/type-expressions.ts';
import { describe, typeName } from '../types/type-names.ts';
import { Kind, type Type } from '../types/types.ts';
import { createInstance, definitionContext, type FunctionDefinition, type FunctionInstance } from './functions.ts';

export interface Deduction {
  readonly bindings: Map<Name, Type>;
  /** The variable that could not be deduced, and the index of the parameter that introduces it. */
  readonly failure: { readonly name: Name; readonly index: number } | null;
}

/** Binds each `?T` by matching its parameter's written type against the argument's type. */
export function deduceTypes(cx: Context, { node }: FunctionDefinition, args: readonly Argument[]): Deduction {
  const { parameters, typeVariables } = node.signature;
  const bindings = new Map<Name, Type>();
  for (const variable of typeVariables) {
    const index = parameters.findIndex((parameter) => parameter.end >= variable.end);
    const type = args.at(index)?.operand.type;
    if (type !== undefined && type.kind !== Kind.Abstract && type !== cx.types.void) {
      match(parameters[index].type, type, bindings, true);
    }
    if (!bindings.has(variable.name.name)) return { bindings, failure: { name: variable.name.name, index } };
  }
  return { bindings, failure: null };
}

/** Only the outermost level may rely on an implicit conversion. */
function match(pattern: Expression | null, type: Type | null, bindings: Map<Name, Type>, isOutermost = false): void {
  if (pattern === null || type === null) return;
  switch (pattern.kind) {
    case Node.TypeVariable:
      bindings.set(pattern.name.name, type);
      break;
    case Node.PointerType:
      if (type.kind === Kind.Pointer) match(pattern.element, type.element, bindings);
      break;
    case Node.SliceType:
      if (isOutermost || type.kind === Kind.Slice) match(pattern.element, sliceableElement(type), bindings);
      break;
    case Node.DynamicArrayType:
      if (type.kind === Kind.DynamicArray) match(pattern.element, type.element, bindings);
      break;
    case Node.ArrayType:
      if (type.kind === Kind.Array) match(pattern.element, type.element, bindings);
      break;
    case Node.VariadicType:
      match(pattern.element, type.kind === Kind.Variadic ? type.element : type, bindings);
      break;
    case Node.FunctionType:
      if (type.kind !== Kind.Function) break;
      for (const [index, parameter] of pattern.parameters.entries()) {
        match(parameter.type, type.details.parameters.at(index)?.type ?? null, bindings);
      }
      match(pattern.result, type.element, bindings);
  }
}

export function bindingsKey(bindings: Deduction['bindings']): string {
  let key = '';
  for (const type of bindings.values()) key += `${type.canonical.id} `;
  return key;
}

export function declareBindings(home: Context, { node }: FunctionDefinition, bindings: Deduction['bindings']): void {
  for (const { name } of node.signature.typeVariables) {
    declareLocal(home, name, home.typeOperand(bindings.get(name.name) as Type));
  }
}

/** The instance that a call needs, made if this is the first such call. Null after an error. */
export function instantiate(
  cx: Context,
  node: Call,
  definition: FunctionDefinition,
  args: readonly Argument[],
): FunctionInstance | null {
  const { parameters } = definition.node.signature;
  const { bindings, failure } = deduceTypes(cx, definition, args);
  if (failure !== null) {
    const argument = args.at(failure.index);
    const cause = argument === undefined ? 'without an argument' : `from ${describe(argument.operand.type)}`;
    const notes = [{ message: 'the parameter is declared here', span: parameters[failure.index] }];
    cx.error(argument?.node ?? node, `cannot deduce '${failure.name.text}' ${cause}`, null, notes);
    return null;
  }

  definition.instances ??= new Map();
  let key = bindingsKey(bindings);
  const known = definition.instances.get(key);
  if (known !== undefined) return known;

  const home: Context = definitionContext(
    cx,
    definition,
    describeInstantiation(cx, node, definition, () => home),
  );
  if ((home.instantiation?.depth ?? 0) > MAX_INSTANCE_DEPTH) {
    cx.error(node, `instances of polymorphic functions are nested more than ${MAX_INSTANCE_DEPTH} deep`);
    return null;
  }
  declareBindings(home, definition, bindings);
  const comptimeArguments: (Operand | undefined)[] = [];
  for (const [index, parameter] of parameters.entries()) {
    if (!definition.isComptimeParameter(parameter)) continue;
    const operand = bindComptimeParameter(cx, home, parameter, args.at(index));
    if (operand.type.kind === Kind.Invalid) return null;
    comptimeArguments[index] = operand;
    key += `= ${argumentKey(cx.checker, operand)} `;
  }

  if (!definition.instances.has(key)) {
    if (cx.instantiation !== null) cx.checker.effort.countInstance(node.start);
    definition.instances.set(key, createInstance(home, definition, comptimeArguments));
  }
  return definition.instances.get(key) ?? null;
}

function bindComptimeParameter(cx: Context, home: Context, parameter: Field, argument: Argument | undefined): Operand {
  let operand: Operand;
  const written = parameter.type === null ? null : resolveType(home, parameter.type);
  const fallback = () => checkConstant(home, parameter.defaultValue as Expression, written, 'a default value');
  if (argument === undefined) {
    operand = fallback();
  } else {
    const role = `the argument for '${parameter.name?.name.text ?? '_'}'`;
    const given = argument.operand;
    // The conversion is made outside any function, where an array becomes a constant slice.
    const isDeferred = given.referent !== null || given.literal !== null || given.isAuto;
    const constant = isDeferred ? given : requireConstant(cx, given, argument.node, role);
    const converted = convert(cx.detached(), constant, written ?? fallback().type, argument.node);
    operand = requireConstant(cx, converted, argument.node, role);
  }
  if (parameter.name !== null) declareLocal(home, parameter.name, operand);
  return operand;
}

function argumentKey(checker: Checker, operand: Operand): string {
  if (operand.type.kind === Kind.Type) return String(checker.denotedType(operand).canonical.id);
  if (operand.referent?.is === 'function' && operand.referent.definition.instance !== null) {
    return constantKey(checker, new Address(operand.referent.definition.instance.ir, 0));
  }
  return constantKey(checker, constantOf(operand.expr) ?? null);
}

function constantKey(checker: Checker, constant: Constant): string {
  if (Array.isArray(constant)) return `[${constant.map((part) => constantKey(checker, part))}]`;
  if (constant instanceof UnionConstant) return `${constant.field}:${constantKey(checker, constant.value)}`;
  if (!(constant instanceof Address)) return Object.is(constant, -0) ? '-0' : String(constant);
  const { symbolIds } = checker;
  if (!symbolIds.has(constant.symbol)) symbolIds.set(constant.symbol, symbolIds.size);
  return `&${symbolIds.get(constant.symbol)}+${constant.offset}`;
}

function describeInstantiation(
  cx: Context,
  call: Call,
  { name }: FunctionDefinition,
  home: () => Context,
): Instantiation {
  const { checker, instantiation: parent } = cx;
  const describeBindings = () => {
    const bindings = home().scope.entities.map(({ name: variable, operand }) => {
      const { type, expr } = operand as Operand;
      const shown =
        type.kind === Kind.Type
          ? typeName(checker.denotedType(operand as Operand))
          : type.kind === Kind.Int
            ? expr.data
            : '…';
      return `${variable.text} = ${shown}`;
    });
    return bindings.length === 0 ? `'${name}'` : `'${name}' with ${bindings.join(', ')}`;
  };
  return {
    call: { start: call.start, end: call.end },
    describe: describeBindings,
    parent,
    depth: (parent?.depth ?? 0) + 1,
  };
}
