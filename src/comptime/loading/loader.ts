import { addConstantReferences } from '../../back/c/references.ts';
import { type DataRelocation, encodeConstant } from '../../back/constant-data.ts';
import { Address } from '../../ir/constants.ts';
import { alignmentOf, Global, IrFunction, type IrSymbol, Linkage } from '../../ir/program.ts';
import { BuildError } from '../../source/diagnostic.ts';
import type { Memory } from '../memory.ts';
import type { CodeLoader, Locations } from './code-loader.ts';
import type { Image } from './image.ts';
import type { Libraries } from './libraries.ts';
import type { ThreadLocals } from './thread-locals.ts';

/** Functions to load in the place of others. They mention nothing that is not loaded already. */
export interface StandIns {
  /** Whether the function must not run. It then counts as unavailable. */
  forbids(fn: IrFunction): boolean;
  /** For an import that the compiler implements or watches; null for any other. */
  forReplacedImport(fn: IrFunction): IrFunction | null;
  /** For a function without a body, and for an import that no library has. */
  forUnavailable(fn: IrFunction): IrFunction;
}

/** Gives symbols addresses in this process, each once, and tells which symbol an address belongs to. */
export class Loader implements Locations {
  /** For a thread-local, its offset. */
  private readonly addresses = new Map<IrSymbol, number>();
  private readonly functionsByAddress = new Map<number, IrFunction>();
  private readonly globals: { global: Global; address: number }[] = [];
  private areGlobalsSorted = true;

  constructor(
    readonly code: CodeLoader,
    private readonly memory: Memory,
    private readonly image: Image,
    private readonly threadLocals: ThreadLocals,
    private readonly libraries: Libraries,
    private readonly standIns: StandIns,
  ) {}

  /** Loads `roots` and all that they reach. */
  load(roots: Iterable<IrSymbol>): void {
    // Asking for bodies may run other compile-time code, which loads things too. So all asking comes first.
    const { reached, withBody } = this.discover(roots);
    const fresh = [...reached].filter((symbol) => !this.addresses.has(symbol));
    const globals = fresh.filter((symbol) => symbol instanceof Global);
    const functions = fresh.filter((symbol) => symbol instanceof IrFunction);

    for (const global of globals) this.placeGlobal(global);
    const code = new Map<IrFunction, IrFunction>();
    const standIns = new Map<IrFunction, IrFunction>();
    for (const fn of functions) {
      if (withBody.has(fn)) code.set(fn, fn);
      else this.bindWithoutBody(fn, standIns);
    }
    for (const standIn of standIns.values()) this.code.references(standIn);
    this.loadCode(standIns);
    this.loadCode(code);
    this.initialize(globals.filter((global) => global.linkage !== Linkage.Import));
  }

  /**
   * Returns the address of the real code, or zero if there is still no body. The stand-in remains the function's
   * address, so that pointers to it stay equal.
   */
  loadBehindStandIn(fn: IrFunction): number {
    const references = this.code.references(fn);
    if (references === null) return 0;
    this.load(references);
    const [address] = this.code.load([fn], this);
    this.functionsByAddress.set(address, fn);
    return address;
  }

  addressOf(symbol: IrSymbol): number {
    return this.addresses.get(symbol) as number;
  }

  offsetOf(threadLocal: Global): number {
    return this.addressOf(threadLocal);
  }

  /** A pointer to a function, or into a global or just past it, as a constant. */
  symbolize(address: number): Address | null {
    const fn = this.functionsByAddress.get(address);
    if (fn !== undefined) return new Address(fn, 0);
    if (!this.areGlobalsSorted) this.globals.sort((left, right) => left.address - right.address);
    this.areGlobalsSorted = true;
    let [low, high] = [0, this.globals.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.globals[middle].address <= address) low = middle + 1;
      else high = middle;
    }
    if (low === 0) return null;
    const { global, address: start } = this.globals[low - 1];
    return address - start <= global.type.size ? new Address(global, address - start) : null;
  }

  isConstantData(address: number): boolean {
    return this.image.text.contains(address) && this.symbolize(address) !== null;
  }

  /** Null unless the address is that of a variable which no library has. */
  explainMissingData(address: number): string | null {
    const symbol = this.image.void.contains(address) ? this.symbolize(address)?.symbol : undefined;
    return symbol === undefined ? null : this.libraries.explainMissing(symbol.name);
  }

  private discover(roots: Iterable<IrSymbol>): { reached: Set<IrSymbol>; withBody: Set<IrFunction> } {
    const reached = new Set<IrSymbol>(roots);
    const withBody = new Set<IrFunction>();
    for (const symbol of reached) {
      if (this.addresses.has(symbol) || symbol.linkage === Linkage.Import) continue;
      if (symbol instanceof Global) {
        addConstantReferences(symbol.initializer(), reached);
        continue;
      }
      const references = this.standIns.forbids(symbol) ? null : this.code.references(symbol);
      if (references === null) continue;
      withBody.add(symbol);
      for (const reference of references) reached.add(reference);
    }
    return { reached, withBody };
  }

  /** Finds the function in a library, or else adds what to load instead. */
  private bindWithoutBody(fn: IrFunction, standIns: Map<IrFunction, IrFunction>): void {
    const isImport = fn.linkage === Linkage.Import && !this.standIns.forbids(fn);
    const replacement = isImport ? this.standIns.forReplacedImport(fn) : null;
    const address = isImport && replacement === null ? this.libraries.find(fn.name) : 0;
    if (address !== 0) this.placeFunction(fn, address);
    else if (isImport && fn.isWeak && replacement === null) this.addresses.set(fn, 0);
    else standIns.set(fn, replacement ?? this.standIns.forUnavailable(fn));
  }

  /** `batch` maps each symbol to the function whose code it gets. */
  private loadCode(batch: ReadonlyMap<IrFunction, IrFunction>): void {
    if (batch.size === 0) return;
    const addresses = this.code.load([...batch.values()], this);
    for (const [index, fn] of [...batch.keys()].entries()) this.placeFunction(fn, addresses[index]);
  }

  private placeFunction(fn: IrFunction, address: number): void {
    this.addresses.set(fn, address);
    this.functionsByAddress.set(address, fn);
  }

  private placeGlobal(global: Global): void {
    const { image } = this;
    const { name, type, linkage } = global;
    const alignment = alignmentOf(global);
    if (global.isThreadLocal) {
      if (linkage === Linkage.Import) {
        throw new BuildError(
          `a library's thread-local '${name}' cannot be used at compile time`,
          null,
          global.position,
        );
      }
      this.addresses.set(global, this.threadLocals.allocate(type.size, alignment));
      return;
    }
    if (linkage === Linkage.Import && global.isWeak && this.libraries.find(name) === 0) {
      this.addresses.set(global, 0);
      return;
    }
    // The spare byte tells the end of one global from the start of the next.
    const size = type.size + 1;
    let address: number;
    if (linkage === Linkage.Import) address = this.libraries.find(name) || image.void.allocate(size, alignment);
    else address = global.isReadOnly ? image.text.allocate(size, alignment) : image.allocateData(size, alignment);
    this.addresses.set(global, address);
    this.globals.push({ global, address });
    this.areGlobalsSorted = false;
  }

  private initialize(globals: readonly Global[]): void {
    const constants: [number, Uint8Array][] = [];
    for (const global of globals) {
      if (global.initializer() === null) continue;
      const [address, bytes] = [this.addressOf(global), this.encode(global)];
      if (global.isThreadLocal) this.threadLocals.initialize(address, bytes);
      else if (global.isReadOnly) constants.push([address, bytes]);
      else this.memory.write(address, bytes);
    }
    if (globals.some((global) => global.isReadOnly)) this.image.writeText(constants);
  }

  private encode(global: Global): Uint8Array {
    const view = new DataView(new ArrayBuffer(global.type.size));
    const relocations: DataRelocation[] = [];
    encodeConstant(global.initializer(), global.type, view, 0, relocations);
    for (const { offset, address } of relocations) {
      view.setBigInt64(offset, BigInt(this.addressOf(address.symbol) + address.offset), true);
    }
    return new Uint8Array(view.buffer);
  }
}
