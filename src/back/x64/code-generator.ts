import type { FunctionBody, IrFunction } from '../../ir/program.ts';
import { passing } from '../../source/trail.ts';
import { type AssembledCode, assemble } from '../assembly/assemble.ts';
import { Emitter } from './emitter.ts';
import { constrainParameters, emitEpilogue, emitPrologue, layOutFrame, savedRegisters } from './frame.ts';
import { lower } from './lowering/lower.ts';
import { WideRoutines } from './lowering/wide-routines.ts';
import { handWritten, type MachineFunction, RelocationKind } from './machine-code.ts';
import { RegisterSet } from './registers.ts';
import { emitColdBlocks, emitStatements } from './statements.ts';

export interface CodeGeneratorOptions {
  /** Lets go of each body once it is compiled. */
  readonly releaseBodies: boolean;
  readonly sharedLibrary: boolean;
}

/** Compiles functions to x86-64, each once. One serves a whole compilation. */
export class CodeGenerator {
  private readonly compiled = new Map<IrFunction, MachineFunction>();
  private readonly emitter: Emitter;
  private readonly archive = new Archive();
  private wideRoutines: WideRoutines | null = null;

  constructor(private readonly options: CodeGeneratorOptions) {
    this.emitter = new Emitter(options.sharedLibrary);
  }

  /** Null when the function has no body. */
  compile(fn: IrFunction): MachineFunction | null {
    const known = this.compiled.get(fn);
    if (known !== undefined) return known;
    if (fn.assembly !== null) return asMachineFunction(fn, assemble(fn, fn.assembly));
    // This may come back here, which is safe only because nothing has been started.
    const body = fn.body();
    if (body === null) return null;
    const { debug } = this.emitter;
    debug.position = fn.position;
    try {
      const compiled = this.compileBody(fn, body);
      this.compiled.set(fn, compiled);
      if (this.options.releaseBodies) fn.releaseBody();
      return compiled;
    } catch (error) {
      throw passing(error, debug.position || fn.position, fn);
    }
  }

  private compileBody(fn: IrFunction, source: FunctionBody): MachineFunction {
    const e = this.emitter;
    const { asm, debug } = e;

    const body = this.analyze(source);
    e.ownLayout.fill(fn.type.element, body.parameters);
    constrainParameters(e, body.parameters);
    e.allocator.allocate();
    const reserved = layOutFrame(e, fn);

    e.begin(body.labelCount);
    const parameterCount = debug.begin(fn.position, body);
    emitPrologue(e, body.parameters, reserved);
    emitStatements(e, body.block.statements, true);
    asm.bind(e.epilogue);
    emitEpilogue(e, reserved);
    const returnOffset = asm.size - 1;
    if (e.coldBlocks.length > 0) emitColdBlocks(e);
    const codeSize = asm.size;
    debug.scope.end = codeSize;
    asm.finish();

    return {
      source: fn,
      bytes: this.archive.keepBytes(asm.bytes, asm.size),
      codeSize,
      relocations: asm.relocations.slice(0, asm.relocationCount),
      lines: this.archive.keepIntegers(debug.lines.items, debug.lines.length),
      savedRegisters: savedRegisters(e),
      returnOffset,
      scope: debug.scope,
      parameterCount,
    };
  }

  /** Returns the body to emit. */
  private analyze(body: FunctionBody): FunctionBody {
    const { ranges } = this.emitter;
    ranges.analyze(body);
    if (!ranges.needsLowering) return body;
    this.wideRoutines ??= new WideRoutines(this.compiled);
    const lowered = lower(body, this.wideRoutines);
    ranges.analyze(lowered);
    return lowered;
  }
}

function asMachineFunction(fn: IrFunction, { bytes, references }: AssembledCode): MachineFunction {
  const relocations = references.map(({ isCall, offset, symbol, addend }) => {
    return { kind: isCall ? RelocationKind.Call : RelocationKind.AddressSlot, offset, symbol, addend };
  });
  return handWritten(fn, bytes, relocations, RegisterSet.Preserved);
}

const CHUNK_SIZE = 1 << 18;

/** Copies out of reused buffers into large shared ones, because a buffer for each function is slow to allocate. */
class Archive {
  private chunk = new ArrayBuffer(0);
  private used = 0;

  keepBytes(source: Uint8Array, length: number): Uint8Array {
    const offset = this.reserve(length);
    const copy = new Uint8Array(this.chunk, offset, length);
    copy.set(source.subarray(0, length));
    return copy;
  }

  keepIntegers(source: Int32Array, length: number): Int32Array {
    const offset = this.reserve(length * 4);
    const copy = new Int32Array(this.chunk, offset, length);
    for (let index = 0; index < length; index++) copy[index] = source[index];
    return copy;
  }

  private reserve(size: number): number {
    if (this.used + size > this.chunk.byteLength) {
      this.chunk = new ArrayBuffer(Math.max(size, CHUNK_SIZE));
      this.used = 0;
    }
    const offset = this.used;
    this.used += size + (-size & 3);
    return offset;
  }
}
