import { decodeText } from '../../shared/characters.ts';
import type { Name } from '../../shared/names.ts';
import { didYouMean } from '../../shared/wording.ts';
import type { Annotation, Declaration, EnumNode, Field, FunctionNode, LazyBody, StructNode, TypeNode } from './ast.ts';
import { operatorHere, parseExpression, widthOf } from './expressions.ts';
import type { Parser } from './parser.ts';
import { parseVariables } from './statements.ts';
import { Gap, spelling, Token } from './tokens.ts';
import { parseType } from './types.ts';

const CONVENTIONS = ['betcall', 'oscall', 'stdcall', 'unixcall', 'cdecl'];
const IMPORTS = ['import', 'importdll', 'varimport'];
const KNOWN_ANNOTATIONS = {
  function: [...CONVENTIONS, ...IMPORTS, 'export', 'entry', 'intrinsic', 'compiler', 'native', 'runtime', 'hide'],
  'function type': CONVENTIONS,
  struct: ['no_padding', 'hide'],
  enum: ['specified', 'bitfield', 'unique', 'enclosed', 'lenient_switch', 'hide'],
  global: [...IMPORTS, 'notstable'],
  loop: ['rev', 'reverse', 'ptr', 'pointer'],
  'run directive': ['iknow'],
  statement: [] as string[],
};
const NONE: readonly never[] = [];

/** Null if no declaration starts here. A block that only applies annotations gives all that it holds. */
export function parseDeclaration(parser: Parser): Declaration[] | null {
  switch (parser.token) {
    case Token.Fn:
    case Token.Operator:
      return [parseFunction(parser)];
    case Token.Struct:
      return [parseStruct(parser)];
    case Token.Enum:
      return [parseEnum(parser)];
    case Token.Global:
      return parseGlobals(parser);
    case Token.Namespace:
      return parseGroup(parser);
    case Token.Directive:
      return parser.name.text === 'apply_annotation' ? parseGroup(parser) : null;
    default:
      return null;
  }
}

// annotation = '@' NAME ('(' (NAME | NAME '=' STRING),* ')')?
export function parseAnnotations(parser: Parser, subject: keyof typeof KNOWN_ANNOTATIONS): readonly Annotation[] {
  if (!parser.at(Token.Annotation)) return NONE;
  const annotations: Annotation[] = [];
  const known = KNOWN_ANNOTATIONS[subject];
  while (parser.at(Token.Annotation)) {
    const { span, name } = parser;
    if (!known.includes(name.text)) {
      parser.store.reporter.warning(
        span,
        `'@${name.text}' has no effect on a ${subject}`,
        didYouMean(name.text, known),
      );
    }
    parser.advance();
    let library: Name | null = null;
    const settings = new Map<string, string>();
    const takesArguments = subject === 'function' || subject === 'global' || subject === 'statement';
    if (takesArguments && parser.gap === Gap.None && parser.accept(Token.OpenParen)) {
      parser.list(Token.CloseParen, () => {
        const key = parser.expectName('a name');
        if (!parser.accept(Token.Assign)) {
          library = key;
          return;
        }
        if (!parser.at(Token.String)) parser.failExpecting('a string');
        settings.set(key.text, decodeText(parser.vocabulary.texts[parser.value]));
        parser.advance();
      });
    }
    annotations.push({ start: span.start, end: parser.end, word: name.text, subject: library, settings });
  }
  return annotations;
}

// function = ('fn' annotation* NAME | 'operator' OPERATOR) type-parameters? '(' field,* ')' ('->' type,+)? block?
function parseFunction(parser: Parser): FunctionNode {
  const isOperator = parser.at(Token.Operator);
  parser.advance();
  const own = parseAnnotations(parser, 'function');
  const annotations = parser.appliedAnnotations.length === 0 ? own : [...own, ...parser.appliedAnnotations];
  const { start } = parser;
  const name = isOperator ? parseOperatorName(parser) : parser.expectName('the name of the function');
  const { end } = parser;
  const typeParameters = parseTypeParameters(parser);
  parser.expect(Token.OpenParen);
  const listed = parser.list(Token.CloseParen, parseParameter);
  const parameters = listed.filter((parameter) => parameter !== null);
  let results: TypeNode[] = [];
  if (parser.accept(Token.Arrow)) {
    if (parser.accept(Token.OpenParen)) results = parser.list(Token.CloseParen, parseType);
    else {
      do results.push(parseType(parser));
      while (parser.accept(Token.Comma));
    }
  }
  let body: LazyBody | null = null;
  if (parser.at(Token.OpenBrace)) {
    body = { tokens: parser.tokens, open: parser.index, wasParsed: false, block: null };
    parser.seek(parser.closingBrace() + 1);
  }
  const isVariadic = parameters.length < listed.length;
  return { is: 'function', start, end, name, annotations, typeParameters, parameters, isVariadic, results, body };
}

/** An overload is a function with a name that no call can spell, such as `operator +`. */
export function operatorName(symbol: string): string {
  return `operator ${symbol}`;
}

function parseOperatorName(parser: Parser): Name {
  const operator = operatorHere(parser);
  if (operator < Token.Plus && operator !== Token.Cast && operator !== Token.OpenBracket) {
    parser.failExpecting("a binary operator, '[]' or 'cast'");
  }
  parser.seek(parser.index + widthOf(operator));
  if (operator === Token.OpenBracket) parser.expect(Token.CloseBracket);
  return parser.vocabulary.names.intern(operatorName(operator === Token.OpenBracket ? '[]' : spelling(operator)));
}

function parseTypeParameters(parser: Parser): readonly Name[] {
  if (!parser.accept(Token.Less)) return NONE;
  return parser.list(Token.Greater, () => parser.expectName('the name of a type parameter'));
}

/** Null for C's `...`. */
function parseParameter(parser: Parser): Field | null {
  return parser.accept(Token.Ellipsis) ? null : parseField(parser);
}

// field = NAME ':' type ('=' expression)?
function parseField(parser: Parser): Field {
  const { start } = parser;
  const name = parser.expectName('a name');
  const { end } = parser;
  parser.expect(Token.Colon);
  const type = parseType(parser);
  return { start, end, name, type, defaultValue: parser.accept(Token.Assign) ? parseExpression(parser) : null };
}

// struct = 'struct' annotation* NAME type-parameters? '{' (field | function | ';')* '}'
function parseStruct(parser: Parser): StructNode {
  parser.advance();
  const annotations = parseAnnotations(parser, 'struct');
  const { start, end } = parser.span;
  const name = parser.expectName('the name of the struct');
  const typeParameters = parseTypeParameters(parser);
  parser.expect(Token.OpenBrace);
  const fields: Field[] = [];
  const methods: FunctionNode[] = [];
  while (!parser.accept(Token.CloseBrace)) {
    if (parser.accept(Token.Semicolon) || parser.accept(Token.Comma)) continue;
    if (parser.at(Token.Fn)) methods.push(parseFunction(parser));
    else if (!parser.at(Token.Name)) parser.failExpecting("a member, a method or '}'");
    else if (parser.peek() === Token.OpenBrace && parser.name.text === 'union') {
      parser.fail(parser.span, 'unions are not supported');
    } else fields.push(parseField(parser));
  }
  return { is: 'struct', start, end, name, annotations, typeParameters, fields, methods };
}

// enum = 'enum' annotation* NAME (':' type)? '{' (NAME ('=' expression)?),* '}'
function parseEnum(parser: Parser): EnumNode {
  parser.advance();
  const annotations = parseAnnotations(parser, 'enum');
  const { start, end } = parser.span;
  const name = parser.expectName('the name of the enum');
  const base = parser.accept(Token.Colon) ? parseType(parser) : null;
  parser.expect(Token.OpenBrace);
  const members = parser.list(Token.CloseBrace, () => ({
    ...parser.span,
    name: parser.expectName('the name of a member'),
    value: parser.accept(Token.Assign) ? parseExpression(parser) : null,
  }));
  return { is: 'enum', start, end, name, annotations, base, members };
}

// globals = 'global' annotation* variables
function parseGlobals(parser: Parser): Declaration[] {
  parser.advance();
  const annotations = parseAnnotations(parser, 'global');
  const { left: variables, right: value, data: elements } = parseVariables(parser);
  if (variables.length > 1 && value !== null) parser.fail(value, 'globals get their values one at a time');
  return variables.map(({ start, end, name, type }) => {
    return { is: 'global', start, end, name, annotations, type, value, elements };
  });
}

// group = ('namespace' annotation* NAME? | '#apply_annotation' annotation*) '{' declaration* '}'
function parseGroup(parser: Parser): Declaration[] {
  const mayHaveName = parser.at(Token.Namespace);
  parser.advance();
  const outer = parser.appliedAnnotations;
  const applied = [...parseAnnotations(parser, 'function'), ...outer];
  const { start, end } = parser.span;
  const name = mayHaveName && parser.at(Token.Name) ? parser.expectName('a name') : null;
  parser.expect(Token.OpenBrace);
  const declarations: Declaration[] = [];
  parser.appliedAnnotations = applied;
  try {
    while (!parser.accept(Token.CloseBrace)) {
      if (parser.accept(Token.Semicolon)) continue;
      const declared = parser.nested(parseDeclaration) ?? parser.failExpecting("a declaration or '}'");
      for (const declaration of declared) declarations.push(declaration);
    }
  } finally {
    parser.appliedAnnotations = outer;
  }
  return name === null ? declarations : [{ is: 'namespace', start, end, name, annotations: NONE, declarations }];
}
