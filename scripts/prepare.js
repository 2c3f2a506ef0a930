// npm runs this after 'npm ci', before 'npm pack', and in its own clone when it installs from a git URL.
//
// For a git URL, npm first runs 'npm install' in the clone to fetch the build's packages, and then packs the clone.
// That inner command inherits '-g'. So it fetches nothing, and instead puts a link to the clone, which is about to be
// deleted, where the outer command is installing Braid. Both are made good here.
import { execFileSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, readFileSync, realpathSync, unlinkSync } from 'node:fs';
import { basename, join } from 'node:path';

const { name, dependencies } = JSON.parse(readFileSync('package.json', 'utf8'));
const installed = join(process.env.npm_config_global_prefix ?? '/', 'lib/node_modules', name);
const here = realpathSync('.');
const isLinkedClone =
  basename(here).startsWith('git-clone') && existsSync(installed) && realpathSync(installed) === here;
const isInnerCommand = process.env._PACOTE_NO_PREPARE_ !== undefined;

if (!(isLinkedClone && isInnerCommand)) {
  if (!existsSync('node_modules/esbuild')) fetchPackages();
  await import('./build.js');
  if (isLinkedClone) replaceLink();
}

function fetchPackages() {
  const local = ['--global=false', '--location=project', `--prefix=${here}`];
  const flags = [
    '--include=dev',
    '--include=optional',
    '--ignore-scripts',
    '--no-audit',
    '--no-fund',
    '--dry-run=false',
  ];
  execFileSync('npm', ['ci', ...local, ...flags], { stdio: 'inherit' });
}

/** The folder that the link displaced already held the packages that Braid needs to run. */
function replaceLink() {
  unlinkSync(installed);
  mkdirSync(installed);
  for (const dependency of Object.keys(dependencies)) {
    cpSync(join('node_modules', dependency), join(installed, 'node_modules', dependency), { recursive: true });
  }
}
