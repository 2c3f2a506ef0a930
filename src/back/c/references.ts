import { Address, type Constant, UnionConstant } from '../../ir/constants.ts';
import { type Expr, Op } from '../../ir/expressions.ts';
import { type FunctionBody, IrFunction, type IrSymbol } from '../../ir/program.ts';
import { type Block, StatementKind } from '../../ir/statements.ts';
import { assemble } from '../assembly/assemble.ts';

/** The roots and all they lead to, with every body and initializer asked for. */
export function reachableSymbols(roots: readonly IrSymbol[]): Set<IrSymbol> {
  const symbols = new Set(roots);
  for (const symbol of symbols) {
    if (symbol instanceof IrFunction) addFunctionReferences(symbol, symbols);
    else addConstantReferences(symbol.initializer(), symbols);
  }
  return symbols;
}

export function addConstantReferences(value: Constant, symbols: Set<IrSymbol>): void {
  if (value instanceof Address) symbols.add(value.symbol);
  else if (value instanceof UnionConstant) addConstantReferences(value.value, symbols);
  else if (Array.isArray(value)) for (const part of value) addConstantReferences(part, symbols);
}

/** False if the function has no code. */
export function addFunctionReferences(fn: IrFunction, symbols: Set<IrSymbol>): boolean {
  if (fn.assembly !== null) {
    for (const { symbol } of assemble(fn, fn.assembly).references) symbols.add(symbol);
    return true;
  }
  const body = fn.body();
  if (body !== null) addBodyReferences(body, symbols);
  return body !== null;
}

function addBodyReferences(body: FunctionBody, symbols: Set<IrSymbol>): void {
  const blocks: Block[] = [body.block];
  for (const block of blocks) {
    for (const statement of block.statements) {
      if (statement.kind !== StatementKind.Atomic) addExprReferences(statement.value, symbols);
      switch (statement.kind) {
        case StatementKind.Assign:
          addExprReferences(statement.target, symbols);
          break;
        case StatementKind.Call:
        case StatementKind.Atomic:
          for (const argument of statement.data) addExprReferences(argument, symbols);
          break;
        case StatementKind.Block:
        case StatementKind.Loop:
        case StatementKind.If:
          blocks.push(statement.target);
          if (statement.data !== null) blocks.push(statement.data);
          break;
      }
    }
  }
}

function addExprReferences(root: Expr | null, symbols: Set<IrSymbol>): void {
  for (let expr = root; expr !== null; expr = expr.left) {
    if (expr.op === Op.Global || expr.op === Op.FunctionAddress) symbols.add(expr.data);
    else addExprReferences(expr.right, symbols);
  }
}
