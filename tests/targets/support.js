import { spawnSync } from 'node:child_process';
import { launcherFor } from '../../src/driver/targets.ts';
import { HOST_TARGET, LINUX_AARCH64, WINDOWS_X64 } from '../../src/link/target.ts';
import { run, testWith } from '../support.js';

function platform(target, prefix, ...emulator) {
  return {
    target,
    tool: (name) => prefix + name,
    /** `test`, where this target's tools and any others named are installed. */
    test: (...others) => testWith(`${prefix}gcc`, ...emulator, ...others),
    launch(program, args = [], options = {}) {
      const { command, environment } = launcherFor(target);
      const [first, ...rest] = [...command, program, ...args];
      return run(first, rest, { ...options, env: { ...environment, ...options.env } });
    },
  };
}

/** Wine's services keep the pipes of the program that starts them open, and whoever reads those would wait for them. */
export function startWine() {
  const options = { stdio: 'ignore', env: { ...process.env, WINEDEBUG: '-all' } };
  spawnSync('wineserver', ['--persistent=30'], options);
  spawnSync('wine', ['cmd', '/c', 'exit'], options);
}

export const HOST = platform(HOST_TARGET, '');
export const WINDOWS = platform(WINDOWS_X64, 'x86_64-w64-mingw32-', 'wine');
export const AARCH64 = platform(LINUX_AARCH64, 'aarch64-linux-gnu-', 'qemu-aarch64');
