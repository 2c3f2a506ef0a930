import { alignUp, isAggregate, type Type, TypeKind } from '../../ir/types.ts';
import { Reg } from './registers.ts';

const INTEGER_ARGUMENTS = [Reg.Rdi, Reg.Rsi, Reg.Rdx, Reg.Rcx, Reg.R8, Reg.R9];
const FLOAT_ARGUMENT_COUNT = 8;
const LARGEST_IN_REGISTERS = 16;

/** What the two halves of a small value hold, as bits. A half with an integer in it counts as one. */
enum Holds {
  Integer = 1,
  SecondInteger = 2,
  Float = 4,
  SecondFloat = 8,
  /** It is too large for registers, or has a field that is not aligned. */
  Memory = 16,
}

/** Whether values of the type are kept in memory, and moved as a whole or by halves. */
export function isComposite(type: Type): boolean {
  return type.size > 8 || isAggregate(type);
}

/** Where a value travels: a register for each eight bytes, or else memory. */
export class Passing {
  /** `None` if it travels in memory. */
  first = Reg.None;
  second = Reg.None;
  /** From the lowest argument on the stack. */
  stackOffset = 0;
}

/** Where the System V ABI puts the arguments and result of one call. It is refilled for each. */
export class CallLayout {
  readonly arguments: Passing[] = [];
  /** In memory, its address is passed in rdi and comes back in rax. */
  readonly result = new Passing();
  returnsInMemory = false;
  /** The set that carries arguments. */
  registers = 0;
  floatCount = 0;
  stackSize = 0;
  private integerCount = 0;

  fill(result: Type, args: readonly { readonly type: Type }[]): void {
    this.registers = 0;
    this.floatCount = 0;
    this.integerCount = 0;
    this.stackSize = 0;
    const holds = classify(result);
    this.returnsInMemory = holds >= Holds.Memory;
    if (this.returnsInMemory) this.nextRegister(true);
    else if (result.kind !== TypeKind.Void) placeResult(holds, this.result);
    while (this.arguments.length < args.length) this.arguments.push(new Passing());
    for (let index = 0; index < args.length; index++) this.placeArgument(args[index].type, this.arguments[index]);
  }

  private placeArgument(type: Type, passing: Passing): void {
    const holds = classify(type);
    if (holds < Holds.Memory) {
      const integers = (holds & Holds.Integer) + ((holds & Holds.SecondInteger) >> 1);
      const floats = (hasSecondHalf(holds) ? 2 : 1) - integers;
      if (
        this.integerCount + integers <= INTEGER_ARGUMENTS.length &&
        this.floatCount + floats <= FLOAT_ARGUMENT_COUNT
      ) {
        passing.first = this.nextRegister((holds & Holds.Integer) !== 0);
        passing.second = hasSecondHalf(holds) ? this.nextRegister((holds & Holds.SecondInteger) !== 0) : Reg.None;
        return;
      }
    }
    passing.first = Reg.None;
    passing.second = Reg.None;
    passing.stackOffset = alignUp(this.stackSize, type.align);
    this.stackSize = passing.stackOffset + alignUp(type.size, 8);
  }

  private nextRegister(isInteger: boolean): Reg {
    const register = isInteger ? INTEGER_ARGUMENTS[this.integerCount++] : Reg.Xmm0 + this.floatCount++;
    this.registers |= 1 << register;
    return register;
  }
}

function placeResult(holds: number, passing: Passing): void {
  const isFirstInteger = (holds & Holds.Integer) !== 0;
  passing.first = isFirstInteger ? Reg.Rax : Reg.Xmm0;
  if (!hasSecondHalf(holds)) passing.second = Reg.None;
  else if (holds & Holds.SecondInteger) passing.second = isFirstInteger ? Reg.Rdx : Reg.Rax;
  else passing.second = isFirstInteger ? Reg.Xmm0 : Reg.Xmm1;
}

/** A half that is all padding does not travel. */
function hasSecondHalf(holds: number): boolean {
  return (holds & (Holds.SecondInteger | Holds.SecondFloat)) !== 0;
}

function classify(type: Type): number {
  return type.size > LARGEST_IN_REGISTERS ? Holds.Memory : classifyPart(type, 0);
}

function classifyPart(type: Type, offset: number): number {
  let holds = 0;
  if (type.kind === TypeKind.Array) {
    for (let at = 0; at < type.size; at += type.element.size) holds |= classifyPart(type.element, offset + at);
  } else if (type.kind === TypeKind.Struct) {
    for (const field of type.details.fields) holds |= classifyPart(field.type, offset + field.offset);
  } else if ((offset & (type.align - 1)) !== 0) {
    holds = Holds.Memory;
  } else if (type.size > 8) {
    holds = Holds.Integer | Holds.SecondInteger;
  } else {
    holds = (type.kind === TypeKind.Float ? Holds.Float : Holds.Integer) << (offset >> 3);
  }
  return holds;
}
