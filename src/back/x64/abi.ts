import { alignUp, isAggregate, type Type, TypeKind } from '../../ir/types.ts';
import { Reg } from './registers.ts';

const INTEGER_ARGUMENTS = [Reg.Rdi, Reg.Rsi, Reg.Rdx, Reg.Rcx, Reg.R8, Reg.R9];
const FLOAT_ARGUMENT_COUNT = 8;
const LARGEST_IN_REGISTERS = 16;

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
    this.returnsInMemory = result.size > LARGEST_IN_REGISTERS;
    if (this.returnsInMemory) this.nextRegister(true);
    else if (result.kind !== TypeKind.Void) placeResult(result, this.result);
    while (this.arguments.length < args.length) this.arguments.push(new Passing());
    for (let index = 0; index < args.length; index++) this.placeArgument(args[index].type, this.arguments[index]);
  }

  private placeArgument(type: Type, passing: Passing): void {
    if (type.size <= LARGEST_IN_REGISTERS) {
      const halves = integerHalves(type, 0);
      const integers = (halves & 1) + (halves >> 1);
      const floats = (type.size > 8 ? 2 : 1) - integers;
      if (
        this.integerCount + integers <= INTEGER_ARGUMENTS.length &&
        this.floatCount + floats <= FLOAT_ARGUMENT_COUNT
      ) {
        passing.first = this.nextRegister((halves & 1) !== 0);
        passing.second = type.size > 8 ? this.nextRegister((halves & 2) !== 0) : Reg.None;
        return;
      }
    }
    passing.first = Reg.None;
    passing.second = Reg.None;
    passing.stackOffset = this.stackSize;
    this.stackSize += alignUp(type.size, 8);
  }

  private nextRegister(isInteger: boolean): Reg {
    const register = isInteger ? INTEGER_ARGUMENTS[this.integerCount++] : Reg.Xmm0 + this.floatCount++;
    this.registers |= 1 << register;
    return register;
  }
}

function placeResult(type: Type, passing: Passing): void {
  const halves = integerHalves(type, 0);
  passing.first = halves & 1 ? Reg.Rax : Reg.Xmm0;
  if (type.size <= 8) passing.second = Reg.None;
  else if (halves & 2) passing.second = halves & 1 ? Reg.Rdx : Reg.Rax;
  else passing.second = halves & 1 ? Reg.Xmm0 : Reg.Xmm1;
}

/** A bit for each eight bytes of a small value that hold anything but floats. */
function integerHalves(type: Type, offset: number): number {
  if (!isAggregate(type)) return type.kind === TypeKind.Float ? 0 : 1 << (offset >> 3);
  let halves = 0;
  if (type.kind === TypeKind.Array) {
    for (let at = 0; at < type.size; at += type.element.size) halves |= integerHalves(type.element, offset + at);
  } else {
    for (const field of type.details.fields) halves |= integerHalves(field.type, offset + field.offset);
  }
  return halves;
}
