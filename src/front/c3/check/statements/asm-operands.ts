/** The operands of an `asm` block. Each variable or computed value gets a register that the block does not name. */

import type { Expr, Place } from '../../../../ir/expressions.ts';
import * as ir from '../../../../ir/expressions.ts';
import { BOOL, isAggregate, TypeKind, U8, U64, unsignedOfSize } from '../../../../ir/types.ts';
import * as fold from '../../../shared/fold.ts';
import { fail } from '../../failure.ts';
import { type AsmInstruction, type AsmOperand, type Node, Syntax } from '../../syntax/ast.ts';
import type { Context } from '../context.ts';
import { checkOperand, runtime } from '../expressions/expressions.ts';
import { Trait } from '../value.ts';

/** By size. No common instruction uses one of these without naming it. */
const INTEGER_REGISTERS = [
  ...[15, 14, 13, 12, 10, 9, 8].map((number) => ['b', 'w', 'd', ''].map((suffix) => `r${number}${suffix}`)),
  ['bpl', 'bp', 'ebp', 'rbp'],
];
const FLOAT_REGISTERS = [15, 14, 13, 12, 11, 10, 9, 8].map((number) => new Array<string>(4).fill(`xmm${number}`));

const REGISTER =
  /^\$(?:[re]?(?:[abcd]x|[sd]i|[sbi]p)|[abcd][lh]|(?:[sd]i|[sb]p)l|r\d+[bwd]?|[xyz]?mm\d+|st\d|k\d|[c-gs]s|[cd]r\d+)$/;
const TAKES_LABEL = /^(?:j|call|loop)/;

interface Loaded {
  /** Its names for 1, 2, 4 and 8 bytes. */
  readonly register: readonly string[];
  readonly value: Expr;
  /** Where the register goes afterwards. */
  readonly variable: Place | null;
}

interface Address {
  readonly registers: string[];
  scale: number;
  displacement: bigint;
}

export class AsmOperands {
  /** By a variable's name, or else by the expression. */
  private readonly loaded = new Map<string | Node, Loaded>();
  private readonly taken = new Set<string>();
  private readonly labels: ReadonlySet<string>;

  constructor(
    private readonly cx: Context,
    instructions: readonly AsmInstruction[],
  ) {
    this.labels = new Set(instructions.filter(({ isLabel }) => isLabel).map(({ name }) => name));
    for (const { operands } of instructions) for (const { node } of operands) this.noteRegisters(node);
  }

  get outputCount(): number {
    return this.variables().length;
  }

  label(name: string): string {
    return `.L${name}`;
  }

  spell({ node, isIndirect }: AsmOperand, instruction: AsmInstruction): string {
    if (node.kind === Syntax.Name && this.labels.has(node.name)) return this.label(node.name);
    const star = TAKES_LABEL.test(instruction.name) ? '*' : '';
    if (isIndirect) return star + this.memory(node);
    const operand = this.direct(node, false);
    return typeof operand === 'string' ? star + operand : `$${operand}`;
  }

  inputs(): Expr[] {
    return [...this.loaded.values()].map(({ value }) => fold.convert(U64, asInteger(value)));
  }

  /** rax holds nothing yet. */
  loads(): string[] {
    return [...this.loaded.values()].reverse().flatMap(({ register }) => ['popq %rax', `movq %rax, %${register[3]}`]);
  }

  saves(): string[] {
    return this.variables().flatMap(({ register }) => [`movq %${register[3]}, %rax`, 'pushq %rax']);
  }

  storeResults(outputs: readonly Expr[]): void {
    for (const [index, { variable }] of this.variables().reverse().entries()) {
      if (variable !== null) this.cx.builder.assign(variable, fromWord(variable, outputs[index]));
    }
  }

  private variables(): Loaded[] {
    return [...this.loaded.values()].filter(({ variable }) => variable !== null);
  }

  private noteRegisters(node: Node): void {
    if (node.kind === Syntax.Name && REGISTER.test(node.name))
      this.taken.add(node.name.slice(1).replace(/^[yz]mm/, 'xmm'));
    if (node.kind === Syntax.Binary) for (const side of [node.left, node.right]) this.noteRegisters(side);
  }

  /** A register, or a constant. */
  private direct(node: Node, isInAddress: boolean): string | bigint {
    if (node.kind === Syntax.Name && REGISTER.test(node.name)) return `%${node.name.slice(1)}`;
    const key = node.kind === Syntax.Name ? `${node.path}::${node.name}` : node;
    let loaded = this.loaded.get(key);
    if (loaded === undefined) {
      const { cx } = this;
      const operand = runtime(cx, checkOperand(cx, node, null), node);
      if (operand.integer !== null) return BigInt(operand.integer);
      const { type } = operand.expr;
      if (isAggregate(type) || type.size > 8)
        fail(node, `'${operand.type.name}' does not fit a register`, 'pass its address');
      const isVariable = node.kind === Syntax.Name && (operand.traits & Trait.Assignable) !== 0;
      const register = this.freeRegister(node, type.kind === TypeKind.Float ? FLOAT_REGISTERS : INTEGER_REGISTERS);
      loaded = { register, value: cx.builder.snapshot(operand.expr), variable: isVariable ? operand.place : null };
      this.loaded.set(key, loaded);
    }
    return `%${loaded.register[isInAddress ? 3 : Math.log2(loaded.value.type.size)]}`;
  }

  private freeRegister(node: Node, candidates: readonly string[][]): string[] {
    const register = candidates.find((names) => !names.some((name) => this.taken.has(name)));
    if (register === undefined)
      fail(node, 'no register is left for this', 'split the block, or pass the address of a struct');
    this.taken.add(register[3]);
    return register;
  }

  private memory(node: Node): string {
    const address: Address = { registers: [], scale: 1, displacement: 0n };
    this.addTerms(address, node, 1n);
    const { registers, scale, displacement } = address;
    if (registers.length > 2) fail(node, 'an address is a base, plus an index times a constant, plus a constant');
    if (registers.length === 2) registers.push(String(scale));
    return registers.length === 0 ? String(displacement) : `${displacement}(${registers.join()})`;
  }

  private addTerms(address: Address, node: Node, sign: bigint): void {
    const operator = node.kind === Syntax.Binary ? node.operator : null;
    if (node.kind === Syntax.Binary && (operator === '+' || operator === '-')) {
      this.addTerms(address, node.left, sign);
      this.addTerms(address, node.right, operator === '-' ? -sign : sign);
      return;
    }
    const isScaled = node.kind === Syntax.Binary && (operator === '*' || operator === '<<');
    const term = this.direct(isScaled ? node.left : node, true);
    const count = isScaled ? this.direct(node.right, true) : 1n;
    if (typeof count === 'string') fail(node, 'an index is scaled by a constant');
    const factor = operator === '<<' ? 1n << count : count;
    if (typeof term !== 'string') {
      address.displacement += sign * term * factor;
      return;
    }
    if (sign < 0n) fail(node, 'only a constant can be subtracted in an address');
    if (isScaled && address.registers.length === 0) address.registers.push('');
    if (isScaled) address.scale = Number(factor);
    const [base] = address.registers;
    if (base && addressSize(base) !== addressSize(term))
      fail(node, `the index differs in size from the base, ${base.slice(1)}`);
    address.registers.push(term);
  }
}

function addressSize(register: string): number {
  return /^%r(?!.*\d[wd]$)/.test(register) ? 8 : /^%e|d$/.test(register) ? 4 : 2;
}

function asInteger(value: Expr): Expr {
  return value.type.kind === TypeKind.Float ? fold.bitCast(unsignedOfSize(value.type.size), value) : value;
}

function fromWord({ type }: Place, word: Expr): Expr {
  if (type === BOOL) return fold.isNonZero(ir.convert(U8, word));
  if (type.kind !== TypeKind.Float) return ir.convert(type, word);
  return ir.bitCast(type, ir.convert(unsignedOfSize(type.size), word));
}
