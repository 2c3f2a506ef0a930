// Installs Braid as users do, from its tarball and from its git URL, and builds with each of its commands.
// The git URL gives the last commit. Both installations need the npm registry.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { chmodSync, mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';

const ROOT = fileURLToPath(new URL('..', import.meta.url));
const NOBODY = 65534;
const SOURCES = {
  // Compile-time execution needs koffi, the one package that is not bundled.
  'a.bl': 'six :: fn () s32 #comptime { return 6; }\nmain :: fn () s32 { print("%\\n", six() * 7); return 0; }\n',
  'b.btb': '#import "Logger"\nfn main() { log(42) }\n',
  'c.c3': 'import std::io;\nfn void main() { io::printn(42); }\n',
  'client.cjs': "require('braid-compiler').compile({ files: ['a.bl'], output: 'by-api' });\n",
};
const BUILDS = {
  'by-braid': ['braid', 'build', 'a.bl', '--release', '-o', 'by-braid'],
  'by-blc': ['blc', 'a.bl', '--output=by-blc'],
  'by-btb': ['btb', 'b.btb', '-o', 'by-btb'],
  'by-c3c': ['c3c', 'compile', 'c.c3', '-o', 'by-c3c'],
  'by-api': ['node', 'client.cjs'],
};

const run = ([program, ...args], options) => execFileSync(program, args, { encoding: 'utf8', ...options });

function tryInstallation(name, source) {
  const prefix = join(scratch, `from ${name}`);
  run(['npm', 'install', '--global', '--prefix', prefix, '--no-audit', '--no-fund', source], { cwd: scratch });
  run(['chmod', '-R', 'a+rX,a-w', prefix]);
  const packages = join(prefix, 'lib/node_modules');
  const installed = join(packages, 'braid-compiler');
  assert.equal(realpathSync(installed), installed);
  assert.match(readFileSync(join(installed, 'dist/THIRD-PARTY-LICENSES.md'), 'utf8'), /## commander[\s\S]*Copyright/);

  const cwd = join(scratch, `work-${name}`);
  mkdirSync(cwd);
  chmodSync(cwd, 0o777);
  for (const [file, text] of Object.entries(SOURCES)) writeFileSync(join(cwd, file), text);
  const PATH = [join(prefix, 'bin'), dirname(process.execPath), '/usr/bin', '/bin'].join(':');
  // Root could write to the installation whatever its mode.
  const user = process.getuid() === 0 ? { uid: NOBODY, gid: NOBODY } : {};
  const options = { ...user, cwd, env: { PATH, HOME: '/nonexistent', NODE_PATH: packages } };
  for (const [output, command] of Object.entries(BUILDS)) {
    run(command, options);
    assert.equal(run([`./${output}`], options), '42\n', command.join(' '));
  }
  assert.match(run(['braid', 'doctor'], options), /found +C compiler/);
  console.log(`From the ${name}, read-only and without a home: braid, blc, btb, c3c and the API work.`);
}

const scratch = realpathSync(mkdtempSync(join(tmpdir(), 'braid-install-')));
try {
  chmodSync(scratch, 0o755);
  const packed = run(['npm', 'pack', '--silent', '--pack-destination', scratch], { cwd: ROOT });
  tryInstallation('tarball', join(scratch, packed.trim().split('\n').at(-1)));
  const commit = run(['git', 'rev-parse', 'HEAD'], { cwd: ROOT }).trim();
  tryInstallation('repository', `git+${pathToFileURL(realpathSync(ROOT))}#${commit}`);
} finally {
  run(['chmod', '-R', 'u+w', scratch]);
  rmSync(scratch, { recursive: true });
}
