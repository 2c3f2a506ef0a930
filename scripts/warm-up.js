// Builds one language's examples so that V8 compiles the compiler, and writes the code cache to standard output.
import { mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import launcher from '../bin/launch.cjs';

const examples = fileURLToPath(new URL('../examples', import.meta.url));
const scratch = mkdtempSync(join(tmpdir(), 'braid-warm-up-'));
const output = join(scratch, 'program');
const OWN_ARGUMENTS = {
  bl: (file) => [file, `--output=${output}`],
  btb: (file) => [file, '-o', output, '--silent'],
  c3: (file) => ['compile', file, '-o', output, '-q'],
};

const language = process.argv[2];
const compiler = launcher.load(language);
for (const name of readdirSync(examples).filter((file) => file.endsWith(`.${language}`))) {
  await compiler.main(launcher.COMMANDS[language], OWN_ARGUMENTS[language](join(examples, name)));
  await compiler.main('braid', ['build', join(examples, name), '-o', output]);
}
rmSync(scratch, { recursive: true });
// A host that cannot build the examples still gets a compiler, which says why when it is used.
process.exitCode = 0;
process.stdout.write(compiler.createCache());
