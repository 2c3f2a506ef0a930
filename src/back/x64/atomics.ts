import { AtomicOperation, type AtomicStatement, Ordering } from '../../ir/statements.ts';
import type { PointerType } from '../../ir/types.ts';
import { addressIn } from './addresses.ts';
import { receive } from './assignments.ts';
import type { Emitter } from './emitter.ts';
import { integerInto, integerRegister } from './integers.ts';
import { Alu, Opcode, Plain, sized } from './opcodes.ts';
import { Reg } from './registers.ts';

/** Code is never reordered here, and the processor lets nothing but a load pass an earlier store. */
export function emitAtomic(e: Emitter, { target, value: { operation, ordering }, data }: AtomicStatement): void {
  const { asm, scratch } = e;
  if (operation === AtomicOperation.Fence) {
    if (ordering !== Ordering.Sequential) return;
    asm.plain(Plain.Lock);
    asm.aluImmediate(Alu.Or, 8, asm.at(Reg.Rsp, 0), 0);
    return;
  }
  const { size } = (data[0].type as PointerType).element;
  scratch.claim(Reg.Rax);
  if (data.length > 1) integerInto(e, Reg.Rax, data[1]);
  const source = data.length > 2 ? integerRegister(e, data[2]) : Reg.Rax;
  const address = addressIn(e, data[0], Reg.None);
  const isPlainStore = ordering <= Ordering.Relaxed || ordering === Ordering.Release;
  if (operation === AtomicOperation.Load) {
    asm.load(Reg.Rax, address, size, false);
  } else if (operation === AtomicOperation.Store && isPlainStore) {
    asm.store(address, source, size);
  } else {
    asm.plain(Plain.Lock);
    asm.emit(sized(opcodeFor(operation), size), source, address);
  }
  scratch.release(0);
  if (target !== null) receive(e, e.homes[target.id], Reg.Rax);
}

function opcodeFor(operation: AtomicOperation): Opcode {
  if (operation === AtomicOperation.Add) return Opcode.ExchangeAdd;
  return operation === AtomicOperation.CompareExchange ? Opcode.CompareExchange : Opcode.Exchange;
}
