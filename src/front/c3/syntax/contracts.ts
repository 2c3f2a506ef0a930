/** The annotations in a documentation comment. Each begins a line, and ends before the next one. */
import type { Diagnostics } from '../../../source/diagnostic.ts';
import type { SourceFile } from '../../../source/source-file.ts';
import type { NameTable } from '../../shared/names.ts';
import { asFailure, fail } from '../failure.ts';
import type { Node } from './ast.ts';
import { parseExpression } from './expressions.ts';
import type { Clause, Contract, DocComment, ParameterNote } from './items.ts';
import { Lexer } from './lexer.ts';
import { parseText } from './literals.ts';
import { Parser } from './parser.ts';
import { parsePath } from './types.ts';

const ANNOTATION = /^([ \t*]*)(@[a-z_]+[?!]?)/gm;
const BINDING = new Set(['@require', '@required', '@ensure', '@return?', '@return!', '@pure', '@deprecated']);

export function parseContract(doc: DocComment, file: SourceFile, names: NameTable, diagnostics: Diagnostics): Contract {
  const { isStarred } = doc;
  const contract: Contract = {
    isStarred,
    requires: [],
    ensures: [],
    parameters: [],
    faults: null,
    isPure: false,
    deprecation: null,
  };
  const offset = doc.start - file.base + 2;
  const text = file.bytes.toString('latin1', offset, doc.end - file.base - 2).replace(/\*+$/, '');
  if (!text.includes('@')) return contract;
  const found = [...text.matchAll(ANNOTATION)].filter(
    ([, , word]) => BINDING.has(word) || word === '@param' || word === '@return',
  );
  found.forEach(({ 0: whole, 1: margin, 2: word, index }, position) => {
    const from = index + whole.length;
    const span = { start: file.base + offset + index + margin.length, end: file.base + offset + from };
    if (!isStarred && margin.includes('*')) {
      const help = "inside '<* *>', remove the star before it";
      if (word !== '@return') diagnostics.warning(span, `this '${word}' follows a star, so it is only prose`, help);
      return;
    }
    if (isStarred && !BINDING.has(word)) return;
    const lineEnd = text.includes('\n', from) ? text.indexOf('\n', from) : text.length;
    const to = isStarred ? lineEnd : (found[position + 1]?.index ?? text.length);
    const p = new Parser(new Lexer(file, names, offset + from, offset + to));
    try {
      if (word === '@deprecated' && !p.at('<string>')) contract.deprecation = text.slice(from, lineEnd).trim();
      else if (p.at('<end>') && word !== '@pure' && word !== '@return') fail(span, `something must follow '${word}'`);
      else parseAnnotation(p, word, contract);
    } catch (thrown) {
      const failure = asFailure(thrown);
      if (!isStarred) throw failure;
      diagnostics.warning(failure.span, `this '${word}' is ignored: ${failure.message}`);
    }
  });
  return contract;
}

function parseAnnotation(p: Parser, word: string, contract: Contract): void {
  if (word === '@pure') {
    contract.isPure = true;
  } else if (word === '@deprecated') {
    contract.deprecation = parseText(p).value;
  } else if (word === '@param') {
    const note = parseParameterNote(p);
    parseDescription(p);
    contract.parameters.push(note);
  } else if (word === '@return?' || word === '@return!') {
    const faults: Contract['faults'] = [];
    do {
      const { start } = p;
      const path = parsePath(p);
      if (!p.at('<CONST>') && p.peek(1) !== '!') p.failExpecting('a fault');
      faults.push({ name: p.takeName(path, start), isFunction: p.accept('!') });
    } while (p.accept(','));
    parseDescription(p);
    contract.faults = [...(contract.faults ?? []), ...faults];
  } else if (word !== '@return') {
    p.allowsReturn = word === '@ensure';
    const conditions: Node[] = [];
    do conditions.push(parseExpression(p));
    while (p.accept(','));
    const message = parseDescription(p);
    const clauses = conditions.map((condition): Clause => ({ condition, message }));
    (word === '@ensure' ? contract.ensures : contract.requires).push(...clauses);
  }
}

// ('[' '&'? ('in' | 'out' | 'inout') ']')? (name | '...')
function parseParameterNote(p: Parser): ParameterNote {
  let mode: ParameterNote['mode'] = null;
  let isNonNull = false;
  if (p.accept('[')) {
    isNonNull = p.accept('&');
    const { raw } = p;
    mode = raw === 'in' || raw === 'out' || raw === 'inout' ? raw : p.failExpecting("'in', 'out' or 'inout'");
    p.advance();
    p.expect(']');
  }
  if (!['<name>', '<$name>', '<$Type>', '<#name>', '...'].includes(p.token)) p.failExpecting("a parameter's name");
  const note = { ...p.span, name: p.raw, mode, isNonNull };
  if (p.at('...') && mode !== null) fail(note, "'...' takes no mode");
  p.advance();
  return note;
}

// (':'? string)?, and then the end of the line
function parseDescription(p: Parser): string | null {
  if (p.accept(':') && !p.at('<string>')) p.failExpecting('a description in quotes');
  const description = p.at('<string>') ? parseText(p).value : null;
  if (!p.at('<end>') && !p.isAtLineStart) p.failExpecting('a description in quotes, or the end of the line');
  return description;
}
