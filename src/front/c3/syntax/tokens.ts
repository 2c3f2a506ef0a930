/** A token kind is its own spelling, or a description in angle brackets. Token lists store its index in `TOKENS`. */
export type Token = (typeof TOKENS)[number];

/** An identifier's spelling says what it can name. */
// biome-ignore format: a table
const CLASSES = [
  '<end>', '<invalid>', '<contract>', '<integer>', '<number>', '<character>', '<string>', '<bytes>',
  '<name>', '<Type>', '<CONST>', '<$name>', '<$Type>', '<#name>', '<@name>', '<@Type>', '<$$name>', '<builtin type>',
] as const;

// biome-ignore format: a table
export const PUNCTUATION = [
  '(', ')', '{', '}', '[', ']', '[<', '>]', ',', ';', ':', '::', '.', '..', '...', '=>', '?', '??', '???', '?:',
  '!', '!!', '~', '+', '++', '+++', '-', '--', '*', '/', '%', '&', '&&', '&&&', '|', '||', '|||', '^', '<<', '>>',
  '==', '!=', '<', '<=', '>', '>=', '=', '+=', '+++=', '-=', '*=', '/=', '%=', '&=', '|=', '^=', '<<=', '>>=',
] as const;

// biome-ignore format: a table
export const KEYWORDS = [
  'alias', 'asm', 'assert', 'attrdef', 'bitstruct', 'break', 'case', 'catch', 'const', 'constdef', 'continue',
  'default', 'defer', 'do', 'else', 'enum', 'extern', 'false', 'faultdef', 'fn', 'for', 'foreach', 'foreach_r', 'if',
  'import', 'inline', 'interface', 'lengthof', 'macro', 'module', 'nextcase', 'null', 'return', 'static', 'struct',
  'switch', 'tlocal', 'true', 'try', 'typedef', 'union', 'var', 'while',
  '$alignof', '$assert', '$assignable', '$case', '$default', '$defined', '$echo', '$else', '$embed', '$endfor',
  '$endforeach', '$endif', '$endswitch', '$error', '$eval', '$evaltype', '$exec', '$extnameof', '$feature', '$for',
  '$foreach', '$if', '$include', '$is_const', '$kindof', '$nameof', '$offsetof', '$qnameof', '$sizeof', '$stringify',
  '$switch', '$typefrom', '$typeof', '$vaarg', '$vaconst', '$vacount', '$vaexpr', '$vasplat', '$vatype',
] as const;

// biome-ignore format: a table
export const BUILTIN_TYPE_NAMES = [
  'void', 'bool', 'char', 'ichar', 'short', 'ushort', 'int', 'uint', 'long', 'ulong', 'int128', 'uint128', 'iptr',
  'uptr', 'isz', 'usz', 'float', 'double', 'float16', 'bfloat', 'float128', 'any', 'typeid', 'fault',
];

export const TOKENS = [...CLASSES, ...PUNCTUATION, ...KEYWORDS] as const;

export function codeOf(token: Token): number {
  return TOKENS.indexOf(token);
}

/** The class of an identifier, sigil included, that is not a keyword. */
export function classify(text: string): Token {
  const sigil = text[0];
  if (sigil === '#') return '<#name>';
  if (sigil === '$' && text[1] === '$') return '<$$name>';
  let first = sigil === '$' || sigil === '@' ? 1 : 0;
  while (text[first] === '_') first++;
  const isCapital = text[first] >= 'A' && text[first] <= 'Z';
  const isType = isCapital && text !== text.toUpperCase();
  if (sigil === '$') return isType ? '<$Type>' : '<$name>';
  if (sigil === '@') return isType ? '<@Type>' : '<@name>';
  return isType ? '<Type>' : isCapital ? '<CONST>' : '<name>';
}
