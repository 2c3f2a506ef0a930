import type { Category, ContractNote, Outline, SectionOutline } from '../../interface/outline.ts';
import type { Diagnostics, Span } from '../../source/diagnostic.ts';
import type { SourceFile } from '../../source/source-file.ts';
import { type Declaration, type Directive, type Expression, type Item, Node } from './syntax/ast.ts';
import { parseFile } from './syntax/file.ts';
import { tokenize } from './syntax/lexer.ts';
import { Parser } from './syntax/parser.ts';
import { createNameTable } from './syntax/tokens.ts';

/** Only checking could tell what a name stands for, but types are mostly built in or spelt `LikeThis`. */
const TYPE_NAME = /^([su](8|16|32|64|size)|f32|f64|bool|string|string_view|[A-Z][A-Z\d]*[a-z]\w*)$/;

/** Reads one file's declarations with their `///` comments. It only parses; nothing is loaded or checked. */
export function readOutline(file: SourceFile, diagnostics: Diagnostics): SectionOutline[] {
  const names = createNameTable();
  // Numbers are only copied here, and 0.11 reads any that 0.13 does.
  const items = parseFile(new Parser(tokenize(file, names, diagnostics), names, diagnostics, '0.11'));
  const declarations: Outline[] = [];
  let isPublic = true;
  for (const item of items) {
    if (item.kind === Node.Visibility) isPublic = item.to === 'public';
    if (item.kind === Node.NamedScope) isPublic = true;
    if (item.kind === Node.Declaration) declarations.push(describeDeclaration(file, item, isPublic, items));
  }
  const lines = file.bytes.toString().split(/\r?\n/);
  const documentation = lines.flatMap((line) => /^\s*\/\/! ?(.*)/.exec(line)?.[1] ?? []).join('\n');
  const imports = items.flatMap((item) => (item.kind === Node.Import ? item.path : []));
  const loads = items.flatMap((item) => (item.kind === Node.Load ? item.path : []));
  return [{ module: null, documentation, imports, loads, declarations }];
}

function describeDeclaration(file: SourceFile, node: Declaration, isPublic: boolean, items: readonly Item[]): Outline {
  const { value, start, end } = node;
  const directives = [...node.directives, ...(value?.kind === Node.FunctionLiteral ? value.directives : [])];
  return {
    category: directives.some(({ name }) => name === 'test') ? 'test' : categoryOf(node),
    name: node.names.map(({ name }) => name.text).join(', '),
    nameSpan: { start, end: node.names[node.names.length - 1].end },
    extent: { start, end },
    signature: value === null ? file.text(start, end) : `${file.text(start, value.start)}${outline(file, value)}`,
    documentation: commentAbove(file, node),
    isPublic,
    notes: directives.filter(({ name }) => name === 'obsolete').map((directive) => deprecation(file, directive)),
    members: value?.kind === Node.FunctionGroup ? namedOverloads(file, value.variants, items) : parts(file, value),
  };
}

function categoryOf({ value, isMutable }: Declaration): Category {
  if (isMutable) return 'variable';
  switch (value?.kind) {
    case Node.FunctionLiteral:
    case Node.FunctionGroup:
      return 'function';
    case Node.StructType:
      return value.form === 'union' ? 'union' : 'struct';
    case Node.EnumType:
      return 'enum';
    case Node.PointerType:
    case Node.SliceType:
    case Node.DynamicArrayType:
    case Node.ArrayType:
    case Node.FunctionType:
      return 'alias';
    case Node.Identifier:
      return TYPE_NAME.test(value.name.text) ? 'alias' : 'constant';
    case Node.Member:
      return TYPE_NAME.test(value.member.name.text) ? 'alias' : 'constant';
    default:
      return 'constant';
  }
}

function deprecation(file: SourceFile, { argument }: Directive): ContractNote {
  return { kind: 'deprecated', code: '', text: argument ? file.text(argument.start + 1, argument.end - 1) : '' };
}

function parts(file: SourceFile, type: Expression | null): Outline[] {
  const part = (category: Category, name: Span, end: number): Outline => ({
    category,
    name: file.text(name.start, name.end),
    nameSpan: { start: name.start, end: name.end },
    extent: { start: name.start, end },
    signature: file.text(name.start, end),
    documentation: commentAbove(file, name),
    isPublic: true,
  });
  if (type?.kind === Node.EnumType) {
    return type.variants.map(({ name, value }) => part('variant', name, (value ?? name).end));
  }
  if (type?.kind !== Node.StructType) return [];
  return type.members.flatMap(({ name, end }) => (name === null ? [] : part('field', name, end)));
}

/** They are often private, and then the group is the only place where a reader meets them. */
function namedOverloads(file: SourceFile, variants: readonly Expression[], items: readonly Item[]): Outline[] {
  return variants.flatMap((variant) => {
    if (variant.kind !== Node.Identifier) return [];
    const named = items.find((item) => item.kind === Node.Declaration && item.names[0].name === variant.name);
    if (named?.kind !== Node.Declaration || named.value?.kind !== Node.FunctionLiteral) return [];
    const span = { start: variant.start, end: variant.end };
    return { ...describeDeclaration(file, named, true, items), nameSpan: span, extent: span };
  });
}

function outline(file: SourceFile, value: Expression): string {
  if (value.kind === Node.FunctionLiteral) {
    const last = value.directives.at(-1);
    return file.text(value.start, (last?.argument ?? last ?? value.signature).end);
  }
  if (value.kind === Node.FunctionGroup) {
    return `fn {\n${value.variants.map((variant) => `    ${outline(file, variant)};\n`).join('')}}`;
  }
  return file.text(value.start, value.end).replace(/\r|^\s*\/\/.*\r?\n/gm, '');
}

/** The `///` lines just above something that begins its line. */
function commentAbove(file: SourceFile, { start }: Span): string {
  const lines: string[] = [];
  const ownLine = file.lineOf(start);
  if (file.text(file.lineStart(ownLine), start).trim() !== '') return '';
  for (let line = ownLine - 1; line >= 1; line--) {
    const match = /^\s*\/\/\/ ?(.*)/.exec(file.text(file.lineStart(line), file.lineEnd(line)));
    if (match === null) break;
    lines.unshift(match[1]);
  }
  return lines.join('\n');
}
