import { Address, type Constant, UnionConstant } from '../../ir/constants.ts';
import { Global, type IrSymbol } from '../../ir/program.ts';
import { type Type, TypeKind, U64 } from '../../ir/types.ts';
import { type DataRelocation, encodeConstant } from '../constant-data.ts';
import { bytesLiteral, floatLiteral, integerLiteral } from './literals.ts';
import type { SymbolTable } from './symbol-table.ts';
import { alignmentAttribute, joinDeclaration, type TypeTable } from './type-table.ts';

/** The member through which code sees a global that is defined by its image. */
export const IMAGE_VALUE = 'value';

const ELEMENTS_PER_LINE = 16;

/**
 * A C initializer cannot give all the bytes of a union. A global that holds one is defined by its image instead: runs
 * of bytes and addresses, overlaid with its real type.
 */
export function needsImage(global: Global): boolean {
  return holdsUnion(global.initializer(), global.type);
}

function holdsUnion(value: Constant, type: Type): boolean {
  if (value === null || type.size === 0) return false;
  if (type.kind === TypeKind.Struct && type.details.isUnion) return true;
  return Array.isArray(value) && value.some((part, index) => holdsUnion(part, partType(type, index)));
}

function partType(aggregate: Type, index: number): Type {
  return aggregate.kind === TypeKind.Struct ? aggregate.details.fields[index].type : (aggregate.element as Type);
}

/** Defines the program's own globals. */
export class GlobalWriter {
  private readonly imageTypes: string[] = [];
  private readonly declarations = new Map<IrSymbol, string>();
  private readonly definitions = new Map<IrSymbol, string>();
  /** Those whose address is needed before their definition. */
  private readonly mentionedEarly = new Set<IrSymbol>();

  constructor(
    private readonly types: TypeTable,
    private readonly symbols: SymbolTable,
  ) {}

  define(global: Global): void {
    const { symbols } = this;
    const value = global.initializer();
    const [type, initializer] = needsImage(global)
      ? this.image(global)
      : [this.types.spell(global.type), value === null ? null : this.constant(value, global.type)];
    const storage = symbols.storage(global) + (global.isThreadLocal ? ' __thread' : '');
    const declarator = (global.isReadOnly ? 'const ' : '') + symbols.identifier(global) + symbols.label(global);
    const declaration = `${storage} ${joinDeclaration(type, declarator)}${alignmentAttribute(global)}`;
    this.declarations.set(global, `${declaration};`);
    this.definitions.set(global, initializer === null ? `${declaration};` : `${declaration} = ${initializer};`);
  }

  /** It goes after the types, the imports and the prototypes. */
  text(): string {
    const forward = [...this.mentionedEarly].flatMap((global) => this.declarations.get(global) ?? []);
    return [...this.imageTypes, ...forward, ...this.definitions.values()].join('\n');
  }

  private constant(value: Constant, type: Type): string {
    if (type.size === 0) return '{}';
    if (value instanceof Address) return `(${this.types.spell(type)})${this.address(value)}`;
    if (value instanceof UnionConstant) throw new Error('a union is defined by its image');
    if (value instanceof Uint8Array) return `{${bytesLiteral(value)}}`;
    if (Array.isArray(value)) {
      const parts = value.map((part, index) => this.constant(part, partType(type, index)));
      if (type.kind !== TypeKind.Struct) return `{{${wrapLines(parts)}}}`;
      return `{${parts.map((part, index) => part + ', 0'.repeat(this.types.fillersAfter(type, index).length)).join(', ')}}`;
    }
    if (value === null) return type.kind === TypeKind.Array || type.kind === TypeKind.Struct ? '{}' : '0';
    if (type.kind === TypeKind.Float) return floatLiteral(Number(value), type);
    if (type.kind !== TypeKind.Pointer) return integerLiteral(value, type);
    return value === 0 ? '0' : `(${this.types.spell(type)})${integerLiteral(value, U64)}`;
  }

  private address({ symbol, offset }: Address): string {
    const owner = this.symbols.owner(symbol);
    if (owner instanceof Global && !this.definitions.has(owner)) this.mentionedEarly.add(owner);
    const address = this.symbols.address(symbol);
    return offset === 0 ? address : `((u8 *)${address} + ${offset})`;
  }

  private image(global: Global): [type: string, initializer: string] {
    const bytes = new Uint8Array(global.type.size);
    const relocations: DataRelocation[] = [];
    encodeConstant(global.initializer(), global.type, new DataView(bytes.buffer), 0, relocations);
    const members: string[] = [];
    const values: string[] = [];
    let start = 0;
    const addBytes = (end: number) => {
      if (end === start) return;
      members.push(`u8 at${start}[${end - start}];`);
      values.push(bytesLiteral(bytes.subarray(start, end)));
    };
    for (const { offset, address } of relocations) {
      addBytes(offset);
      members.push(`void *at${offset};`);
      values.push(`(void *)${this.address(address)}`);
      start = offset + U64.size;
    }
    addBytes(bytes.length);
    const type = `union ${this.types.claimTag(`${this.symbols.identifier(global)}_image`)}`;
    const value = this.types.declare(global.type, IMAGE_VALUE);
    this.imageTypes.push(
      `${type} {\n  struct __attribute__((packed)) { ${members.join(' ')} } image;\n  ${value};\n};`,
    );
    return [type, `{{${wrapLines(values)}}}`];
  }
}

function wrapLines(parts: readonly string[]): string {
  const lines = [];
  for (let at = 0; at < parts.length; at += ELEMENTS_PER_LINE)
    lines.push(parts.slice(at, at + ELEMENTS_PER_LINE).join(', '));
  return lines.join(',\n  ');
}
