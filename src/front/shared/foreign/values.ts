/** Constants and variables, on their way out of one language and into another. */
import type {
  ConstantDeclaration,
  FunctionDeclaration,
  GlobalDeclaration,
  InterfaceType,
  Variable,
} from '../../../interface/model.ts';
import { unaliased } from '../../../interface/type-walk.ts';
import { type Expr, type GlobalExpr, globalPlace, type Place } from '../../../ir/expressions.ts';
import { Global, type IrFunction, Linkage } from '../../../ir/program.ts';
import { isAggregate, type Type } from '../../../ir/types.ts';
import { NO_POSITION, type Position } from '../../../source/source-file.ts';
import { anonymousData, constantExpr, constantOf } from '../constant-data.ts';
import { reinterpreted } from './adapters.ts';
import { literalBytes } from './c-strings.ts';

/** `value` is a constant, or else the place of a global. */
export function describeValue(
  name: string,
  position: Position,
  type: InterfaceType,
  value: Expr,
): ConstantDeclaration | GlobalDeclaration {
  const constant = constantOf(value);
  const isNumber = typeof constant === 'number' || typeof constant === 'bigint';
  if (isNumber && !isAggregate(value.type)) return { kind: 'constant', name, position, type, value: constant };
  const text = constant === undefined ? undefined : textOf(type, value);
  if (text !== undefined) return { kind: 'constant', name, position, type, value: text };
  const global = constant === undefined ? (value as GlobalExpr).data : anonymousData(value.type, () => constant);
  return { kind: 'global', name, position, symbol: global.name, type, define: () => global };
}

function textOf(written: InterfaceType, value: Expr): string | undefined {
  const type = unaliased(written);
  return type.kind === 'slice' && type.element.kind === 'char' ? literalBytes(value, 0)?.toString('latin1') : undefined;
}

/** Of a constant that is not a string. */
export function scalarValue({ value }: ConstantDeclaration, type: Type): Expr {
  return constantExpr(type, typeof value === 'bigint' && !Number.isSafeInteger(Number(value)) ? value : Number(value));
}

export function importedPlace(declaration: GlobalDeclaration, type: Type): { place: Place; isMutable: boolean } {
  const { symbol, position = NO_POSITION } = declaration;
  const global = declaration.define?.() ?? new Global(symbol, type, Linkage.Import, position, null);
  const isMutable = !global.isReadOnly;
  if (isMutable || global.linkage === Linkage.Import)
    return { place: reinterpreted(globalPlace(global), type), isMutable };
  // Data of the importer's own type stays a constant to it.
  const copy = new Global(declaration.name, type, Linkage.Internal, position, () => global.initializer());
  copy.isReadOnly = true;
  return { place: globalPlace(copy), isMutable };
}

/** `define` makes a function without parameters that returns the default. */
export function defaultFunction({ name, type }: Variable, define: (name: string) => IrFunction): FunctionDeclaration {
  const signature = { parameters: [], results: [type], isVariadic: false, convention: 'c' } as const;
  const title = `default of ${name}`;
  return { kind: 'function', name: title, symbol: '', signature, define: () => define(title) };
}
