/** Memory, atomics, traps and hints. */
import * as atomics from '../../../../ir/atomics.ts';
import * as ir from '../../../../ir/expressions.ts';
import { type Expr, Op } from '../../../../ir/expressions.ts';
import { Ordering } from '../../../../ir/statements.ts';
import { isAggregate, isWide, S32, S64 } from '../../../../ir/types.ts';
import * as fold from '../../../shared/fold.ts';
import { callLibc } from '../checks.ts';
import { voidValue } from '../constants.ts';
import { aggregate, asScalar, deref, pointingTo, snapshot, store, variable } from '../memory.ts';
import { cast } from '../types/conversions.ts';
import { Kind, type Type, VOID_POINTER } from '../types/types.ts';
import { Value } from '../value.ts';
import type { Intrinsic, IntrinsicCall } from './call.ts';
import { extreme } from './integers.ts';

/** By the ordinals of the library's `AtomicOrdering`. */
const { Relaxed, Acquire, Release, AcquireRelease, Sequential } = Ordering;
const ORDERINGS = [Relaxed, Relaxed, Relaxed, Acquire, Release, AcquireRelease, Sequential];

function ordering(call: IntrinsicCall, index: number): Ordering {
  return ORDERINGS[call.integer(index)] ?? call.fail('is given an unknown ordering');
}

/** The first argument, and the type that it points to. */
function target(call: IntrinsicCall, isAtomic = false): [Expr, Type] {
  const { expr, type } = call.of(0, Kind.Pointer);
  const { element } = type.flat;
  const isUnfit = element.size === 0 || (isAtomic && (isAggregate(element.ir) || isWide(element.ir)));
  if (isUnfit) call.fail(`cannot work on '${element.name}'`);
  return [pointingTo(element.ir, expr), element];
}

function copying(name: 'memcpy' | 'memmove'): Intrinsic {
  return [
    3,
    6,
    (call) => {
      const { types } = call.cx;
      const args = [call.as(0, types.voidPointer), call.as(1, types.voidPointer), call.as(2, types.usz)];
      callLibc(
        call.cx,
        name,
        VOID_POINTER,
        args.map(({ expr }) => expr),
      );
      return voidValue(call.cx);
    },
  ];
}

const filling: Intrinsic = [
  3,
  5,
  (call) => {
    const { types } = call.cx;
    const args = [
      call.as(0, types.voidPointer).expr,
      asScalar(S32, call.of(1, Kind.Int).expr),
      call.as(2, types.usz).expr,
    ];
    callLibc(call.cx, 'memset', VOID_POINTER, args);
    return voidValue(call.cx);
  },
];

function checkAlignment(call: IntrinsicCall, index: number): void {
  if (!Number.isInteger(Math.log2(call.integer(index)))) call.fail('needs an alignment that is a power of two');
}

const INTEGERS = [Kind.Int, Kind.Enum, Kind.Bitstruct];

/** `kinds` are those that it works on besides integers. Null allows any. */
function fetching(
  kinds: readonly Kind[] | null,
  update: (call: IntrinsicCall, old: Expr, operand: Expr) => Expr,
  sign: 1 | -1 | null = null,
): Intrinsic {
  return [
    5,
    5,
    (call) => {
      const { cx } = call;
      const [pointer, type] = target(call, true);
      const { kind } = type.flat;
      if (!INTEGERS.includes(kind) && kinds?.includes(kind) === false) call.fail(`cannot work on '${type.name}'`);
      const isOffset = kind === Kind.Pointer && sign !== null;
      const operand = snapshot(cx, cast(cx, call.args[1], isOffset ? cx.types.isz : type, call.span)).expr;
      if (sign === null || kind === Kind.Float) {
        return new Value(
          type,
          atomics.atomicUpdate(cx.builder, pointer, (old) => update(call, old, operand), ordering(call, 3)),
        );
      }
      return new Value(
        type,
        atomics.atomicAdd(cx.builder, pointer, sign === 1 ? operand : fold.negate(operand), ordering(call, 3)),
      );
    },
  ];
}

const by = (op: ir.BinaryOp) => (_: IntrinsicCall, old: Expr, operand: Expr) => ir.binary(op, old, operand);

const stopping: Intrinsic = [
  0,
  0,
  ({ cx }) => {
    cx.builder.trap();
    cx.body.isReachable = false;
    return voidValue(cx);
  },
];

const noAddress: Intrinsic = [1, 1, (call) => call.fail('is not supported')];

const SIGTRAP = 5;

export const MACHINE_INTRINSICS: Record<string, Intrinsic> = {
  memcpy: copying('memcpy'),
  memcpy_inline: copying('memcpy'),
  memmove: copying('memmove'),
  memset: filling,
  memset_inline: filling,
  volatile_load: [1, 1, (call) => new Value(target(call)[1], atomics.volatileLoad(call.cx.builder, target(call)[0]))],
  volatile_store: [
    2,
    2,
    (call) => {
      const [pointer, type] = target(call);
      const value = snapshot(call.cx, call.as(1, type));
      atomics.volatileStore(call.cx.builder, pointer, value.expr);
      return value;
    },
  ],
  unaligned_load: [
    2,
    3,
    (call) => {
      const [pointer, type] = target(call);
      checkAlignment(call, 1);
      const { builder } = call.cx;
      return new Value(
        type,
        call.args[2]?.integer === 1 ? atomics.volatileLoad(builder, pointer) : builder.copy(deref(type.ir, pointer)),
      );
    },
  ],
  unaligned_store: [
    3,
    4,
    (call) => {
      const [pointer, type] = target(call);
      checkAlignment(call, 2);
      const value = snapshot(call.cx, call.as(1, type));
      if (call.args[3]?.integer === 1) atomics.volatileStore(call.cx.builder, pointer, value.expr);
      else store(call.cx, deref(type.ir, pointer), value.expr);
      return value;
    },
  ],
  atomic_load: [
    3,
    3,
    (call) => {
      const [pointer, type] = target(call, true);
      return new Value(type, atomics.atomicLoad(call.cx.builder, pointer, ordering(call, 2)));
    },
  ],
  atomic_store: [
    4,
    4,
    (call) => {
      const [pointer, type] = target(call, true);
      const value = snapshot(call.cx, call.as(1, type));
      atomics.atomicStore(call.cx.builder, pointer, value.expr, ordering(call, 3));
      return value;
    },
  ],
  compare_exchange: [
    8,
    8,
    (call) => {
      const [pointer, type] = target(call, true);
      const [expected, desired] = [call.as(1, type).expr, call.as(2, type).expr];
      return new Value(type, atomics.compareExchange(call.cx.builder, pointer, expected, desired, ordering(call, 5)));
    },
  ],
  atomic_fetch_add: fetching([Kind.Float, Kind.Pointer], by(Op.Add), 1),
  atomic_fetch_sub: fetching([Kind.Float, Kind.Pointer], by(Op.Subtract), -1),
  atomic_fetch_and: fetching([Kind.Bool], by(Op.BitAnd)),
  atomic_fetch_or: fetching([Kind.Bool], by(Op.BitOr)),
  atomic_fetch_xor: fetching([Kind.Bool], by(Op.BitXor)),
  atomic_fetch_nand: fetching([], (_, old, operand) => fold.bitNot(ir.binary(Op.BitAnd, old, operand))),
  atomic_fetch_exchange: fetching(null, (_, _old, operand) => operand),
  atomic_fetch_min: fetching([Kind.Float, Kind.Bool], (call, old, operand) => extreme(call, 'min', old, operand)),
  atomic_fetch_max: fetching([Kind.Float, Kind.Bool], (call, old, operand) => extreme(call, 'max', old, operand)),
  atomic_fetch_inc_wrap: fetching([], (call, old, limit) =>
    call.choose(ir.compare(Op.Less, old, limit), ir.binary(Op.Add, old, ir.int(old.type, 1)), fold.zero(old.type)),
  ),
  atomic_fetch_dec_wrap: fetching([], (call, old, limit) => {
    const isWithin = ir.logical(Op.And, fold.isNonZero(old), ir.compare(Op.LessOrEqual, old, limit));
    return call.choose(isWithin, ir.binary(Op.Subtract, old, ir.int(old.type, 1)), limit);
  }),
  fence: [
    1,
    1,
    (call) => {
      atomics.fence(call.cx.builder, ordering(call, 0));
      return voidValue(call.cx);
    },
  ],
  any_make: [
    2,
    2,
    (call) => {
      const { types } = call.cx;
      return aggregate(call.cx, types.any, [call.as(0, types.voidPointer).expr, call.as(1, types.typeid).expr]);
    },
  ],
  expect: [2, 2, ({ args }) => args[0].with(args[0].expr)],
  expect_with_probability: [3, 3, ({ args }) => args[0].with(args[0].expr)],
  prefetch: [3, 3, ({ cx }) => voidValue(cx)],
  trap: stopping,
  unreachable: stopping,
  breakpoint: [
    0,
    0,
    ({ cx }) => {
      callLibc(cx, 'raise', S32, [ir.int(S32, SIGTRAP)]);
      return voidValue(cx);
    },
  ],
  frameaddress: noAddress,
  returnaddress: noAddress,
  sysclock: [
    0,
    0,
    ({ cx }) => new Value(cx.types.usz, asScalar(cx.types.usz.ir, callLibc(cx, 'clock', S64, []) as Expr)),
  ],
  syscall: [
    1,
    7,
    (call) => {
      const { cx } = call;
      const words = Array.from({ length: 7 }, (_, at) =>
        at < call.args.length ? cast(cx, call.args[at], cx.types.isz, call.span).expr : ir.int(S64, 0),
      );
      // The kernel gives a negated error number, which libc moves to `errno`.
      const result = variable(cx, 'result', callLibc(cx, 'syscall', S64, words) as Expr);
      cx.builder.when(ir.compare(Op.Equal, result, ir.int(S64, -1)), () => {
        const errno = deref(S32, callLibc(cx, '__errno_location', VOID_POINTER, []) as Expr);
        cx.builder.assign(result, fold.negate(asScalar(S64, errno)));
      });
      return new Value(cx.types.usz, asScalar(cx.types.usz.ir, result));
    },
  ],
  print_stack_trace: [
    1,
    1,
    (call) => {
      const { cx } = call;
      const { isDebug, runtimeFunction } = cx.checker.options;
      if (isDebug)
        cx.builder.call(ir.functionAddress(runtimeFunction('print_stack_trace')), [call.as(0, cx.types.int).expr]);
      return voidValue(cx);
    },
  ],
};
