// Compiles the examples so that V8 compiles the compiler, and writes the resulting code cache to standard output.
import { mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import launcher from '../bin/launch.cjs';

const examples = fileURLToPath(new URL('../examples', import.meta.url));
const scratch = mkdtempSync(join(tmpdir(), 'braid-warm-up-'));
const compiler = launcher.load();
for (const name of readdirSync(examples).filter((file) => file.endsWith('.bl'))) {
  await compiler.main('blc', [join(examples, name), `--output=${join(scratch, 'program')}`]);
  await compiler.main('braid', ['build', join(examples, name), '-o', join(scratch, 'program')]);
}
for (const name of readdirSync(examples).filter((file) => file.endsWith('.btb'))) {
  await compiler.main('btb', [join(examples, name), '-o', join(scratch, 'program'), '--silent']);
}
for (const name of readdirSync(examples).filter((file) => file.endsWith('.c3'))) {
  await compiler.main('c3c', ['compile', join(examples, name), '-o', join(scratch, 'program'), '-q']);
}
rmSync(scratch, { recursive: true });
// A host that cannot build the examples still gets a compiler, which says why when it is used.
process.exitCode = 0;
process.stdout.write(compiler.createCache());
