// The generated C against the IR's definition, at the edges where C itself defines nothing.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, afterEach, describe, expect, test, vi } from 'vitest';
import { emitC } from '../../src/back/c/emit.ts';
import { Address, toInteger, UnionConstant } from '../../src/ir/constants.ts';
import * as ir from '../../src/ir/expressions.ts';
import { Global, Linkage } from '../../src/ir/program.ts';
import * as types from '../../src/ir/types.ts';
import { compileC } from '../../src/link/toolchain.ts';
import { SourceMap } from '../../src/source/source-map.ts';
import {
  BYTES,
  block,
  call,
  define,
  defineMain,
  imported,
  isMissing,
  pointerTo,
  printf,
  struct,
  text,
  variable,
} from './c-ir.js';

const { Op, binary, convert, deref, element, field, float, globalPlace, int, unary } = ir;
const { arrayType, pointerType, F32, F64, S8, S16, S32, S64, U8, U16, U32, U64, VOID } = types;
const INTEGERS = [S8, S16, S32, S64, U8, U16, U32, U64];

const folder = mkdtempSync(join(tmpdir(), 'braid-test-'));
afterAll(() => rmSync(folder, { recursive: true }));
afterEach(() => vi.unstubAllEnvs());

const wrap = (type, value) => (type.signed ? BigInt.asIntN : BigInt.asUintN)(type.size * 8, value);
const literal = (type, value) => int(type, toInteger(value));
const shiftCount = (type, count) => count & (type.size === 8 ? 63n : 31n);

function edges(type) {
  const half = 1n << BigInt(type.size * 8 - 1);
  return [0n, 1n, -1n, 33n, half, half - 1n].map((value) => wrap(type, value));
}

const BINARY = new Map([
  [Op.Add, (a, b) => a + b],
  [Op.Subtract, (a, b) => a - b],
  [Op.Multiply, (a, b) => a * b],
  [Op.Divide, (a, b) => a / b],
  [Op.Remainder, (a, b) => a % b],
  [Op.BitXor, (a, b) => a ^ b],
  [Op.ShiftLeft, (a, b, type) => a << shiftCount(type, b)],
  [Op.ShiftRight, (a, b, type) => a >> shiftCount(type, b)],
]);

function truncate(type, value) {
  if (type === U64 && value >= 2 ** 63 && value < 2 ** 64) return BigInt(value);
  return wrap(type, Math.abs(value) < 2 ** 63 ? BigInt(Math.trunc(value)) : -(2n ** 63n));
}

describe.each([
  ['gcc', 'speed'],
  ['gcc -fsanitize=undefined,float-cast-overflow -fsanitize-undefined-trap-on-error', 'none'],
  ['clang', 'speed'],
])('%s', { timeout: 120_000 }, (compiler, optimize) => {
  const check = test.skipIf(isMissing(compiler.split(' ')[0]));

  function run(build, exports = []) {
    vi.stubEnv('CC', compiler);
    const source = emitC({ sources: new SourceMap(), entry: defineMain(build), exports }, { lineDirectives: true });
    const output = join(folder, 'program');
    const nothingElse = { libraries: [], libraryPaths: [], runPaths: [], linkerOptions: [], debugInfo: false };
    compileC(source, { kind: 'executable', output, ...nothingElse }, { optimize });
    return spawnSync(output, { encoding: 'utf8' });
  }

  /** `build` passes each integer expression to `show`, with the value that it must have. */
  function expectValues(build) {
    const expected = [];
    const result = run((code) => {
      const shown = define('show', VOID, [S64], (inner, value) => {
        printf(inner, '%lld\n', value);
        inner.return(null);
      });
      shown.inlining = 'never';
      build(code, (expr, value) => {
        call(code, shown, convert(S64, expr));
        expected.push(`${wrap(S64, BigInt(value))}\n`);
      });
    });
    expect(result.signal).toBe(null);
    expect(result.stdout).toBe(expected.join(''));
  }

  check('integers wrap, shift and divide', () => {
    expectValues((code, show) => {
      for (const type of INTEGERS) {
        for (const a of edges(type)) {
          const left = code.copy(literal(type, a));
          show(unary(Op.Negate, unary(Op.BitNot, left)), wrap(type, -~a));
          for (const target of INTEGERS) show(convert(target, left), wrap(target, a));
          show(convert(BYTES, left), a);
          for (const b of edges(type)) {
            for (const [op, evaluate] of BINARY) {
              if (b === 0n && (op === Op.Divide || op === Op.Remainder)) continue;
              const right = a % 2n === 0n ? literal(type, b) : code.copy(literal(type, b));
              show(binary(op, left, right), wrap(type, evaluate(a, b, type)));
            }
          }
        }
      }
    });
  });

  check('nested operations keep their grouping and their width', () => {
    let seed = 1;
    const pick = (list) => {
      seed = (seed * 48271) % 2147483647;
      return list[seed % list.length];
    };
    const generate = (type, depth) => {
      if (depth === 0) {
        const [source, target] = [pick(INTEGERS), type];
        const value = pick(edges(source));
        const leaf = literal(source, value);
        return [source === target ? leaf : convert(target, leaf), wrap(target, value)];
      }
      const [[left, a], [right, b]] = [generate(type, depth - 1), generate(type, pick([0, depth - 1]))];
      const [op, evaluate] = pick([...BINARY]);
      if (b === 0n) return [unary(Op.Negate, left), wrap(type, -a)];
      return [binary(op, left, right), wrap(type, evaluate(a, b, type))];
    };
    expectValues((_, show) => {
      for (let count = 0; count < 400; count++) show(...generate(pick(INTEGERS), 4));
    });
  });

  check('floats convert to integers, in range or not', () => {
    const values = [-0, -1.5, 300.7, 3e9, -3e9, 2 ** 63, -(2 ** 63), 1.5e19, 2 ** 64, -1e30, Infinity, NaN];
    expectValues((_, show) => {
      for (const value of values) {
        for (const type of INTEGERS) {
          show(convert(type, float(F64, value)), truncate(type, value));
          show(convert(type, float(F32, Math.fround(value))), truncate(type, Math.fround(value)));
        }
      }
    });
  });

  check('a zero divisor raises SIGFPE', () => {
    const result = run((code) => printf(code, '%d', binary(Op.Remainder, int(S32, 1), int(S32, 0))));
    expect(result.signal).toBe('SIGFPE');
  });

  check('memory has no type and no alignment', () => {
    const record = struct('Record', { tag: U16, values: arrayType(S64, 2) });
    const [tag, values] = record.details.fields;
    expectValues((code, show) => {
      const buffer = code.temporary(arrayType(U8, 64));
      code.assign(buffer, ir.zeroAggregate(buffer.type));
      const at = (offset, type) => deref(pointerTo(element(buffer, int(S64, offset)), pointerType(type)));
      code.assign(at(1, F32), float(F32, 1));
      show(at(1, U32), 0x3f800000);
      code.assign(element(field(at(3, record), values), int(U64, 1)), int(S64, -2));
      code.assign(at(31, record), at(3, record));
      show(field(at(31, record), tag), 0x3f80);
      show(deref(ir.elementPointer(pointerTo(at(55, S64)), literal(U64, 2n ** 64n - 1n))), -2);
    });
  });

  check('constants keep every byte, and may point at themselves', () => {
    const either = struct('Either', { small: U8, real: F32, pointer: BYTES }, true);
    const holder = struct('Holder', { self: BYTES, bytes: either, chosen: either, real: F32 });
    const raw = Uint8Array.of(1, 2, 3, 4, 5, 6, 7, 8);
    const global = new Global('holder', holder, Linkage.Internal, 0, () => [
      new Address(global, 8),
      raw,
      new UnionConstant(2, new Address(chain, 0)),
      Math.fround(0.1),
    ]);
    const chain = new Global('chain', BYTES, Linkage.Internal, 0, () => new Address(global, 0));
    const [self, , chosen, real] = holder.details.fields.map((each) => field(globalPlace(global), each));
    const follow = (pointer, type) => deref(convert(pointerType(type), pointer));
    expectValues((_, show) => {
      show(follow(self, U64), 0x0807060504030201n);
      show(ir.compare(Op.Equal, follow(field(chosen, either.details.fields[2]), BYTES), pointerTo(self, BYTES)), 1);
      show(follow(pointerTo(real), U32), 0x3dcccccd);
    });
  });

  check('any text can be a name or a string', () => {
    const names = [
      'int',
      'linux',
      'puts',
      'memcpy',
      'main',
      '__LINE__',
      '_',
      '__',
      'braid',
      'braid',
      's32',
      '1',
      '*/ ??/ "',
    ];
    const contents = '*/ ??/ "quoted" \\ \u00e9\u00017 $(x)';
    const result = run((code) => {
      for (const [index, name] of names.entries()) {
        const type = struct(name, { [name]: S32 });
        const global = variable(name, type, [index]);
        const fn = define(name, S32, [], (inner) => {
          const local = inner.local(name, type, 0).place;
          const label = inner.label(name);
          inner.assign(local, globalPlace(global));
          inner.nest(block(inner, () => inner.jump(label)));
          inner.place(label);
          inner.return(field(local, type.details.fields[0]));
        });
        fn.inlining = 'never';
        printf(code, '%d ', call(code, fn));
      }
      printf(code, '%s\n', text(contents));
    });
    expect(result.stdout).toBe(`${[...names.keys()].join(' ')} ${contents}\n`);
  });

  check('one symbol can be imported with several types, and exported under a keyword', () => {
    const pair = struct('Pair', { quotient: S64, remainder: S64 });
    const keyword = define('register', S32, [], (code) => code.return(int(S32, 7)), Linkage.Export);
    const result = run(
      (code) => {
        const length = (type) => call(code, imported('strlen', type, [BYTES]), text('four'));
        printf(code, '%lld %llu %d ', length(S64), length(U64), length(S32));
        const whole = call(code, imported('ldiv', pair, [S64, S64]), int(S64, 7), int(S64, 2));
        const half = call(code, imported('ldiv', S64, [S64, S64]), int(S64, 9), int(S64, 2));
        printf(code, '%lld %lld ', field(whole, pair.details.fields[1]), half);
        const stream = (type) => globalPlace(new Global('stdout', type, Linkage.Import, 0, null));
        const same = ir.compare(Op.Equal, convert(U64, stream(BYTES)), stream(U64));
        printf(code, '%d %d', convert(S32, same), call(code, imported('register', S32, [])));
      },
      [keyword],
    );
    expect(result.stdout).toBe('4 4 4 1 4 1 7');
  });
});
