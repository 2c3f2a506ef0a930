/** How each language spells the few things that large programs are made of. All numbers are 32-bit integers. */

export const range = (count, make) => Array.from({ length: count }, (_, index) => make(index));
export const lines = (count, make) => range(count, make).join('\n');

const bl = {
  extension: 'bl',
  int: 's32',
  while: 'loop',
  variable: (name, value) => `${name}: s32 = ${value};`,
  typed: (name, type) => `${name}: ${type};`,
  constant: (name, value) => `${name} :: ${value};`,
  function: (name, parameters, body) =>
    `${name} :: fn (${parameters.map((each) => `${each}: s32`).join(', ')}) s32 {\n${body}\n}`,
  global: (name, value) => `${name}: s32 = ${value};`,
  struct: (name, members) => `${name} :: struct {\n${members}\n}`,
  pointer: (type) => `*${type}`,
  array: (name, values) => `${name} := [${values.length}]s32.{${values.join(',')}};`,
  globalArray: (name, values) => bl.array(name, values),
  switch: (value, arms) => `switch ${value} {\n${arms.map(([on, body]) => `${on} { ${body} }`).join('\n')}\ndefault; }`,
  enum: (name, members) => `${name} :: enum { ${members.join(';\n')}; }`,
  ordinal: (name, member) => `cast(s32) ${name}.${member}`,
  choice: (condition, whenTrue) => `if ${condition} then ${whenTrue} else `,
};

const btb = {
  extension: 'btb',
  int: 'i32',
  while: 'while',
  variable: (name, value) => `${name}: i32 = ${value};`,
  typed: bl.typed,
  constant: (name, value) => `#macro ${name} (${value})`,
  function: (name, parameters, body) =>
    `fn ${name}(${parameters.map((each) => `${each}: i32`).join(', ')}) -> i32 {\n${body}\n}`,
  global: (name, value) => `global ${name}: i32 = ${value};`,
  struct: (name, members) => `struct ${name} {\n${members}\n}`,
  pointer: (type) => `${type}*`,
  array: (name, values) => `${name}: i32[] {${values.join(',')}};`,
  globalArray: (name, values) => `global ${btb.array(name, values)}`,
  switch: (value, arms) => `switch ${value} {\n${arms.map(([on, body]) => `case ${on}: ${body}`).join('\n')}\n}`,
  enum: (name, members) => `enum ${name} { ${members.join(',\n')} }`,
  ordinal: (_, member) => `cast<i32> ${member}`,
};

const c3 = {
  extension: 'c3',
  int: 'int',
  while: 'while',
  variable: (name, value) => `int ${name} = ${value};`,
  typed: (name, type) => `${type} ${name};`,
  constant: (name, value) => `const ${name} = ${value};`,
  function: (name, parameters, body) => `fn int ${name}(${parameters.map((each) => `int ${each}`)}) {\n${body}\n}`,
  global: (name, value) => `int ${name} = ${value};`,
  struct: btb.struct,
  pointer: btb.pointer,
  array: (name, values) => `int[*] ${name} = {${values.join(',')}};`,
  globalArray: (name, values) => c3.array(name, values),
  switch: (value, arms) => btb.switch(`(${value})`, arms),
  enum: btb.enum,
  ordinal: (name, member) => `(int)${name}.${member}.ordinal`,
  choice: (condition, whenTrue) => `${condition} ? ${whenTrue} : `,
};

export const LANGUAGES = { bl, btb, c3 };

/**
 * A program that exits with 0 if `body` leaves `expected` in `r`, which starts at 0. The global `one` holds 1, and no
 * compiler can know that.
 */
export function program(language, { declarations = '', body, expected }) {
  const start = `${language.variable('r', 'one - 1')}\nif (r == 7) { one = 2; }`;
  const check = `if (r == ${expected}) { return 0; }\nreturn 1;`;
  const main = language.function('main', [], `${start}\n${body}\n${check}`);
  return `${language.global('one', 1)}\n${declarations}\n${main}\n`;
}
