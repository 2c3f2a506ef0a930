import { join } from 'node:path';
import { ROOT, run } from '../support.js';

/** Runs `braid`, `blc`, `btb` or `c3c`. */
export const command = (name, args, options) =>
  run(process.execPath, [join(ROOT, `bin/${name}.cjs`), ...args], options);

/** In each language, a program that prints `text` and a line break. */
export const PRINTING = {
  bl: (text) => `main :: fn () s32 {\n\tprint("%\\n", "${text}");\n\treturn 0;\n}\n`,
  btb: (text) => `#import "Logger"\nfn main() {\n\tlog("${text}");\n}\n`,
  c3: (text) => `module program;\nimport std::io;\nfn void main() {\n\tio::printn("${text}");\n}\n`,
};

/** In each language, a library that exports `answer`. */
export const LIBRARIES = {
  bl: 'answer :: fn () s32 #export { return 42; }\n',
  btb: 'fn @export answer() -> i32 { return 42; }\n',
  c3: 'module program;\nfn int answer() @export("answer") { return 42; }\n',
};

export const LANGUAGES = Object.keys(PRINTING);
