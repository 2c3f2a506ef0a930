import type { CodeGenerator } from '../../back/x64/code-generator.ts';
import {
  FUNCTION_ALIGNMENT,
  type MachineFunction,
  positionAt,
  type Relocation,
  RelocationKind,
} from '../../back/x64/machine-code.ts';
import { type Global, type IrFunction, type IrSymbol, Linkage } from '../../ir/program.ts';
import { NO_POSITION } from '../../source/source-file.ts';
import type { Frame } from '../fault.ts';
import type { CodeLoader, Locations } from './code-loader.ts';
import type { Image } from './image.ts';

/** `jmp [rip + 2]` and padding. The target's address follows. */
const FAR_JUMP = 0xcccc_0000_0002_25ffn;
/** `mov rax, [rax + 8]; ret` */
const DESCRIPTOR_FUNCTION = 0xc3_0840_8b48n;

/**
 * An `.eh_frame` CIE that holds for all our code: the frame's base is rbp + 16, and the return address and the caller's
 * rbp lie just below it.
 */
const COMMON_UNWIND_ENTRY = [
  ...[20, 0, 0, 0], // length
  ...[0, 0, 0, 0], // CIE id
  ...[1, 0, 1, 0x78, 16], // version, no augmentation, code alignment, data alignment -8, return address column
  ...[0x0c, 6, 16], // DW_CFA_def_cfa rbp, 16
  ...[0x90, 1], // DW_CFA_offset return address, -8
  ...[0x86, 2], // DW_CFA_offset rbp, -16
  ...[0, 0, 0, 0], // DW_CFA_nop
];

/** Copies the x86-64 back end's code into the image, and does a linker's work on it. */
export class MachineCodeLoader implements CodeLoader {
  /** By rising address. */
  private readonly loaded: { address: number; code: MachineFunction }[] = [];
  /** The address of each run of words that has been needed, by its contents. */
  private readonly slots = new Map<string, number>();
  private unwritten: [address: number, bytes: Uint8Array][] = [];

  constructor(
    private readonly generator: CodeGenerator,
    private readonly image: Image,
  ) {}

  references(fn: IrFunction): IrSymbol[] | null {
    return this.generator.compile(fn)?.relocations.flatMap(({ symbol }) => symbol ?? []) ?? null;
  }

  load(functions: readonly IrFunction[], outside: Locations): number[] {
    const batch = functions.map((fn) => {
      const code = this.generator.compile(fn) as MachineFunction;
      return { address: this.image.text.allocate(code.bytes.length, FUNCTION_ALIGNMENT), code };
    });
    const addresses = new Map<IrSymbol, number>(batch.map(({ address, code }) => [code.source, address]));
    const locations: Locations = {
      addressOf: (symbol) => addresses.get(symbol) ?? outside.addressOf(symbol),
      offsetOf: (global) => outside.offsetOf(global),
    };
    for (const { address, code } of batch) {
      const bytes = Buffer.from(code.bytes);
      for (const relocation of code.relocations) {
        const { offset, addend } = relocation;
        bytes.writeInt32LE(this.target(relocation, locations) + addend - (address + offset), offset);
      }
      this.unwritten.push([address, bytes]);
      this.loaded.push({ address, code });
    }
    this.flush();
    return batch.map(({ address }) => address);
  }

  frames(instructions: readonly number[]): Frame[] {
    return instructions.flatMap((instruction) => {
      const holder = this.loaded.findLast(({ address }) => address <= instruction);
      if (holder === undefined || instruction >= holder.address + holder.code.codeSize) return [];
      const { source } = holder.code;
      const position = positionAt(holder.code, instruction - holder.address) || source.position;
      return position === NO_POSITION ? [] : [{ name: source.name, position }];
    });
  }

  unwindTable(): number {
    const { start, size } = this.image.text;
    const common = new BigInt64Array(Uint8Array.from(COMMON_UNWIND_ENTRY).buffer);
    // One FDE: its length and the distance back to the CIE, the code that it covers, and the end of the table.
    const header = 20n | (BigInt(COMMON_UNWIND_ENTRY.length + 4) << 32n);
    const address = this.words(...common, header, start, size, 0);
    this.flush();
    return address;
  }

  dispose(): void {}

  private target({ kind, symbol }: Relocation, locations: Locations): number {
    if (symbol === null) return this.words(0);
    switch (kind) {
      case RelocationKind.AddressSlot:
        return this.words(locations.addressOf(symbol));
      case RelocationKind.ThreadOffsetSlot:
        return this.words(locations.offsetOf(symbol as Global));
      case RelocationKind.ThreadDescriptor:
        return this.words(this.words(DESCRIPTOR_FUNCTION), locations.offsetOf(symbol as Global));
      default: {
        const address = locations.addressOf(symbol);
        return symbol.linkage === Linkage.Import ? this.words(FAR_JUMP, address) : address;
      }
    }
  }

  private words(...words: (number | bigint)[]): number {
    const key = words.join();
    let address = this.slots.get(key);
    if (address === undefined) {
      const bytes = new Uint8Array(BigInt64Array.from(words, BigInt).buffer);
      address = this.image.text.allocate(bytes.length, 8);
      this.slots.set(key, address);
      this.unwritten.push([address, bytes]);
    }
    return address;
  }

  private flush(): void {
    this.image.writeText(this.unwritten);
    this.unwritten = [];
  }
}
