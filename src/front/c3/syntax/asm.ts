import { type Asm, type AsmInstruction, type AsmOperand, Syntax } from './ast.ts';
import { parseExpression } from './expressions.ts';
import { Parser } from './parser.ts';
import { parseAttributes } from './signatures.ts';

/**
 * asm := 'asm' '(' expression ')' attributes ';' | 'asm' attributes '{' instruction* '}'
 *
 * Instructions are parsed only if they are compiled, so those for another processor do no harm.
 */
export function parseAsm(p: Parser): Asm {
  const { start, end } = p.span;
  p.advance();
  if (p.accept('(')) {
    const text = parseExpression(p);
    p.expect(')');
    parseAttributes(p);
    p.expect(';');
    return { kind: Syntax.Asm, start, end, text, instructions: () => [] };
  }
  parseAttributes(p);
  const { lexer, index, value: closing } = p;
  p.expect('{');
  if (closing > 0) p.seek(closing + 1);
  return {
    kind: Syntax.Asm,
    start,
    end,
    text: null,
    instructions: () => parseInstructions(new Parser(lexer, index + 1)),
  };
}

/** instruction := word (operand (',' operand)*)? ';' | LABEL ':' */
function parseInstructions(p: Parser): AsmInstruction[] {
  const instructions: AsmInstruction[] = [];
  while (!p.accept('}')) {
    const { span, raw: name } = p;
    if (!/^[a-z_]/i.test(name)) p.failExpecting('an instruction');
    p.advance();
    const isLabel = p.accept(':');
    instructions.push({ ...span, name, isLabel, operands: isLabel ? [] : p.list(';', parseOperand) });
  }
  return instructions;
}

/** operand := expression | '[' expression ']' */
function parseOperand(p: Parser): AsmOperand {
  const isIndirect = p.accept('[');
  const node = parseExpression(p);
  if (isIndirect) p.expect(']');
  return { node, isIndirect };
}
