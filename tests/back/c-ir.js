// Shorthand for building IR by hand, for what no BL program can express.

import { FunctionBuilder } from '../../src/ir/builder.ts';
import { addressOf, convert, functionAddress, globalPlace, int } from '../../src/ir/expressions.ts';
import { Global, IrFunction, Linkage } from '../../src/ir/program.ts';
import { arrayType, completeStruct, functionType, incompleteStruct, pointerType, S32, U8 } from '../../src/ir/types.ts';
import { verifyFunction } from '../../src/ir/verifier/verifier.ts';
import { hasTool } from '../support.js';

export const isMissing = (tool) => !process.env.CI && !hasTool(tool);

export const BYTES = pointerType(U8);

/** `build` gets the builder, then the parameters. */
export function defineUnverified(name, result, parameters, build, linkage = Linkage.Internal) {
  return new IrFunction(name, functionType(result, parameters), linkage, 1, () => {
    const code = new FunctionBuilder();
    build(code, ...parameters.map((type) => code.parameter('argument', type, 0).place));
    return code.finish();
  });
}

export function define(name, result, parameters, build, linkage = Linkage.Internal) {
  const draft = defineUnverified(name, result, parameters, build, linkage);
  return new IrFunction(name, draft.type, linkage, 1, () => {
    verifyFunction(draft, draft.body());
    return draft.body();
  });
}

export function defineMain(build) {
  const body = (code) => {
    build(code);
    code.return(int(S32, 0));
  };
  return define('main', S32, [S32, pointerType(BYTES)], body, Linkage.Export);
}

export function imported(name, result, parameters, isVariadic = false) {
  return new IrFunction(name, functionType(result, parameters, isVariadic), Linkage.Import, 0, null);
}

export function variable(name, type, value, properties = {}) {
  return Object.assign(new Global(name, type, Linkage.Internal, 0, () => value), properties);
}

export function struct(name, members, isUnion = false) {
  const fields = Object.entries(members).map(([fieldName, type]) => ({ name: fieldName, type }));
  return completeStruct(incompleteStruct(name, isUnion), fields);
}

export function pointerTo(place, type = pointerType(place.type)) {
  return convert(type, addressOf(pointerType(place.type), place));
}

export function text(contents) {
  const bytes = Buffer.from(`${contents}\0`);
  return pointerTo(globalPlace(variable('', arrayType(U8, bytes.length), bytes, { isReadOnly: true })), BYTES);
}

export function call(code, fn, ...args) {
  return code.call(functionAddress(fn), args);
}

export function printf(code, format, ...args) {
  call(code, imported('printf', S32, [BYTES], true), text(format), ...args);
}

export function block(code, build) {
  const outer = code.enter();
  build();
  return code.leave(outer);
}
