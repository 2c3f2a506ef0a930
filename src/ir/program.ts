import type { Position } from '../source/source-file.ts';
import type { SourceMap } from '../source/source-map.ts';
import { passing } from '../source/trail.ts';
import type { Assembly } from './assembly.ts';
import type { Constant } from './constants.ts';
import { type LocalExpr, localPlace } from './expressions.ts';
import type { Block } from './statements.ts';
import { type FunctionType, type PointerType, pointerType, type Type } from './types.ts';

/**
 * A program is its roots. A back end walks from them and asks for each body and initializer that it reaches; asking is
 * what makes the front end produce one. Asking may therefore run compile-time code, which uses a back end itself: never
 * ask in the middle of emitting a function.
 */
export interface Program {
  readonly sources: SourceMap;
  /** An exported `main` with C's signature `(s32, **u8) -> s32`. Null for a library. */
  readonly entry: IrFunction | null;
  readonly exports: readonly IrSymbol[];
  /** Run before `entry`, or when a library is loaded: the lowest priority first, and equals in the order given. */
  readonly initializers?: readonly Hook[];
  /** Run at `exit`, or when a library is unloaded, in the reverse of the order that initializers would have. */
  readonly finalizers?: readonly Hook[];
}

export interface Hook {
  /** Has no parameters and no result. */
  readonly run: IrFunction;
  readonly priority: number;
}

export type IrSymbol = IrFunction | Global;

export enum Linkage {
  /** Its name is for people: any text, and not unique. */
  Internal,
  /** Defined here and visible outside under its name. */
  Export,
  /** Defined in a library. One name may be imported many times, with different types. */
  Import,
}

export class Local {
  readonly place: LocalExpr;
  isAddressTaken = false;
  /** Counts where it is above the type's alignment. Not for parameters. */
  align = 1;

  constructor(
    /** Counts from 0 within the function, parameters first. */
    readonly id: number,
    /** Empty for a temporary. Not unique. */
    public name: string,
    readonly type: Type,
    public position: Position,
  ) {
    this.place = localPlace(this);
  }
}

export interface FunctionBody {
  /** They may be assigned to, and belong to no block. */
  readonly parameters: readonly Local[];
  /** Control never runs off its end. */
  readonly block: Block;
  readonly localCount: number;
  readonly labelCount: number;
}

export class IrFunction {
  readonly pointerType: PointerType;
  /** A call to it never comes back, so it is cold and clobbers nothing that matters. */
  neverReturns = false;
  inlining: 'default' | 'prefer' | 'never' = 'default';
  /**
   * An export yields to another definition at link time. An import that no library defines has a null address.
   * Windows has neither, so there the linker reports both cases.
   */
  isWeak = false;
  /** What a function without a body is made of. `inlineAssembly` makes these. */
  assembly: Assembly | null = null;
  private cachedBody: FunctionBody | null = null;

  constructor(
    readonly name: string,
    readonly type: FunctionType,
    readonly linkage: Linkage,
    readonly position: Position,
    /** Null for an import. */
    private readonly define: (() => FunctionBody | null) | null,
  ) {
    this.pointerType = pointerType(type);
  }

  /** Null for an import, and where the body has errors or is being defined at this very moment. */
  body(): FunctionBody | null {
    try {
      this.cachedBody ??= this.define?.() ?? null;
    } catch (error) {
      throw passing(error, this.position, this);
    }
    return this.cachedBody;
  }

  /** For a pass that every later reader of the body is to see. */
  rewriteBody(rewrite: (body: FunctionBody) => FunctionBody): void {
    const body = this.body();
    this.cachedBody = body && rewrite(body);
  }

  /** Lets the body be collected young. Only for the last pass that will ever want it. */
  releaseBody(): void {
    this.cachedBody = null;
  }
}

export class Global {
  /** The program never writes it. */
  isReadOnly = false;
  isThreadLocal = false;
  /** As for a function. */
  isWeak = false;
  /** Counts where it is above the type's alignment. */
  align = 1;
  private cachedInitializer: Constant | undefined = undefined;

  constructor(
    /** Empty for anonymous data, such as a string's bytes. */
    readonly name: string,
    readonly type: Type,
    readonly linkage: Linkage,
    readonly position: Position,
    /** Lazy, so that data can refer to itself. Null for an import. */
    private readonly define: (() => Constant) | null,
  ) {}

  initializer(): Constant {
    try {
      if (this.cachedInitializer === undefined) this.cachedInitializer = this.define?.() ?? null;
    } catch (error) {
      throw passing(error, this.position, this);
    }
    return this.cachedInitializer;
  }
}

export function alignmentOf(variable: Local | Global): number {
  return Math.max(variable.align, variable.type.align);
}
