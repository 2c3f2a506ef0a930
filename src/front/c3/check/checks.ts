/** Run-time checks, and calls of what lib/c3/braid and libc provide for generated code. */
import { basename } from 'node:path';
import * as ir from '../../../ir/expressions.ts';
import { type Expr, Op } from '../../../ir/expressions.ts';
import { IrFunction, Linkage } from '../../../ir/program.ts';
import { functionType, type Type as IrType, pointerType, S64, U8, U32 } from '../../../ir/types.ts';
import type { Span } from '../../../source/diagnostic.ts';
import { NO_POSITION, type SourceFile } from '../../../source/source-file.ts';
import { encodeText } from '../../shared/characters.ts';
import { constantExpr, terminatedBytes } from '../../shared/constant-data.ts';
import * as fold from '../../shared/fold.ts';
import type { Method } from '../modules/loader.ts';
import type { Body } from './body.ts';
import { textAddress } from './constants.ts';
import type { Context } from './context.ts';
import { functionOf } from './declarations/functions.ts';
import { libraryDeclaration } from './lookup.ts';
import { asScalar } from './memory.ts';
import { VOID_POINTER } from './types/types.ts';

const SUPPORT_MODULE = 'braid::support';
const CHARACTERS = pointerType(U8);

function supportFunction({ checker }: Context, name: string, span: Span): IrFunction {
  let fn = checker.support.get(name);
  if (fn === undefined) {
    fn = functionOf(checker, libraryDeclaration(checker, SUPPORT_MODULE, name, span) as Method);
    checker.support.set(name, fn);
  }
  return fn;
}

export function callSupport(cx: Context, name: string, args: readonly Expr[], span: Span): Expr | null {
  return callDirectly(cx, supportFunction(cx, name, span), args);
}

export function callLibc(cx: Context, name: string, result: IrType, args: readonly Expr[]): Expr | null {
  const { imports } = cx.checker;
  let fn = imports.get(name);
  if (fn === undefined) {
    const parameters = args.map(({ type }) => (type.element === null ? type : VOID_POINTER));
    fn = new IrFunction(name, functionType(result, parameters), Linkage.Import, NO_POSITION, null);
    imports.set(name, fn);
  }
  return callDirectly(cx, fn, args);
}

function callDirectly(cx: Context, fn: IrFunction, args: readonly Expr[]): Expr | null {
  const converted = args.map((argument, index) => asScalar(fn.type.details.parameters[index], argument));
  return cx.builder.call(ir.functionAddress(fn), converted);
}

export interface Location {
  readonly file: string;
  readonly line: number;
}

export function locationOf(cx: Context, span: Span): Location {
  const position = cx.locate(span);
  const file = cx.checker.options.sources.fileOf(position);
  return file === null ? { file: '', line: 0 } : { file: encodeText(basename(file.path)), line: file.lineOf(position) };
}

/** The names of the file and the function, each ended by a zero. All the checks of a function share it. */
function siteOf(body: Body, file: SourceFile | null): Expr {
  if (body.site?.file !== file) {
    const names = Buffer.from(`${basename(file?.path ?? '')}\0${body.name}`);
    body.site = { file, names: constantExpr(CHARACTERS, terminatedBytes(names)) };
  }
  return body.site.names;
}

/** `format` is C's, and may show up to two 64-bit `values`. */
export function emitPanic(cx: Context, span: Span, format: string, values: readonly Expr[] = []): void {
  const { builder } = cx;
  if (cx.body.speculation > 0) {
    builder.trap();
    return;
  }
  const at = cx.locate(span);
  const file = cx.checker.options.sources.fileOf(at);
  const text = constantExpr(CHARACTERS, textAddress(cx.checker, format));
  const [first = ir.int(S64, 0), second = ir.int(S64, 0)] = values;
  const { position } = builder;
  builder.position = at;
  callSupport(cx, 'fail', [siteOf(cx.body, file), ir.int(U32, file?.lineOf(at) ?? 0), text, first, second], span);
  builder.position = position;
}

export function panicIf(cx: Context, isWrong: Expr, span: Span, format: string, values?: readonly Expr[]): void {
  if (isWrong.op === Op.Int && isWrong.data === 0) return;
  const panic = cx.builder.nested(() => emitPanic(cx, span, format, values));
  cx.builder.if(isWrong, panic, null);
}

/** As `panicIf`, in safe mode only. */
export function guard(cx: Context, isWrong: Expr, span: Span, format: string, values?: readonly Expr[]): void {
  if (cx.checker.isSafe) panicIf(cx, isWrong, span, format, values);
}

/** In debug builds the fault handler names a null dereference, at no cost. */
export function guardPointer(cx: Context, pointer: Expr, span: Span): void {
  if (!cx.checker.isSafe || cx.checker.options.isDebug) return;
  panicIf(cx, fold.compare(Op.Equal, pointer, fold.zero(pointer.type)), span, 'Null pointer dereference');
}

/** Makes any text fit for `emitPanic`. */
export function asFormat(text: string): string {
  return text.replaceAll('%', '%%');
}
