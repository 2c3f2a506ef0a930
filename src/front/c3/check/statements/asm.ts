/** Inline assembly for x86-64. A block's instructions have AT&T's names, but the destination comes first. */
import { type Assembly, type AssemblyLine, inlineAssembly, nakedAssembly } from '../../../../ir/assembly.ts';
import type { Span } from '../../../../source/diagnostic.ts';
import { fail } from '../../failure.ts';
import { type Asm, type Block, type Statement, Syntax } from '../../syntax/ast.ts';
import { constantText } from '../constants.ts';
import type { Context } from '../context.ts';
import { AsmOperands } from './asm-operands.ts';

export function checkAsm(cx: Context, node: Asm): void {
  const { lines, operands } = translate(cx, node);
  const generated = (text: string) => ({ text, position: node.start });
  const [before, after] = [operands.loads().map(generated), operands.saves().map(generated)];
  const all = [generated('.att_syntax'), ...before, ...lines, ...after];
  operands.storeResults(inlineAssembly(cx.builder, all, operands.inputs(), operands.outputCount));
}

/** The body of a `@naked` function, which has no frame for any other code to use. */
export function checkNakedBody(cx: Context, body: Block): Assembly {
  const lines = [{ text: '.att_syntax', position: body.start }];
  for (const statement of body.statements) {
    if (statement.kind === Syntax.Asm) {
      const translated = translate(cx, statement);
      if (translated.operands.inputs().length > 0) fail(statement, "a '@naked' function has no variables");
      lines.push(...translated.lines);
    } else if (!makesNoCode(statement)) {
      fail(statement, "a '@naked' function holds nothing but 'asm'");
    }
  }
  return nakedAssembly(lines);
}

function makesNoCode(statement: Statement): boolean {
  if (statement.kind === Syntax.Variable) return statement.value === null;
  if (statement.kind === Syntax.Variables) return statement.variables.every(makesNoCode);
  return (
    statement.kind === Syntax.Call && statement.callee.kind === Syntax.Name && statement.callee.name === 'unreachable'
  );
}

function translate(cx: Context, node: Asm): { lines: AssemblyLine[]; operands: AsmOperands } {
  if (!cx.checker.options.triples[0].startsWith('x86_64')) fail(node, 'inline assembly is for x86-64 only');
  const instructions = node.instructions();
  const operands = new AsmOperands(cx, instructions);
  const line = (text: string, { start }: Span) => ({ text, position: start });
  if (node.text !== null) {
    // As in LLVM's templates, a dollar sign is doubled.
    return {
      lines: constantText(cx, node.text)
        .replaceAll('$$', '$')
        .split('\n')
        .map((text) => line(text, node)),
      operands,
    };
  }
  const lines = instructions.map((instruction) => {
    if (instruction.isLabel) return line(`${operands.label(instruction.name)}:`, instruction);
    const spelled = instruction.operands.map((operand) => operands.spell(operand, instruction));
    return line(`${instruction.name} ${spelled.reverse().join(', ')}`, instruction);
  });
  return { lines, operands };
}
