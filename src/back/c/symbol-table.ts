import { Global, IrFunction, type IrSymbol, Linkage } from '../../ir/program.ts';
import { sameType, type Type, TypeKind } from '../../ir/types.ts';
import { BuildError } from '../../source/diagnostic.ts';
import type { SymbolSpelling } from './expressions.ts';
import { IMAGE_VALUE, needsImage } from './globals.ts';
import { stringLiteral } from './literals.ts';
import { isIdentifier, type Namespace } from './names.ts';
import { isKnownToCompilers, isReserved } from './reserved-words.ts';
import { joinDeclaration, parameterList, type TypeTable } from './type-table.ts';

/** Assemblers get a symbol's name unquoted. */
const LINKABLE_NAME = /^[A-Za-z_\u0080-\uffff][\w.$\u0080-\uffff]*$/;

/**
 * Names a whole program's symbols, and declares its imports.
 *
 * An import is declared under its own name wherever C allows, so that the compiler knows `memcpy` or `sqrt` for what
 * they are. A name that C refuses, and each further signature of one name, gets another identifier and an `asm` label.
 */
export class SymbolTable implements SymbolSpelling {
  readonly importDeclarations: string[] = [];
  private readonly identifiers = new Map<IrSymbol, string>();
  /** By linker name: the export, or else the first import. Addresses are taken from it, so that they compare equal. */
  private readonly owners = new Map<string, IrSymbol>();
  private readonly importedSignatures = new Map<string, string>();
  private readonly images: ReadonlySet<IrSymbol>;

  constructor(
    private readonly fileScope: Namespace,
    private readonly types: TypeTable,
    symbols: readonly IrSymbol[],
    /** It stays static: C fixes the type of `main`, so a wrapper calls it. */
    private readonly entry: IrFunction | null,
  ) {
    this.images = new Set(symbols.filter((symbol) => symbol instanceof Global && needsImage(symbol)));
    const exported = symbols.filter((symbol) => this.isExported(symbol));
    const imported = symbols.filter((symbol) => symbol.linkage === Linkage.Import);
    for (const { name } of [...exported, ...imported]) fileScope.reserve(name);
    for (const symbol of exported) this.nameExport(symbol);
    for (const symbol of imported) this.nameLinked(symbol);
    const isUnfit = (identifier: string) => isReserved(identifier) || isKnownToCompilers(identifier);
    for (const symbol of symbols) {
      if (!this.identifiers.has(symbol)) this.identifiers.set(symbol, fileScope.claim(symbol.name || 'data', isUnfit));
    }
    for (const symbol of imported) this.declareImport(symbol);
  }

  identifier(symbol: IrSymbol): string {
    return this.identifiers.get(symbol) as string;
  }

  /** The storage class of a symbol that the program defines. */
  storage(symbol: IrSymbol): string {
    return this.isExported(symbol) ? `${weakness(symbol)}BRAID_EXPORT` : 'static';
  }

  /** Follows the declarator of a linked symbol that could not keep its name. */
  label(symbol: IrSymbol): string {
    const isLinked = this.isExported(symbol) || symbol.linkage === Linkage.Import;
    return isLinked && this.identifier(symbol) !== symbol.name ? ` BRAID_SYMBOL(${stringLiteral(symbol.name)})` : '';
  }

  /** The symbol whose declaration stands for this one. */
  owner(symbol: IrSymbol): IrSymbol {
    return symbol.linkage === Linkage.Import ? (this.owners.get(symbol.name) as IrSymbol) : symbol;
  }

  /** A constant, of no particular pointer type. */
  address(symbol: IrSymbol): string {
    return `&${this.identifier(this.owner(symbol))}`;
  }

  place(global: Global): string {
    const owner = this.owner(global);
    if (!sameType(owner.type, global.type)) return `(*(${this.types.unaligned(global.type)} *)${this.address(owner)})`;
    return this.identifier(owner) + (this.images.has(owner) ? `.${IMAGE_VALUE}` : '');
  }

  pointer(fn: IrFunction): string {
    if (fn.linkage !== Linkage.Import) return this.identifier(fn);
    return `((${this.types.spell(fn.pointerType)})${this.address(fn)})`;
  }

  callee(fn: IrFunction): string {
    return this.identifier(fn);
  }

  private isExported(symbol: IrSymbol): boolean {
    return symbol.linkage === Linkage.Export && symbol !== this.entry;
  }

  private nameExport(symbol: IrSymbol): void {
    if (this.owners.has(symbol.name) || (symbol.name === 'main' && this.entry !== null)) {
      throw new BuildError(`'${symbol.name}' is exported twice`, null, symbol.position);
    }
    this.nameLinked(symbol);
  }

  private nameLinked(symbol: IrSymbol): void {
    const { name } = symbol;
    if (!LINKABLE_NAME.test(name)) {
      const help = 'use letters, digits and underscores';
      throw new BuildError(`${JSON.stringify(name)} cannot be the name of a linked symbol`, help, symbol.position);
    }
    const isFirst = !this.owners.has(name);
    if (isFirst) this.owners.set(name, symbol);
    const keepsName = isFirst && isIdentifier(name) && !isReserved(name) && name !== 'main';
    this.identifiers.set(symbol, keepsName ? name : this.fileScope.claim(name));
  }

  private declareImport(symbol: IrSymbol): void {
    if (symbol instanceof IrFunction) {
      this.declareImportedFunction(symbol);
    } else if (this.owner(symbol) === symbol) {
      const declaration = this.types.declare(symbol.type, this.identifier(symbol));
      this.importDeclarations.push(
        `extern ${weakness(symbol)}${symbol.isThreadLocal ? '__thread ' : ''}${declaration}${this.label(symbol)};`,
      );
    }
  }

  private declareImportedFunction(fn: IrFunction): void {
    const { element: result, details } = fn.type;
    const key = [fn.name, fn.neverReturns, details.isVariadic, ...[result, ...details.parameters].map(this.passedAs)];
    const known = this.importedSignatures.get(key.join());
    if (known !== undefined) {
      this.identifiers.set(fn, known);
      return;
    }
    this.importedSignatures.set(key.join(), this.identifier(fn));
    const declarator = this.identifier(fn) + parameterList(details.parameters.map(this.loosely), fn.type);
    const attribute = weakness(fn) + (fn.neverReturns ? '__attribute__((noreturn)) ' : '');
    this.importDeclarations.push(
      `extern ${attribute}${joinDeclaration(this.loosely(result), declarator)}${this.label(fn)};`,
    );
  }

  /** C converts any pointer to and from `void *`, so imports that differ only in pointers share a declaration. */
  private readonly loosely = (type: Type): string =>
    type.kind === TypeKind.Pointer ? 'void *' : this.types.spell(type);

  /** So do those that differ in signedness, where that does not decide how a value is widened. */
  private readonly passedAs = (type: Type): string =>
    type.kind === TypeKind.Int && type.size >= 4 ? String(type.size) : this.loosely(type);
}

function weakness(symbol: IrSymbol): string {
  return symbol.isWeak ? 'BRAID_WEAK ' : '';
}
