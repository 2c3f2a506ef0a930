// What only hand-made IR can ask of compile-time execution.
import { describe, expect, onTestFinished } from 'vitest';
import { CodeGenerator } from '../../src/back/x64/code-generator.ts';
import { ComptimeSession } from '../../src/comptime/session.ts';
import { inlineAssembly } from '../../src/ir/assembly.ts';
import { binary, convert, functionAddress, globalPlace, int, Op } from '../../src/ir/expressions.ts';
import { S128, U8, U64, VOID } from '../../src/ir/types.ts';
import { define, imported, pointerTo, text, variable } from '../back/c-ir.js';
import { BACK_ENDS, testWith } from '../support.js';

describe.each(BACK_ENDS)('$name', ({ name, test }) => {
  function evaluate(type, build) {
    const generator = name === 'C' ? null : new CodeGenerator({ releaseBodies: false, sharedLibrary: false });
    const session = new ComptimeSession({ generator, libraries: [], libraryPaths: [] });
    onTestFinished(() => session.dispose());
    return session.evaluate(define('evaluated', type, [], (code) => code.return(build(code)))).value;
  }

  test('128-bit values are read back', () => {
    const large = globalPlace(variable('large', S128, -(2n ** 120n)));
    expect(evaluate(S128, () => binary(Op.Divide, large, int(S128, 3)))).toBe(-(2n ** 120n) / 3n);
  });

  test('globals are aligned, and a missing weak import is null', () => {
    const addresses = [0, 1].map(() => convert(U64, pointerTo(globalPlace(variable('', U8, null, { align: 256 })))));
    expect(evaluate(U8, () => convert(U8, binary(Op.BitOr, ...addresses)))).toBe(0);
    const missing = Object.assign(imported('no_such_function', VOID, []), { isWeak: true });
    expect(evaluate(U64, () => convert(U64, functionAddress(missing)))).toBe(0);
  });

  testWith('as', 'cc')('inline assembly runs', () => {
    const lines = ['pop rdi', 'call strlen', 'push rax'].map((line) => ({ text: line, position: 1 }));
    expect(evaluate(U64, (code) => inlineAssembly(code, lines, [convert(U64, text('four'))], 1)[0])).toBe(4);
  });
});
