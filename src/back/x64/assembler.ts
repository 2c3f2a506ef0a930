import type { Integer } from '../../ir/constants.ts';
import type { IrFunction, IrSymbol } from '../../ir/program.ts';
import { CodeBuffer, type CodeLabel, UNBOUND } from './code-buffer.ts';
import { RelocationKind } from './machine-code.ts';
import { Alu, Condition, Form, Opcode, type Plain, precision, type Shift, sized, width } from './opcodes.ts';
import { Reg } from './registers.ts';

/** What an address can count from besides a register. None of these takes an index. */
export enum Base {
  Symbol = -2,
  Label = -3,
  Zero = -4,
}

/**
 * Encodes instructions. To spare an object for each memory operand there is one current address: the `at` methods set
 * it, and the operand `Reg.Memory` means it.
 */
export class Assembler extends CodeBuffer {
  base: Reg | Base = Reg.Rbp;
  index = Reg.None;
  /** The index is multiplied by two to this power. */
  scale = 0;
  displacement = 0;
  private symbol: IrSymbol | null = null;
  private symbolKind = RelocationKind.Direct;

  at(base: Reg | Base, displacement: number): Reg.Memory {
    this.base = base;
    this.index = Reg.None;
    this.displacement = displacement;
    return Reg.Memory;
  }

  atIndexed(base: Reg, index: Reg, scale: number, displacement: number): Reg.Memory {
    this.base = base;
    this.index = index;
    this.scale = scale;
    this.displacement = displacement;
    return Reg.Memory;
  }

  atSymbol(kind: RelocationKind, symbol: IrSymbol | null): Reg.Memory {
    this.symbol = symbol;
    this.symbolKind = kind;
    return this.at(Base.Symbol, 0);
  }

  atLabel(label: CodeLabel): Reg.Memory {
    return this.at(Base.Label, label);
  }

  /** Any instruction with a ModRM byte. `register` may be an extension of the opcode. */
  emit(opcode: number, register: number, operand: Reg): void {
    if (this.size > this.limit) this.grow();
    const { bytes } = this;
    let size = this.size;
    let rex = opcode >> 24;
    if (register & 8) rex |= 0x44;
    if (operand !== Reg.Memory) {
      if (operand & 8) rex |= 0x41;
    } else {
      if (this.base >= Reg.R8) rex |= 0x41;
      if (this.index >= Reg.R8) rex |= 0x42;
    }
    if (opcode & 0xff0000) bytes[size++] = opcode >> 16;
    if (rex !== 0) bytes[size++] = rex;
    if (opcode & 0xff00) bytes[size++] = 0x0f;
    bytes[size++] = opcode;
    if (operand === Reg.Memory) {
      this.size = size;
      this.encodeAddress((register & 7) << 3);
    } else {
      bytes[size] = 0xc0 | ((register & 7) << 3) | (operand & 7);
      this.size = size + 1;
    }
  }

  emitWithImmediate(opcode: number, register: number, operand: Reg, immediate: number, immediateSize: number): void {
    // A symbol is reached from the end of the instruction, which the immediate moves.
    const skew = this.base === Base.Symbol ? immediateSize : 0;
    this.displacement -= skew;
    this.emit(opcode, register, operand);
    this.displacement += skew;
    this.int32(immediate);
    this.size -= 4 - immediateSize;
  }

  plain(instruction: Plain): void {
    this.byte(instruction);
    if (instruction > 0xff) this.byte(instruction >> 8);
  }

  /** Between two registers of one class. */
  move(target: Reg, source: Reg): void {
    if (target !== source) this.emit(target >= Reg.Xmm0 ? Opcode.VectorMove : Opcode.Load | Form.Wide, target, source);
  }

  /** May change the flags. */
  moveInteger(target: Reg, value: Integer, size: number): void {
    if (value === 0) {
      this.alu(Alu.Xor, 4, target, target);
    } else if (typeof value === 'bigint') {
      this.registerInOpcode(0xb8, target, true);
      this.int32(Number(BigInt.asIntN(32, value)));
      this.int32(Number(BigInt.asIntN(32, value >> 32n)));
    } else if (size < 8 || value >>> 0 === value) {
      this.registerInOpcode(0xb8, target, false);
      this.int32(value | 0);
    } else if ((value | 0) === value) {
      this.emitWithImmediate(Opcode.StoreImmediate | Form.Wide, 0, target, value, 4);
    } else {
      this.registerInOpcode(0xb8, target, true);
      this.int32(value | 0);
      this.int32(Math.floor(value / 2 ** 32));
    }
  }

  /** Reads exactly `size` bytes into a register of either class. A narrow integer is extended to 32 bits. */
  load(target: Reg, source: Reg, size: number, signed: boolean): void {
    if (target >= Reg.Xmm0) this.emit(Opcode.FloatLoad | precision(size), target, source);
    else if (size >= 4) this.emit(Opcode.Load | width(size), target, source);
    else if (size === 2) this.emit(signed ? Opcode.SignExtend16 : Opcode.ZeroExtend16, target, source);
    else this.emit(signed ? Opcode.SignExtend8 : Opcode.ZeroExtend8, target, source);
  }

  /** Extends an integer of `size` bytes to all 64 bits. */
  loadWide(target: Reg, source: Reg, size: number, signed: boolean): void {
    if (!signed || size === 8) this.load(target, source, size, false);
    else if (size === 4) this.emit(Opcode.SignExtend32, target, source);
    else this.emit((size === 2 ? Opcode.SignExtend16 : Opcode.SignExtend8) | Form.Wide, target, source);
  }

  store(target: Reg.Memory, source: Reg, size: number): void {
    this.emit(source >= Reg.Xmm0 ? Opcode.FloatStore | precision(size) : sized(Opcode.Store, size), source, target);
  }

  storeImmediate(target: Reg.Memory, value: number, size: number): void {
    this.emitWithImmediate(sized(Opcode.StoreImmediate, size), 0, target, value, size === 8 ? 4 : size);
  }

  loadAddress(target: Reg, source: Reg.Memory): void {
    this.emit(Opcode.LoadAddress | Form.Wide, target, source);
  }

  alu(operation: Alu, size: number, target: Reg, source: Reg): void {
    this.emit((operation << 3) | 3 | width(size), target, source);
  }

  aluToMemory(operation: Alu, size: number, source: Reg): void {
    this.emit(sized((operation << 3) | 1, size), source, Reg.Memory);
  }

  aluImmediate(operation: Alu, size: number, target: Reg, value: number): void {
    if (size > 1 && fitsByte(value)) {
      this.emitWithImmediate(sized(Opcode.AluImmediate8, size), operation, target, value, 1);
    } else {
      this.emitWithImmediate(sized(Opcode.AluImmediate, size), operation, target, value, size === 8 ? 4 : size);
    }
  }

  multiplyImmediate(size: number, target: Reg, source: Reg, value: number): void {
    if (fitsByte(value)) this.emitWithImmediate(Opcode.MultiplyImmediate8 | width(size), target, source, value, 1);
    else this.emitWithImmediate(Opcode.MultiplyImmediate | width(size), target, source, value, 4);
  }

  shift(direction: Shift, size: number, target: Reg, count: number): void {
    if (count !== 0) this.emitWithImmediate(Opcode.ShiftImmediate | width(size), direction, target, count, 1);
  }

  test(register: Reg, size: number): void {
    this.emit(Opcode.Test | width(size), register, register);
  }

  push(register: Reg): void {
    this.registerInOpcode(0x50, register, false);
  }

  pop(register: Reg): void {
    this.registerInOpcode(0x58, register, false);
  }

  swapBytes(register: Reg, size: number): void {
    this.byte((size === 8 ? 0x48 : 0x40) | (register >> 3));
    this.byte(0x0f);
    this.byte(0xc8 | (register & 7));
  }

  call(target: IrFunction): void {
    this.byte(0xe8);
    this.relocatedField(RelocationKind.Call, target, 0);
  }

  /** Only a backward jump knows its distance, so only that can be short. */
  jump(condition: Condition, label: CodeLabel): void {
    const target = this.labelOffsets.items[label];
    if (target !== UNBOUND && fitsByte(target - (this.size + 2))) {
      const end = this.skip(condition);
      this.bytes[end - 1] = target - end;
      return;
    }
    if (condition === Condition.Always) {
      this.byte(0xe9);
    } else {
      this.byte(0x0f);
      this.byte(0x80 | condition);
    }
    this.labelField(label);
  }

  /** A short jump over a few instructions, to where its result is handed to `land`. */
  skip(condition: Condition): number {
    this.byte(condition === Condition.Always ? 0xeb : 0x70 | condition);
    return ++this.size;
  }

  land(skip: number): void {
    this.bytes[skip - 1] = this.size - skip;
  }

  private registerInOpcode(opcode: number, register: Reg, isWide: boolean): void {
    if (isWide || register >= Reg.R8) this.byte((isWide ? 0x48 : 0x40) | (register >> 3));
    this.byte(opcode | (register & 7));
  }

  /** The ModRM byte, of which `field` is the middle, and all that follows it. */
  private encodeAddress(field: number): void {
    const { bytes, base, index, displacement } = this;
    if (base < 0) {
      this.encodeAddressWithoutRegister(field);
      return;
    }
    // Without a displacement, the encoding of rbp and r13 means something else; so does that of rsp and r12 always.
    const mode = displacement === 0 && (base & 7) !== Reg.Rbp ? 0 : fitsByte(displacement) ? 0x40 : 0x80;
    let size = this.size;
    if (index === Reg.None && (base & 7) !== Reg.Rsp) {
      bytes[size++] = mode | field | (base & 7);
    } else {
      bytes[size++] = mode | field | 4;
      bytes[size++] = (index === Reg.None ? 0x20 : (this.scale << 6) | ((index & 7) << 3)) | (base & 7);
    }
    if (mode === 0x40) bytes[size++] = displacement;
    this.size = size;
    if (mode === 0x80) this.int32(displacement);
  }

  private encodeAddressWithoutRegister(field: number): void {
    if (this.base === Base.Zero) {
      this.byte(field | 4);
      this.byte(0x25);
      this.int32(this.displacement);
      return;
    }
    this.byte(field | 5);
    if (this.base === Base.Label) this.labelField(this.displacement);
    else this.relocatedField(this.symbolKind, this.symbol, this.displacement);
  }
}

function fitsByte(value: number): boolean {
  return value >= -128 && value <= 127;
}
