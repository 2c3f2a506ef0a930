import { describe, expect } from 'vitest';
import * as atomics from '../../src/ir/atomics.ts';
import * as ir from '../../src/ir/expressions.ts';
import { Ordering } from '../../src/ir/statements.ts';
import * as types from '../../src/ir/types.ts';
import { BYTES, call, define, imported, pointerTo, printf, variable } from './c-ir.js';
import { IR_BUILDS } from './ir-builds.js';

const { Op, binary, compare, convert, float, globalPlace, int } = ir;
const { BOOL, F32, F64, S8, S16, S32, S64, S128, U64 } = types;
const ORDERINGS = Object.values(Ordering).filter(Number.isInteger);
const NULL = int(BYTES, 0);

describe.each(IR_BUILDS)('$name', (build) => {
  build.test('each access gives the old value, at every size and ordering', () => {
    const integers = [S8, S16, S32, S64];
    const output = build.outputOf((code) => {
      for (const type of integers) {
        for (const ordering of ORDERINGS) {
          const pointer = pointerTo(code.temporary(type));
          atomics.atomicStore(code, pointer, int(type, -1), ordering);
          atomics.fence(code, ordering);
          const values = [
            atomics.atomicExchange(code, pointer, int(type, -2), ordering),
            atomics.atomicAdd(code, pointer, int(type, 5), ordering),
            atomics.compareExchange(code, pointer, int(type, 4), int(type, 9), ordering),
            atomics.compareExchange(code, pointer, int(type, 3), int(type, -7), ordering),
            atomics.atomicUpdate(code, pointer, (old) => binary(Op.Multiply, old, old), ordering),
            atomics.atomicLoad(code, pointer, ordering),
          ];
          printf(code, '%lld %lld %lld %lld %lld %lld\n', ...values.map((value) => convert(S64, value)));
        }
      }
      const wide = pointerTo(code.temporary(S128));
      atomics.volatileStore(code, wide, int(S128, -3));
      printf(code, '%d', convert(S32, atomics.volatileLoad(code, wide)));
    });
    expect(output).toBe(`${'-1 -2 3 3 -7 49\n'.repeat(integers.length * ORDERINGS.length)}-3`);
  });

  build.hostTest()('threads lose no updates, and see a volatile flag change', () => {
    const [count, sum, go] = [S32, F32, BOOL].map((type) => globalPlace(variable('shared', type, null)));
    const work = define('work', BYTES, [BYTES], (code) => {
      const started = code.label('started');
      code.loop(
        null,
        code.nested(() => code.when(atomics.volatileLoad(code, pointerTo(go)), () => code.jump(started))),
      );
      code.place(started);
      const round = code.copy(int(S32, 0));
      const body = code.nested(() => {
        atomics.atomicAdd(code, pointerTo(count), int(S32, 1), Ordering.Relaxed);
        atomics.atomicUpdate(code, pointerTo(sum), (old) => binary(Op.Add, old, float(F32, 2)), Ordering.Sequential);
        code.assign(round, binary(Op.Add, round, int(S32, 1)));
      });
      code.loop(compare(Op.Less, round, int(S32, 1_000_000)), body);
      code.return(NULL);
    });
    const output = build.outputOf((code) => {
      const threads = [0, 1, 2].map(() => code.temporary(U64));
      const create = imported('pthread_create', S32, [BYTES, BYTES, work.pointerType, BYTES]);
      for (const thread of threads) call(code, create, pointerTo(thread, BYTES), NULL, ir.functionAddress(work), NULL);
      atomics.volatileStore(code, pointerTo(go), int(BOOL, 1));
      for (const thread of threads) call(code, imported('pthread_join', S32, [U64, BYTES]), thread, NULL);
      printf(code, '%d %.0f', count, convert(F64, sum));
    });
    expect(output).toBe('3000000 6000000');
  });
});
