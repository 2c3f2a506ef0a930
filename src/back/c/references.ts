import { Address, type Constant, UnionConstant } from '../../ir/constants.ts';
import { type Expr, Op } from '../../ir/expressions.ts';
import { type FunctionBody, IrFunction, type IrSymbol } from '../../ir/program.ts';
import { type Block, StatementKind } from '../../ir/statements.ts';

/** The roots and all they lead to, with every body and initializer asked for. */
export function reachableSymbols(roots: readonly IrSymbol[]): Set<IrSymbol> {
  const symbols = new Set(roots);
  for (const symbol of symbols) {
    if (symbol instanceof IrFunction) {
      const body = symbol.body();
      if (body !== null) addBodyReferences(body, symbols);
    } else {
      addConstantReferences(symbol.initializer(), symbols);
    }
  }
  return symbols;
}

export function addConstantReferences(value: Constant, symbols: Set<IrSymbol>): void {
  if (value instanceof Address) symbols.add(value.symbol);
  else if (value instanceof UnionConstant) addConstantReferences(value.value, symbols);
  else if (Array.isArray(value)) for (const part of value) addConstantReferences(part, symbols);
}

export function addBodyReferences(body: FunctionBody, symbols: Set<IrSymbol>): void {
  const blocks: Block[] = [body.block];
  for (const block of blocks) {
    for (const statement of block.statements) {
      if (statement.kind === StatementKind.Atomic) throw new Error('the C back end does not have atomics yet');
      addExprReferences(statement.value, symbols);
      switch (statement.kind) {
        case StatementKind.Assign:
          addExprReferences(statement.target, symbols);
          break;
        case StatementKind.Call:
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
