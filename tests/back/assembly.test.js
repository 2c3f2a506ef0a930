import { describe, expect, onTestFinished, vi } from 'vitest';
import { inlineAssembly, nakedAssembly } from '../../src/ir/assembly.ts';
import { binary, convert, int, Op } from '../../src/ir/expressions.ts';
import { IrFunction, Linkage } from '../../src/ir/program.ts';
import { functionType, U64 } from '../../src/ir/types.ts';
import { call, define, printf, text } from './c-ir.js';
import { IR_BUILDS } from './ir-builds.js';

/** Lines are parted by `|`, and each has its number as its position. */
function assembly(code, source, inputs, outputCount) {
  const lines = source.split('|').map((line, index) => ({ text: line, position: index + 1 }));
  code.position = 99;
  return inlineAssembly(code, lines, inputs, outputCount);
}

const words = (...values) => values.map((value) => int(U64, value));

describe.each(IR_BUILDS.filter(({ name }) => name !== 'aarch64'))('$name', (build) => {
  const test = build.testNeeding('as');

  test('inputs and outputs go by the stack, and labels belong to their block', () => {
    const factorial = 'pop rcx | mov eax, 1 | again: | imul eax, ecx | dec ecx | jnz again | push eax';
    const output = build.outputOf((code) => {
      printf(code, '%lld ', ...assembly(code, 'pop rcx | pop rax | sub rax, rcx | push rax', words(50, 8), 1));
      printf(code, '%lld %lld ', ...[4, 6].flatMap((count) => assembly(code, factorial, words(count), 1)));
      printf(
        code,
        '%lld %c %llx',
        ...assembly(code, "push 0ABh | push 'n' | mov eax, esp | and eax, 15 | push rax", [], 3),
      );
    });
    expect(output).toBe('42 24 720 0 n ab');
  });

  test('a block may wreck every register and leave the stack deeper', () => {
    const registers = 'rax rbx rcx rdx rsi rdi rbp r8 r9 r10 r11 r12 r13 r14 r15'.split(' ');
    const wreck = `${registers.map((name) => `mov ${name}, -1`).join('|')} | sub rsp, 200 | push 1`;
    const output = build.outputOf((code) => {
      const kept = [1, 2, 3, 4, 5, 6].map((value) => assembly(code, '', words(value), 1)[0]);
      const results = [0, 1].flatMap(() => assembly(code, wreck, words(7, 8), 1));
      const total = [...kept, ...results].reduce((left, right) => binary(Op.Add, left, right));
      printf(code, '%lld', total);
    });
    expect(output).toBe('23');
  });

  build.hostTest('as')('a block reaches the symbols of libraries and of the program', () => {
    const twice = define('twice', U64, [U64], (code, n) => code.return(binary(Op.Add, n, n)), Linkage.Export);
    const main = (code) => {
      for (const source of [
        '.extern puts | pop rdi | call puts',
        'extern __imp_puts : proto | pop rdi | call qword ptr [__imp_puts]',
        'pop rdi | lea rax, [rip + stdout] | mov rsi, [rax] | call [rip + fputs@GOTPCREL]',
      ]) {
        assembly(code, source, [convert(U64, text('hi'))], 0);
      }
      printf(code, '%lld', ...assembly(code, 'pop rdi | call twice | push rax', words(21), 1));
    };
    expect(build.outputOf(main, { exports: [twice] })).toBe('hi\nhi\nhi42');
  });

  test('some registers last from block to block of one function', () => {
    const other = define('other', U64, [], (code) => code.return(assembly(code, 'mov esi, 9 | push rsi', [], 1)[0]));
    const output = build.outputOf((code) => {
      assembly(code, 'mov esi, 1 | mov r15d, 2', [], 0);
      printf(code, '%lld %lld %lld', call(code, other), ...assembly(code, 'push rsi | push r15', [], 2));
    });
    expect(output).toBe('9 2 1');
  });

  test('a naked function takes its arguments and returns by itself', () => {
    const argument = build.name === 'Windows' ? 'rcx' : 'rdi';
    const lines = ['.att_syntax', `leaq 5(%${argument}), %rax`, 'ret'].map((line) => ({ text: line, position: 1 }));
    const fn = new IrFunction('add_five', functionType(U64, [U64]), Linkage.Internal, 1, null);
    fn.assembly = nakedAssembly(lines);
    expect(build.outputOf((code) => printf(code, '%lld', call(code, fn, int(U64, 2))))).toBe('7');
  });

  if (build.name === 'Windows') {
    test('a block calls a DLL in the way of Windows', () => {
      const source = `extern puts : proto | extern __imp_puts : proto | pop rbx | sub rsp, 32
        | mov rcx, rbx | call puts | mov rcx, rbx | call qword ptr [__imp_puts] | add rsp, 32`.replace('\n', '');
      expect(build.outputOf((code) => assembly(code, source, [convert(U64, text('hi'))], 0))).toBe('hi\nhi\n');
    });
  }

  function expectError(source, message, position) {
    const matches = expect.objectContaining({ message: expect.stringContaining(message), position });
    expect(() => build.outputOf((code) => assembly(code, source, [], 0))).toThrow(matches);
  }

  test('a mistake is reported at its line', () => {
    expectError('nop | frobnicate rax | nop', 'the assembler rejects this: no such instruction', 2);
    expectError('nop | nop | mov eax, [count]', "cannot see 'count'", 3);
    expectError('mov eax, [rbp - 8]', 'cannot reach variables', 1);
    expectError('.data | .quad 1', "cannot use the section '.data'", 99);
  });

  build.hostTest()('a missing assembler is named', () => {
    vi.stubEnv('PATH', '');
    onTestFinished(() => vi.unstubAllEnvs());
    expectError('nop', 'needs an assembler', 99);
  });
});
