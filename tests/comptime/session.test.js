// The session's contract, on hand-built IR. Positions are small numbers here, so that frames can be compared whole.
import { afterEach, beforeEach, describe, expect, test } from 'vitest';
import { CodeGenerator } from '../../src/back/x64/code-generator.ts';
import { ComptimeSession } from '../../src/comptime/session.ts';
import { Address, UnionConstant } from '../../src/ir/constants.ts';
import * as ir from '../../src/ir/expressions.ts';
import { Global, IrFunction, Linkage } from '../../src/ir/program.ts';
import * as types from '../../src/ir/types.ts';
import { BYTES, call, define, imported, isMissing, pointerTo, struct, text, variable } from '../back/c-ir.js';

const { Op, binary, convert, deref, field, functionAddress, globalPlace, int } = ir;
const { functionType, pointerType, F64, S32, S64, U8, U64, VOID } = types;

const NULL = int(BYTES, 0);
const malloc = imported('malloc', BYTES, [S64]);

function viewOf(element, type = types.incompleteStruct('View')) {
  type.details.view = { length: 0, pointer: 1 };
  return types.completeStruct(type, [
    { name: 'len', type: S64 },
    { name: 'ptr', type: pointerType(element) },
  ]);
}

function fill(code, place, ...values) {
  for (const [index, value] of values.entries()) code.assign(field(place, place.type.details.fields[index]), value);
  return place;
}

describe.each([
  ['machine code', () => new CodeGenerator({ releaseBodies: false, sharedLibrary: false })],
  ['machine code for a shared library', () => new CodeGenerator({ releaseBodies: true, sharedLibrary: true })],
  ['C', () => null],
])('through %s', { timeout: 60_000 }, (path, makeGenerator) => {
  const check = test.skipIf(path === 'C' ? isMissing('cc') : process.arch !== 'x64');
  const open = () => new ComptimeSession({ generator: makeGenerator(), libraries: [], libraryPaths: [] });
  let session;
  beforeEach(() => {
    session = open();
  });
  afterEach(() => session.dispose());

  const returning = (type, build) => define('thunk', type, [], (code) => code.return(build(code) ?? null));
  const evaluate = (type, build) => session.evaluate(returning(type, build));
  const value = (type, build) => {
    const result = evaluate(type, build);
    expect(result).toMatchObject({ kind: 'value' });
    return result.value;
  };
  const increment = (global) => (code) => {
    code.assign(globalPlace(global), binary(Op.Add, globalPlace(global), int(S64, 1)));
    return globalPlace(global);
  };
  const inThread = (code, build) => {
    const [thread, result] = [code.temporary(U64), code.temporary(S64)];
    const routine = functionAddress(define('routine', S64, [BYTES], (inner) => inner.return(build(inner))));
    const create = imported('pthread_create', S32, [BYTES, BYTES, routine.type, BYTES]);
    call(code, create, pointerTo(thread, BYTES), NULL, routine, NULL);
    call(code, imported('pthread_join', S32, [U64, BYTES]), thread, pointerTo(result, BYTES));
    return result;
  };

  check('globals and thread-locals keep their state, even past a fault', () => {
    for (const isThreadLocal of [false, true]) {
      const counter = variable('counter', S64, 10, { isThreadLocal });
      expect(value(S64, increment(counter))).toBe(11);
      expect(evaluate(U8, () => deref(NULL)).cause).toBe('signal');
      expect(value(S64, increment(counter))).toBe(12);
      expect(value(S64, (code) => inThread(code, increment(counter)))).toBe(isThreadLocal ? 11 : 13);
    }
  });

  check('a thread can end itself', () => {
    const leave = (code) => call(code, imported('pthread_exit', VOID, [S64]), int(S64, 5)) ?? int(S64, 0);
    expect(value(S64, (code) => inThread(code, leave))).toBe(5);
  });

  check('pointers to symbols come back as addresses', () => {
    const pair = variable('pair', struct('Pair', { first: S64, second: S64 }), null);
    const second = field(globalPlace(pair), pair.type.details.fields[1]);
    const cosine = imported('cos', F64, [F64]);
    const result = struct('Result', { data: BYTES, code: cosine.pointerType, number: BYTES, real: F64 });
    const [data, code, number, real] = value(result, (code) => {
      const one = call(code, cosine, ir.float(F64, 0));
      return fill(code, code.temporary(result), pointerTo(second, BYTES), functionAddress(cosine), int(BYTES, 1), one);
    });
    expect([data.symbol === pair, data.offset, code.symbol === cosine, number, real]).toEqual([true, 8, true, 1, 1]);
  });

  check('views on the heap are copied, even when they contain themselves', () => {
    const string = viewOf(U8);
    const [length, copy] = value(string, (code) =>
      fill(code, code.temporary(string), int(S64, 2), call(code, imported('strdup', BYTES, [BYTES]), text('abc'))),
    );
    expect([length, [...copy.symbol.initializer()]]).toEqual([2, [97, 98, 0]]);

    const tree = types.incompleteStruct('Tree');
    viewOf(tree, tree);
    const [, root] = value(tree, (code) => {
      const node = convert(pointerType(tree), call(code, malloc, int(S64, 16)));
      return fill(code, deref(node), int(S64, 1), node);
    });
    expect(root.symbol.initializer()[0][1].symbol).toBe(root.symbol);
  });

  check('a union keeps its bytes, or its pointer', () => {
    const either = struct('Either', { number: S64, pointer: BYTES }, true);
    const holding = (member) => (code) => fill(code, code.temporary(either), convert(S64, member));
    expect([...value(either, holding(int(S64, 258)))]).toEqual([2, 1, 0, 0, 0, 0, 0, 0]);
    const pointer = value(either, holding(text('x')));
    expect(pointer instanceof UnionConstant && pointer.value instanceof Address).toBe(true);
  });

  const string = viewOf(U8);
  check.each([
    ['pointer into the heap', BYTES, (code) => call(code, malloc, int(S64, 1))],
    ['pointer into the stack', BYTES, (code) => pointerTo(code.temporary(U8))],
    ['thread-local', BYTES, () => pointerTo(globalPlace(variable('mine', U8, 1, { isThreadLocal: true })))],
    ['not valid', string, (code) => fill(code, code.temporary(string), int(S64, -1), call(code, malloc, int(S64, 1)))],
  ])('a result is refused: %s', (words, type, build) => {
    expect(evaluate(type, build)).toMatchObject({ cause: 'unrepresentable', message: expect.stringContaining(words) });
  });

  const missing = new Global('braid_no_such_data', S32, Linkage.Import, 0, null);
  const stderr = new Global('stderr', BYTES, Linkage.Import, 0, null);
  const header = globalPlace(variable('header', types.arrayType(S64, 4), [0, 4096, 0, 0], { isThreadLocal: true }));
  const notAllocated = pointerTo(ir.element(header, int(S64, 2)), BYTES);
  const zero = () => globalPlace(variable('zero', S32, 0));
  check.each([
    ['signal', 'null pointer access', (code) => code.assign(deref(NULL), int(U8, 1))],
    ['signal', 'null pointer call', (code) => code.call(int(pointerType(functionType(VOID, [])), 0), [])],
    ['signal', 'write to a constant', (code) => code.assign(deref(text('fixed')), int(U8, 1))],
    ['signal', 'division by zero', (code) => code.assign(zero(), binary(Op.Divide, int(S32, 1), zero()))],
    ['signal', 'trap', (code) => code.trap()],
    [
      'signal',
      'segmentation fault',
      (code) =>
        call(code, imported('fprintf', S32, [BYTES, BYTES], true), globalPlace(stderr), text('%.9s'), int(BYTES, 8)),
    ],
    ['abort', 'aborted', (code) => call(code, imported('abort', VOID, []))],
    ['abort', 'aborted', (code) => call(code, imported('raise', S32, [S32]), int(S32, 6))],
    ['abort', 'never allocated', (code) => call(code, imported('free', VOID, [BYTES]), notAllocated)],
    ['exit', 'status 3', (code) => call(code, imported('exit', VOID, [S32]), int(S32, 3))],
    ['unavailable', 'braid_no_such_code', (code) => call(code, imported('braid_no_such_code', VOID, []))],
    ['unavailable', 'braid_no_such_data', (code) => code.assign(zero(), globalPlace(missing))],
  ])('a fault has its place: %s, %s', (cause, words, build) => {
    const inner = define('inner', VOID, [], (code) => {
      code.position = 20;
      build(code);
      code.position = 21;
      code.return(null);
    });
    const result = evaluate(S32, (code) => {
      code.position = 10;
      call(code, inner);
      code.position = 11;
      return int(S32, 0);
    });
    expect(result).toMatchObject({ cause, message: expect.stringContaining(words) });
    expect(result.frames).toEqual([
      { name: 'inner', position: 20 },
      { name: 'thunk', position: 10 },
    ]);
    expect(value(S32, () => int(S32, 1))).toBe(1);
  });

  check('a stack overflow is a fault, on any thread', () => {
    const endless = define('endless', S64, [], (code) => code.return(call(code, endless)));
    for (const build of [(code) => call(code, endless), (code) => inThread(code, (inner) => call(inner, endless))]) {
      const { message, frames } = evaluate(S64, build);
      expect([message, frames[0].name]).toEqual(['stack overflow', 'endless']);
    }
  });

  check('the compiler outlives a buffer that overruns the whole stack', () => {
    const memset = imported('memset', BYTES, [BYTES, S32, S64]);
    const overrun = (code) => call(code, memset, pointerTo(code.temporary(U8)), int(S32, 65), int(S64, 1e6));
    expect(evaluate(BYTES, overrun).message).toContain('segmentation fault');
    expect(value(S32, () => int(S32, 1))).toBe(1);
  });

  check('a missing body matters only when called, and may arrive later', () => {
    let body = null;
    const late = new IrFunction('late', functionType(F64, [F64]), Linkage.Internal, 1, () => body);
    const callLate = (code) => call(code, late, ir.float(F64, 1.5));
    expect(value(late.pointerType, () => functionAddress(late)).symbol).toBe(late);
    expect(evaluate(F64, callLate)).toMatchObject({ cause: 'unavailable', message: expect.stringContaining("'late'") });
    body = define('late', F64, [F64], (code, x) => code.return(binary(Op.Add, x, x))).body();
    expect(value(F64, callLate)).toBe(3);
  });

  check('a host function can use memory, evaluate, and throw', () => {
    const host = imported('host', S32, [BYTES, S32]);
    const callHost = (pointer, number) => (code) => call(code, host, pointer, int(S32, number));
    session.defineHostFunction('host', ([pointer, number]) => {
      if (number === 0n) throw new Error('from the host');
      const copy = session.allocate(2);
      session.writeBytes(copy, session.readBytes(pointer, 2));
      const other = open();
      const crash = other.evaluate(returning(U8, () => deref(NULL)));
      other.dispose();
      expect(crash.cause).toBe('signal');
      return BigInt(session.readBytes(copy, 2)[1] + value(S32, () => int(S32, 100))) * number;
    });
    expect(value(S32, callHost(text('ab'), -1))).toBe(-198);
    expect(() => evaluate(S32, callHost(NULL, 0))).toThrow('from the host');
    expect(evaluate(S32, callHost(NULL, 1)).message).toBe('invalid memory access at address 0x0');
    expect(value(S32, callHost(text('ab'), 1))).toBe(198);
  });
});
