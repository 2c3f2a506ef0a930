import { basename } from 'node:path';
import type { ModuleInterface, Outline } from '../../interface/model.ts';
import type { Diagnostics, Span } from '../../source/diagnostic.ts';
import type { SourceFile } from '../../source/source-file.ts';
import { type Declaration, type Expression, Node } from './syntax/ast.ts';
import { parseFile } from './syntax/file.ts';
import { tokenize } from './syntax/lexer.ts';
import { Parser } from './syntax/parser.ts';
import { createNameTable } from './syntax/tokens.ts';

/** Reads one file's public declarations with their `///` comments. It only parses; nothing is loaded or checked. */
export function readInterface(file: SourceFile, diagnostics: Diagnostics): ModuleInterface {
  const names = createNameTable();
  // Numbers are only copied here, and 0.11 reads any that 0.13 does.
  const items = parseFile(new Parser(tokenize(file, names, diagnostics), names, diagnostics, '0.11'));
  const declarations: Outline[] = [];
  let isPublic = true;
  for (const item of items) {
    if (item.kind === Node.Visibility) isPublic = item.to === 'public';
    if (item.kind === Node.NamedScope) isPublic = true;
    if (item.kind !== Node.Declaration || !isPublic) continue;
    const declaration = describeDeclaration(file, item);
    if (declaration.documentation.includes('@Incomplete')) {
      diagnostics.warning(item.names[0], `the documentation of '${declaration.name}' is marked incomplete`);
    }
    declarations.push(declaration);
  }
  const lines = file.bytes.toString().split(/\r?\n/);
  const documentation = lines.flatMap((line) => /^\s*\/\/! ?(.*)/.exec(line)?.[1] ?? []).join('\n');
  return { fileName: basename(file.path), language: 'bl', documentation, declarations };
}

function describeDeclaration(file: SourceFile, node: Declaration): Outline {
  const { value } = node;
  const named = value?.kind === Node.StructType ? value.members : value?.kind === Node.EnumType ? value.variants : [];
  const parts = named.flatMap(({ name }) =>
    name === null ? [] : { name: name.name.text, documentation: commentAbove(file, name) },
  );
  return {
    kind: 'outline',
    name: node.names.map(({ name }) => name.text).join(', '),
    signature:
      value === null ? file.text(node.start, node.end) : `${file.text(node.start, value.start)}${outline(file, value)}`,
    documentation: commentAbove(file, node),
    partsAre: value?.kind === Node.EnumType ? 'Variants' : 'Members',
    parts: parts.filter((part) => part.documentation !== ''),
  };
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
