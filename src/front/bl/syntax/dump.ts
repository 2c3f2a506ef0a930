import type { TokenList } from '../../shared/token-list.ts';
import { type Item, Node } from './ast.ts';
import { spelling, Token } from './tokens.ts';

/** One token to a line. */
export function dumpTokens(tokens: TokenList): string {
  const lines = [tokens.file.path];
  for (let index = 0; tokens.kinds[index] !== Token.End; index++) {
    const line = String(tokens.file.lineOf(tokens.starts[index])).padStart(6);
    lines.push(`${line}  ${Token[tokens.kinds[index]].padEnd(16)}${tokens.text(index)}`);
  }
  return `${lines.join('\n')}\n`;
}

/** The tree, one node to a line. */
export function dumpSyntax(path: string, items: readonly Item[]): string {
  const lines = [path];
  for (const item of items) dumpPart(item, '  ', '', lines);
  return `${lines.join('\n')}\n`;
}

function dumpPart(part: unknown, indent: string, label: string, lines: string[]): void {
  if (typeof part === 'function') {
    dumpPart(part(), indent, label, lines);
  } else if (Array.isArray(part)) {
    for (const element of part) dumpPart(element, indent, label, lines);
  } else if (typeof part === 'object' && part !== null) {
    const { kind, start: _start, end: _end, typeVariables: _variables, ...parts } = part as Record<string, unknown>;
    const entries = Object.entries(parts);
    const words = entries.flatMap(([key, value]) => describeLeaf(key, value));
    lines.push(
      `${indent}${label}${[...(kind === undefined ? [] : [Node[kind as Node]]), ...words].join(' ')}`.trimEnd(),
    );
    if (kind !== Node.Identifier) for (const [key, value] of entries) dumpPart(value, `${indent}  `, `${key}: `, lines);
  }
}

function describeLeaf(key: string, value: unknown): string[] {
  if (value === null || value === undefined || typeof value === 'function') return [];
  if (typeof value === 'object') return 'text' in value ? [String(value.text)] : [];
  if (key === 'operator') return [spelling(value as Token)];
  if (typeof value === 'boolean' && key !== 'value') return value ? [key] : [];
  return [typeof value === 'string' ? JSON.stringify(value) : String(value)];
}
