/** Compile-time code runs on this machine even in a cross build, though it was checked against the target's library. */
import { fault } from '../../comptime/fault.ts';
import type { ComptimeResult, ComptimeSession } from '../../comptime/session.ts';
import type { IrFunction } from '../../ir/program.ts';
import type { Target } from '../../link/target.ts';
import { windowsStandIns } from './windows-stand-ins.ts';

/** This machine has functions of these names too, which would take the target's numbers or layouts for their own. */
const MISLEADING_FUNCTIONS = {
  linux: ['stat', 'fstat', 'lstat', 'fstatat', 'syscall', 'ptrace'],
  windows: ['stat', 'fstat', 'readdir', 'wcslen'],
};

class MisleadingCall extends Error {}

export function standInForTarget(session: ComptimeSession, target: Target): void {
  for (const name of MISLEADING_FUNCTIONS[target.system]) {
    session.defineHostFunction(name, () => {
      throw new MisleadingCall(`'${name}' cannot be called`);
    });
  }
  if (target.system !== 'windows') return;
  for (const [name, standIn] of windowsStandIns(session)) session.defineHostFunction(name, standIn);
}

export function evaluateForTarget(session: ComptimeSession, fn: IrFunction, target: Target): ComptimeResult {
  const reason = `compile-time code runs on this machine, not on ${target.name}`;
  try {
    const result = session.evaluate(fn);
    const isMissing = result.kind === 'fault' && result.message.startsWith('no library has');
    return isMissing ? { ...result, message: `${result.message}: ${reason}` } : result;
  } catch (error) {
    if (error instanceof MisleadingCall) return fault('unavailable', `${error.message}: ${reason}`);
    throw error;
  }
}
