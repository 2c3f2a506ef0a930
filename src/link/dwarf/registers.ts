import { Reg } from '../../back/x64/registers.ts';

const FIRST_EIGHT = [0, 2, 1, 3, 7, 6, 4, 5];

/** The column of the return address. It lies between the integer and the vector registers. */
export const RETURN_ADDRESS = 16;

/** DWARF numbers registers in an order of its own. */
export function dwarfRegister(register: Reg): number {
  if (register < Reg.R8) return FIRST_EIGHT[register];
  return register < Reg.Xmm0 ? register : register + 1;
}
