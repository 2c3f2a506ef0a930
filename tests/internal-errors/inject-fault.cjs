// Preloaded into Braid's processes, this breaks the compiler as it is read. FAULT holds the head of a function in the
// bundle, and the condition under which that function is to throw.
const fs = require('node:fs');

const { head, condition } = JSON.parse(process.env.FAULT);
const { readFileSync } = fs;

fs.readFileSync = (path, ...rest) => {
  const contents = readFileSync(path, ...rest);
  if (!/dist\/(compiler\.js|lsp\/analyst\.cjs)$/.test(String(path))) return contents;
  // The bundler breaks lines anywhere, and numbers the names that clash.
  const pattern = new RegExp(`${head.replace(/[(),]/g, '\\d*\\s*\\$&\\s*')}\\{`, 'g');
  if (!pattern.test(contents)) throw new Error(`the compiler has no function ${head}`);
  return contents.replace(pattern, `$& if (${condition}) throw new TypeError('injected');`);
};
