// Just enough of a lexer to cut any of the four languages into pieces. Texts hold one character for each byte.
const TOKEN =
  /\s+|\/\/.*|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|[$@#]*[A-Za-z_]\w*|\d\w*(?:\.\d\w*)?|\.\.\.?|::|:=|->|=>|\+\+\+?|--|\?\?\??|!!|&&&?|\|\|\|?|(?:<<|>>|[-+*/%&|^<>=!])=?|[\s\S]/g;
const CLOSERS = { '(': ')', '[': ']', '{': '}' };

/** White space is a token too, so joining them gives the text back. */
export const tokensOf = (text) => text.match(TOKEN) ?? [];

export const linesOf = (text) => text.split(/(?<=\n)/);

export const isWord = (token) => /^[$@#]*[A-Za-z_]/.test(token);

export const isLiteral = (token) => /^(\d|["'].|true$|false$|null$)/.test(token);

/** Mutating a comment would be a waste. */
export function withoutComments(text) {
  const code = tokensOf(text.replace(/^\/\*(?!\*)[\s\S]*?\*\//, '')).filter((token) => !token.startsWith('//'));
  return code.join('').replace(/\s*\n/g, '\n');
}

/** The index after the token at `index`, or after the whole group if it opens one. */
export function skip(tokens, index) {
  const [opener, closer] = [tokens[index], CLOSERS[tokens[index]]];
  if (typeof closer !== 'string') return index + 1;
  let depth = 0;
  for (let at = index; at < tokens.length; at++) {
    if (tokens[at] === opener) depth++;
    else if (tokens[at] === closer && --depth === 0) return at + 1;
  }
  return tokens.length;
}

/** The index after the operand that begins at `index`, with its calls, subscripts and members. */
export function operandEnd(tokens, index) {
  let end = skip(tokens, index);
  for (;;) {
    if (tokens[end] === '(' || tokens[end] === '[') end = skip(tokens, end);
    else if (tokens[end] === '.' || tokens[end] === '::') end = skip(tokens, end + 1);
    else return Math.min(end, tokens.length);
  }
}

/** The index after the statement or declaration that begins on line `first`. */
export function statementEnd(lines, first) {
  let depth = 0;
  for (let at = first; at < lines.length; at++) {
    depth += lines[at].split('{').length - lines[at].split('}').length;
    if (depth <= 0 && !/^\s*(\{|else)/.test(lines[at + 1] ?? '')) return at + 1;
  }
  return lines.length;
}
