import { LANGUAGES, LITERALS, NUMBERS, OPERATORS } from './languages.js';
import { isLiteral, isWord, linesOf, operandEnd, skip, statementEnd, tokensOf } from './text.js';

const ODD_BYTES = [...'\0\x7f\x80\xc3\xff\r\n\t\\"\'`#$@(){}[]<>,;:.?*/', '/*', '<*', '\xe2\x80\x9c', '\xef\xbb\xbf'];
/** An operand can follow these. */
const BEFORE_OPERAND = /^([-+*/%&|^<>=!:]*=|[(,[+/%|^-]|<<|>>|&&|\|\||=>|return|if|case|then)$/;
const KEYWORDS = new Set(
  `fn if else then return struct union enum for foreach foreach_r while do loop switch case default defer macro const var
  import module alias typedef faultdef bitstruct interface extern static global namespace as break continue nextcase try
  catch cast auto using asm assert operator`.split(/\s+/),
);
const MAX_ATTEMPTS = 40;

/** Names with the same sigil and the same use of capitals can often take each other's place. */
const shapeOf = (word) =>
  word
    .replace(/[A-Z]\w*[a-z]\w*/, 'Aa')
    .replace(/[A-Z][A-Z\d_]*$/, 'A')
    .replace(/[a-z_]\w*$/, 'a');

/** Changes one text. Each mutation gives the new text, or nothing where it finds no place to apply. */
export class Mutator {
  /** `donors` are other texts in the language, and `words` are those that its front end knows. */
  constructor(random, text, { language, donors, words }) {
    Object.assign(this, { random, text, donors, words }, LANGUAGES[language]);
    this.tokens = tokensOf(text);
  }

  mutate() {
    return this.random.choose(
      [3, () => this.damageBytes()],
      [4, () => this.damageTokens()],
      [6, () => this.rearrangeStatements()],
      [6, () => this.splice()],
      [12, () => this.swapName()],
      [4, () => this.swapKnownWord()],
      [14, () => this.swapType()],
      [8, () => this.swapOperator()],
      [12, () => this.swapLiteral()],
      [18, () => this.reshapeOperand()],
      [3, () => this.changeList()],
      [7, () => this.reshapeStatement()],
      [3, () => this.annotate()],
    );
  }

  /** One of those that seldom break the syntax, so that many can be made at once. */
  mutateGently() {
    return this.random.choose(
      [2, () => this.swapName()],
      [1, () => this.swapKnownWord()],
      [2, () => this.swapType()],
      [2, () => this.swapLiteral()],
      [5, () => this.reshapeOperand()],
      [1, () => this.text],
    );
  }

  damageBytes() {
    const { random, text } = this;
    const at = random.below(text.length + 1);
    const inserted = random.pick(['', String.fromCharCode(random.below(256)), random.pick(ODD_BYTES)]);
    const removed = random.pick([0, 0, 1, 1, 1, random.below(12), random.below(text.length + 1)]);
    return `${text.slice(0, at)}${inserted}${text.slice(at + removed)}`;
  }

  damageTokens() {
    const { random, tokens } = this;
    const [at, from] = [this.find((token) => token.trim() !== ''), random.below(tokens.length + 1)];
    const inserted = random.pick([[], tokens.slice(from, from + 1 + random.below(4)), [random.pick(this.words), ' ']]);
    return at !== null && this.replace(at, at + random.below(3), inserted.join(''));
  }

  /** Deletes, repeats or moves a line, or a whole statement. */
  rearrangeStatements() {
    const { random } = this;
    const lines = linesOf(this.text);
    const first = random.below(lines.length);
    const taken = lines.slice(first, random.oneIn(5) ? first + 1 : statementEnd(lines, first));
    const action = random.pick(['delete', 'repeat', 'move']);
    if (action !== 'repeat') lines.splice(first, taken.length);
    if (action !== 'delete') lines.splice(random.below(lines.length + 1), 0, ...taken);
    return lines.join('');
  }

  /** Takes a statement or declaration from another text, to a line that is indented alike. */
  splice() {
    const { random } = this;
    const [lines, donor] = [linesOf(this.text), linesOf(random.pick(this.donors))];
    const [at, first] = [random.below(lines.length), random.below(donor.length)];
    if (/^\s/.test(lines[at]) !== /^\s/.test(donor[first]) || /^\s*[{}]/.test(donor[first])) return null;
    if (random.oneIn(8)) return [...lines.slice(0, at), ...donor.slice(first)].join('');
    return (
      !/^[{}]/.test(lines[at]) && lines.toSpliced(at, 0, ...donor.slice(first, statementEnd(donor, first))).join('')
    );
  }

  swapName() {
    const at = this.find((token) => this.isName(token) && !this.isType(token));
    if (at === null) return null;
    const [name, shape] = [this.tokens[at], this.random.oneIn(12) ? null : shapeOf(this.tokens[at])];
    const other = this.find((token) => token !== name && this.isName(token) && (!shape || shapeOf(token) === shape));
    return other !== null && this.replace(at, at + 1, this.tokens[other]);
  }

  /** For another directive, built-in or property. */
  swapKnownWord() {
    const at = this.find(
      (token, index) => isWord(token) && (/^(\$\$|\$\w+of$|@)/.test(token) || this.tokens[index - 1] === '.'),
    );
    if (at === null) return null;
    const sigilOf = (word) => /^[$@#]*/.exec(word)[0];
    const alike = this.words.filter((word) => sigilOf(word) === sigilOf(this.tokens[at]));
    return alike.length > 0 && this.replace(at, at + 1, this.random.pick(alike));
  }

  swapType() {
    const { random, tokens } = this;
    const at = this.find((token, index) => this.isType(token) && !this.isDeclaredType(index));
    if (at === null) return null;
    const type = this.fill(random.oneIn(2) ? 'T' : random.pick(this.typeForms), tokens[at]);
    const isAlike = (token, index) => token === tokens[at] && !this.isDeclaredType(index);
    if (random.oneIn(4)) return tokens.map((token, index) => (isAlike(token, index) ? type : token)).join('');
    return this.replace(at, at + 1, type);
  }

  swapOperator() {
    const kin = this.random.pick(OPERATORS);
    const at = this.find((token, index) => kin.includes(token) && (isWord(token) || this.tokens[index - 1] === ' '));
    return at !== null && this.replace(at, at + 1, this.random.pick(kin));
  }

  swapLiteral() {
    const at = this.find(isLiteral);
    if (at === null) return null;
    return this.replace(at, at + 1, this.random.pick(/^\d/.test(this.tokens[at]) ? NUMBERS : LITERALS));
  }

  reshapeOperand() {
    const at = this.findOperand();
    if (at === null) return null;
    return this.replace(
      at,
      operandEnd(this.tokens, at),
      this.fill(this.random.pick(this.operandForms), this.operand(at)),
    );
  }

  /** Drops, repeats or adds an argument, a parameter or an element. */
  changeList() {
    const { random, tokens } = this;
    const at = this.find((token) => token === ',' || token === '(');
    if (at === null) return null;
    let end = at + 1;
    while (end < tokens.length && !/^[,;)\]}]$/.test(tokens[end])) end = skip(tokens, end);
    const element = tokens.slice(at + 1, end).join('');
    if (random.oneIn(2)) return this.replace(end, end, `, ${this.fill(random.pick(['X', 'Y']), element)}`);
    return tokens[at] === ',' ? this.replace(at, end, '') : this.replace(at + 1, end + Number(tokens[end] === ','), '');
  }

  reshapeStatement() {
    const { random } = this;
    const lines = linesOf(this.text);
    const first = random.below(lines.length);
    if (/^\s*[{}]/.test(lines[first]) || (/^\S/.test(lines[first]) && !random.oneIn(4))) return null;
    const end = statementEnd(lines, first);
    const reshaped = this.fill(random.pick(this.statementForms), `\n${lines.slice(first, end).join('')}`);
    return lines.toSpliced(first, end - first, ` ${reshaped}\n`).join('');
  }

  annotate() {
    const at = this.find((token) => /^(\)|fn|struct|enum)$/.test(token) || this.isType(token));
    return at !== null && this.replace(at + 1, at + 1, ` ${this.fill(this.random.pick(this.annotations), '')} `);
  }

  fill(form, original) {
    const { random, tokens } = this;
    const holes = {
      X: () => original,
      Y: () => this.operand(random.oneIn(3) ? this.find((token) => this.isName(token)) : this.findOperand()),
      T: () => (random.oneIn(3) && tokens[this.find((token) => this.isType(token))]) || random.pick(this.types),
      N: () => random.pick(random.oneIn(2) ? NUMBERS.slice(0, 4) : NUMBERS),
      K: () => random.pick(this.words),
    };
    return form.replace(/(?<!\?)\b[XYTNK]\b/g, (hole) => holes[hole]());
  }

  isName(token) {
    return /^[A-Za-z_]/.test(token) && !KEYWORDS.has(token);
  }

  isType(token) {
    return this.types.includes(token) || /^\$?[A-Z]\w*[a-z]/.test(token);
  }

  isDeclaredType(index) {
    return (
      /^(struct|union|enum|bitstruct|alias|typedef|interface)$/.test(this.tokens[index - 2]) ||
      this.tokens[index + 2] === '::'
    );
  }

  findOperand() {
    const { tokens } = this;
    return this.find((token, index) => {
      const previous = tokens[index - 1]?.trim() || tokens[index - 2];
      const isDeclaration = /^(:| [:\w$])/.test(tokens[index + 1] + tokens[index + 2]) || this.isType(token);
      return (
        !isDeclaration && (this.isName(token) || isLiteral(token) || token === '(') && BEFORE_OPERAND.test(previous)
      );
    });
  }

  operand(at) {
    return at === null ? '0' : this.tokens.slice(at, operandEnd(this.tokens, at)).join('');
  }

  /** The index of some token that fits, or null. */
  find(fits) {
    for (let attempt = 0; attempt < MAX_ATTEMPTS && this.tokens.length > 0; attempt++) {
      const index = this.random.below(this.tokens.length);
      if (fits(this.tokens[index], index)) return index;
    }
    return null;
  }

  replace(start, end, text) {
    return this.tokens.toSpliced(start, end - start, text).join('');
  }
}
