/** The little native code that compile-time execution needs of its own. It is IR, so either back end can compile it. */
import { FunctionBuilder } from '../../ir/builder.ts';
import {
  addressOf,
  binary,
  compare,
  convert,
  deref,
  type Expr,
  element,
  functionAddress,
  int,
  Op,
  type Place,
} from '../../ir/expressions.ts';
import { IrFunction, Linkage } from '../../ir/program.ts';
import type { Block } from '../../ir/statements.ts';
import {
  arrayType,
  type FunctionType,
  functionType,
  isAggregate,
  pointerType,
  S32,
  S64,
  type Type,
  TypeKind,
  U8,
  VOID,
} from '../../ir/types.ts';
import { NO_POSITION } from '../../source/source-file.ts';
import type { Libc } from '../libc.ts';

/** Why a thread comes to the compiler. Higher numbers are handed out as needed. */
export enum Reason {
  /** From a call that the compiler asked for. */
  Returned,
  Signal,
  Exit,
  ImmediateExit,
  Abort,
  BadFree,
  FirstUnassigned,
}

/** The words of the record through which a thread and the compiler talk. It lies on the thread's stack. */
export enum Word {
  Reason = 0,
  Thread = 1,
  /** Of the request; then of the call that the compiler asks for; and the first of them holds either's result. */
  Arguments = 2,
  /** What the thread shall call. Zero tells it to go on. */
  Callee = 8,
  Semaphore = 9,
  Count = 13,
}

export const ARGUMENT_COUNT = Word.Callee - Word.Arguments;
export const SIGACTION_SIZE = 152;
const ABORT_STATUS = 134;
const MAPPED_OR_IN_THREAD_HEAP = 0b110;

/**
 * `meet(reason, six arguments)` stops the calling thread until the compiler has answered. Meanwhile the thread makes
 * any calls that the compiler asks for. It takes no lock, so a signal handler may use it.
 */
export function meetFunction(libc: Libc, pipe: number): IrFunction {
  return generate(wordsTo(S64, 1 + ARGUMENT_COUNT), (code, [reason, ...args]) => {
    const c = cCaller(code, libc);
    // A forked child has no compiler to talk to, and can only be on its way out.
    when(code, compare(Op.NotEqual, c('getpid', S32), int(S32, process.pid)), () => {
      when(code, equal(reason, Reason.Exit), () => c('fflush', S32, word(0)));
      for (const exit of [Reason.Exit, Reason.ImmediateExit])
        when(code, equal(reason, exit), () => c('_exit', S32, args[0]));
      c('_exit', S32, word(ABORT_STATUS));
    });

    const record = code.local('record', arrayType(S64, Word.Count), NO_POSITION).place;
    const at = (index: number) => element(record, word(index));
    code.assign(at(Word.Reason), reason);
    code.assign(at(Word.Thread), c('pthread_self', S64));
    for (const [index, argument] of args.entries()) code.assign(at(Word.Arguments + index), argument);
    c('sem_init', S32, pointerTo(at(Word.Semaphore)), word(0), word(0));
    const message = code.local('message', S64, NO_POSITION).place;
    code.assign(message, pointerTo(record));

    forever(code, () => {
      retry(code, () => equal(c('write', S64, word(pipe), pointerTo(message), word(S64.size)), S64.size));
      retry(code, () => equal(c('sem_wait', S32, pointerTo(at(Word.Semaphore))), 0));
      when(code, equal(at(Word.Callee), 0), () => code.return(at(Word.Arguments)));
      const passed = args.map((_, index) => at(Word.Arguments + index));
      const result = callAt(code, at(Word.Callee), S64, passed);
      code.assign(at(Word.Arguments), result);
      code.assign(at(Word.Reason), word(Reason.Returned));
    });
  });
}

/**
 * Reports a signal to the compiler. One on the compiler's own thread is none of the program's: that gets its earlier
 * action back, from the table at `earlierActions`, and happens again.
 */
export function signalHandler(libc: Libc, meet: IrFunction, earlierActions: number): IrFunction {
  return generate(functionType(VOID, [S32, S64, S64]), (code, [signal, info, context]) => {
    const c = cCaller(code, libc);
    when(code, equal(c('pthread_self', S64), libc.word('pthread_self')), () => {
      const table = deref(int(pointerType(arrayType(arrayType(U8, SIGACTION_SIZE), 32)), earlierActions));
      c('sigaction', S32, signal, pointerTo(element(table, convert(S64, signal))), word(0));
      code.return(null);
    });
    callMeet(code, meet, Reason.Signal, [signal, info, context]);
    code.trap();
  });
}

/** Stands in for a function that the compiler implements. */
export function hostStub(type: FunctionType, meet: IrFunction, reason: number): IrFunction {
  const { element: result, details } = type;
  const isWord = (each: Type) => !isAggregate(each) && each.kind !== TypeKind.Float;
  if (details.parameters.length > ARGUMENT_COUNT || ![result, ...details.parameters].every(isWord)) {
    throw new Error('a host function takes at most six integers or pointers, and returns one or nothing');
  }
  return generate(type, (code, parameters) => {
    const answer = callMeet(code, meet, reason, parameters);
    if (result.kind === TypeKind.Void) code.return(null);
    else code.return(result.kind === TypeKind.Bool ? compare(Op.NotEqual, answer, word(0)) : convert(result, answer));
  });
}

/** Stands in for a function that is not to be had yet. Its first call asks for the address, which `slot` then keeps. */
export function lazyStub(type: FunctionType, meet: IrFunction, reason: number, slot: number): IrFunction {
  return generate(type, (code, parameters) => {
    const target = deref(int(pointerType(S64), slot));
    when(code, equal(target, 0), () => code.assign(target, callMeet(code, meet, reason, [])));
    code.return(code.call(convert(pointerType(type), target), parameters));
  });
}

/**
 * Stands in for `free` or `realloc`. glibc takes a block whose header has neither flag for one of the main heap, and
 * would abort with that heap's lock held, which stops the compiler for good. The main heap ends at `sbrk(0)`.
 */
export function checkedFree(libc: Libc, fn: IrFunction, meet: IrFunction): IrFunction {
  return generate(fn.type, (code, parameters) => {
    const block = convert(S64, parameters[0]);
    when(code, compare(Op.NotEqual, block, word(0)), () => {
      const header = deref(convert(pointerType(S64), binary(Op.Subtract, block, word(S64.size))));
      when(code, equal(binary(Op.BitAnd, header, word(MAPPED_OR_IN_THREAD_HEAP)), 0), () => {
        const heapEnd = cCaller(code, libc)('sbrk', S64, word(0));
        when(code, compare(Op.Greater, block, heapEnd), () => callMeet(code, meet, Reason.BadFree, []));
      });
    });
    code.return(code.call(int(fn.pointerType, libc.addressOf(fn.name)), parameters));
  });
}

/**
 * A thread's start routine. It goes straight to the compiler, with its argument as the reason, and offers two pages of
 * its stack to make a guard page from.
 */
export function threadEntry(meet: IrFunction, pageSize: number): IrFunction {
  return generate(wordsTo(S64, 1), (code, [reason]) => {
    const spare = code.local('spare', arrayType(U8, 2 * pageSize), NO_POSITION).place;
    code.return(code.call(functionAddress(meet), [reason, ...padded([pointerTo(spare)])]));
  });
}

/** Calls `fn`, and stores the result where its own argument points. */
export function resultStorer(fn: IrFunction): IrFunction {
  return generate(functionType(VOID, [pointerType(fn.type.element)]), (code, [destination]) => {
    const result = code.call(functionAddress(fn), []);
    if (result !== null) code.assign(deref(destination), result);
    code.return(null);
  });
}

/** Having no position, it is left out of stack traces. */
function generate(type: FunctionType, build: (code: FunctionBuilder, parameters: Expr[]) => void): IrFunction {
  const code = new FunctionBuilder();
  build(
    code,
    type.details.parameters.map((parameter) => code.parameter('argument', parameter, NO_POSITION).place),
  );
  const body = code.finish();
  return new IrFunction('compile-time support', type, Linkage.Internal, NO_POSITION, () => body);
}

function callMeet(code: FunctionBuilder, meet: IrFunction, reason: number, args: readonly Expr[]): Expr {
  return code.call(functionAddress(meet), [word(reason), ...padded(args)]) as Expr;
}

function padded(args: readonly Expr[]): Expr[] {
  return Array.from({ length: ARGUMENT_COUNT }, (_, index) =>
    index < args.length ? convert(S64, args[index]) : word(0),
  );
}

/** By address, not by import, so that no host function or library of the program's can take the callee's place. */
function cCaller(code: FunctionBuilder, libc: Libc): (name: string, result: Type, ...args: Expr[]) => Expr {
  return (name, result, ...args) => callAt(code, word(libc.addressOf(name)), result, args);
}

function callAt(code: FunctionBuilder, address: Expr, result: Type, args: readonly Expr[]): Expr {
  const type = functionType(
    result,
    args.map((argument) => argument.type),
  );
  return code.call(convert(pointerType(type), address), args) as Expr;
}

function when(code: FunctionBuilder, condition: Expr, build: () => void): void {
  code.if(condition, nested(code, build), null);
}

function forever(code: FunctionBuilder, build: () => void): void {
  code.loop(null, nested(code, build));
}

/** For system calls that a signal may interrupt. */
function retry(code: FunctionBuilder, attempt: () => Expr): void {
  const done = code.label('done');
  forever(code, () => when(code, attempt(), () => code.jump(done)));
  code.place(done);
}

function nested(code: FunctionBuilder, build: () => void): Block {
  const outer = code.enter();
  build();
  return code.leave(outer);
}

function wordsTo(result: Type, count: number): FunctionType {
  return functionType(result, new Array(count).fill(S64));
}

function word(value: number): Expr {
  return int(S64, value);
}

function equal(left: Expr, right: number): Expr {
  return compare(Op.Equal, left, int(left.type, right));
}

function pointerTo(place: Place): Expr {
  return convert(S64, addressOf(pointerType(place.type), place));
}
