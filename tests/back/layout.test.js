// Packing, alignment and empty types, and how such values are passed, against gcc.
import { describe, expect } from 'vitest';
import { Address } from '../../src/ir/constants.ts';
import * as ir from '../../src/ir/expressions.ts';
import { Linkage } from '../../src/ir/program.ts';
import * as types from '../../src/ir/types.ts';
import { BYTES, call, define, imported, pointerTo, printf, struct, variable } from './c-ir.js';
import { IR_BUILDS, libraryOfC } from './ir-builds.js';

const { Op, binary, convert, deref, element, field, float, globalPlace, int } = ir;
const { arrayType, pointerType, F32, F64, S32, S64, S128, U8, U64, VOID } = types;

const C_NAMES = new Map([
  [U8, 'unsigned char'],
  [S32, 'int'],
  [S64, 'long'],
  [S128, '__int128'],
  [F32, 'float'],
  [F64, 'double'],
]);

/** Each is its members, as a type or as a type and an alignment, and then its layout. */
const SHAPES = [
  [[U8, S32], { isPacked: true }],
  [[S32, U8], { isPacked: true }],
  [[F64, F32], { isPacked: true }],
  [[U8, F64, U8], { isPacked: true, align: 4 }],
  [[U8, [S32, 2], [U8, 8]], { isPacked: true }],
  [[S32], { align: 16 }],
  [[F32], { align: 16 }],
  [[F32, [F32, 8]], {}],
  [[S128], {}],
  [[U8, S128], {}],
  [[S64, S32], { align: 32 }],
];

function shaped(members, layout) {
  const fields = members.map((each, index) => ({ name: `m${index}`, type: each[0] ?? each, align: each[1] }));
  const aligned = (align) => (align === undefined ? '' : ` __attribute__((aligned(${align})))`);
  const body = fields.map(({ name, type, align }) => `${C_NAMES.get(type)} ${name}${aligned(align)};`).join(' ');
  const c = `struct { ${body} } ${layout.isPacked ? '__attribute__((packed))' : ''}${aligned(layout.align)}`;
  return { type: types.completeStruct(types.incompleteStruct('shape'), fields, layout), c };
}

const number = (type, value) => (type.kind === types.TypeKind.Float ? float(type, value) : int(type, value));
const members = (place) => place.type.details?.fields.map((each) => field(place, each)) ?? [place];
const misalignment = (place, by) => binary(Op.Remainder, convert(U64, pointerTo(place)), int(U64, by));

describe.each(IR_BUILDS)('$name', { timeout: 120_000 }, (build) => {
  build.hostTest('gcc')('values pass to gcc and back, in registers and once those run out', () => {
    const shapes = [...SHAPES.map((shape) => shaped(...shape)), { type: S128, c: '__int128' }];
    const cases = shapes.flatMap((shape) => [0, 5, 7].map((before) => ({ ...shape, before })));
    // Before version 18, clang departs from the ABI for an integer of 128 bits that goes on the stack.
    const portable = cases.filter(({ type, before }) => build.name !== 'clang' || type.align < 16 || before === 0);
    const source = portable.map(({ c, before }, index) => {
      const padding = Array.from({ length: before }, (_, at) => `p${at}`);
      const parameters = [...padding.map((name) => `long ${name}`), `T${index} value, double x, long y`];
      return `typedef ${c} T${index};
        T${index} back${index}(${parameters.join()});
        T${index} there${index}(${parameters.join()}) {
          return back${index}(${[...padding, 'value, x + sizeof value, y + __alignof__(value)'].join()});
        }`;
    });
    const exports = portable.map(({ type, before }, index) => {
      const respond = (code, ...parameters) => {
        printf(code, '%g %lld:', ...parameters.slice(-2));
        code.return(parameters[before]);
      };
      return define(`back${index}`, type, [...Array(before).fill(S64), type, F64, S64], respond, Linkage.Export);
    });
    const main = (code) => {
      for (const [index, { type, before }] of portable.entries()) {
        const value = code.temporary(type);
        for (const [at, member] of members(value).entries()) code.assign(member, number(member.type, 40 + at));
        const there = imported(`there${index}`, type, exports[index].type.details.parameters);
        const result = call(code, there, ...Array(before).fill(int(S64, -1)), value, float(F64, 0.5), int(S64, 100));
        for (const member of members(result)) printf(code, ' %g', convert(F64, member));
        printf(code, '\n');
      }
    };
    const expected = portable.map(({ type }) => {
      const values = (type.details?.fields ?? [type]).map((_, at) => 40 + at);
      return `${type.size + 0.5} ${100 + type.align}: ${values.join(' ')}\n`;
    });
    const library = libraryOfC(source.join('\n'));
    const request = { libraries: [library], runPaths: [library.replace(/[^/]*$/, '')] };
    expect(build.outputOf(main, { exports }, request)).toBe(expected.join(''));
  });

  build.test('variables lie where their alignment says', () => {
    const { type } = shaped([S64], { align: 256 });
    const make = define('make', type, [type], (code, value) => {
      printf(code, '%d ', convert(S32, misalignment(value, 256)));
      code.return(value);
    });
    const output = build.outputOf((code) => {
      const places = [16, 64, 4096].flatMap((align) => [
        [Object.assign(code.local('small', U8, 0), { align }).place, align],
        [globalPlace(variable('zeroed', U8, null, { align })), align],
        [globalPlace(variable('filled', U8, 1, { align })), align],
        [globalPlace(variable('own', U8, null, { align, isThreadLocal: true })), align],
      ]);
      const result = call(code, make, globalPlace(variable('whole', type, [77])));
      const offsets = [...places, [result, 256]].map(([place, align]) => misalignment(place, align));
      const total = offsets.reduce((left, right) => binary(Op.Add, left, right));
      printf(code, '%lld %lld', total, members(result)[0]);
    });
    expect(output).toBe('0 0 77');
  });

  build.test('packed constants hold pointers', () => {
    const { type } = shaped([U8, BYTES, S128], { isPacked: true });
    const word = variable('word', arrayType(U8, 3), Buffer.from('hi\0'));
    const packed = globalPlace(variable('packed', type, [7, new Address(word, 0), -5]));
    const [first, second, third] = members(packed);
    const high = convert(S32, binary(Op.ShiftRight, third, int(S128, 64)));
    expect(build.outputOf((code) => printf(code, '%d %s %d', convert(S32, first), second, high))).toBe('7 hi -1');
  });

  build.test('a flexible array reaches past its struct, and empty types take no room', () => {
    const nothing = struct('nothing', {});
    const list = struct('list', { before: nothing, count: U8, items: arrayType(S32, 0) });
    const fill = define('fill', VOID, [pointerType(list), S64], (code, pointer, index) => {
      code.assign(element(members(deref(pointer))[2], index), int(S32, 9));
      code.return(null);
    });
    const output = build.outputOf((code) => {
      const storage = globalPlace(variable('storage', arrayType(S32, 4), [1, 2, 3, 4]));
      call(code, fill, pointerTo(storage, pointerType(list)), int(S64, 2));
      printf(code, '%.0s%.0s', pointerTo(code.temporary(nothing)), pointerTo(globalPlace(variable('no', nothing, []))));
      const count = members(globalPlace(variable('empty', list, [[], 5, []])))[1];
      printf(code, '%d %d', element(storage, int(S64, 3)), convert(S32, count));
    });
    expect([list.size, output]).toEqual([4, '9 5']);
  });
});
