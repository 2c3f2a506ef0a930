/** Lets compile-time code compute and nothing else, for an editor, where merely opening a file runs it. */
import { constants } from 'node:os';
import { type IrFunction, Linkage } from '../../ir/program.ts';
import { BuildError } from '../../source/diagnostic.ts';
import { Libc } from '../libc.ts';
import type { Restrictions } from '../machine.ts';
import { Memory } from '../memory.ts';
import type { Channel, Meeting } from '../running/channel.ts';
import { HARMLESS_FUNCTIONS } from './harmless-functions.ts';
import { compileFilter } from './seccomp.ts';
import { PR_SET_SECCOMP, RULES_FOR_COMPILER, rulesForCode, SECCOMP_CALL } from './system-calls.ts';

const PR_SET_PDEATHSIG = 1;
const PR_SET_DUMPABLE = 4;
const PR_SET_NO_NEW_PRIVS = 38;
const SECCOMP_SET_MODE_FILTER = 1;
const SECCOMP_MODE_FILTER = 2;
const FOR_ALL_THREADS = 1;

export class Confinement implements Restrictions {
  private constructor(private readonly filterForCode: number) {}

  /**
   * From now on, and for good, this process cannot change a file, start a program or reach another process. The code
   * cannot write to `privateDescriptor` either. Null where the system cannot enforce that.
   */
  static enter(privateDescriptor: number): Confinement | null {
    if (process.platform !== 'linux' || process.arch !== 'x64') return null;
    const libc = new Libc();
    const memory = new Memory(libc);
    const forCompiler = compileFilter(libc, memory, RULES_FOR_COMPILER);
    const forCode = compileFilter(libc, memory, rulesForCode(privateDescriptor));
    memory.dispose();
    const control = (option: number, value: number) => libc.int('prctl', option, value, 0, 0, 0) === 0;
    const isConfined =
      control(PR_SET_PDEATHSIG, constants.signals.SIGKILL) &&
      // A core dump would be a written file.
      control(PR_SET_DUMPABLE, 0) &&
      control(PR_SET_NO_NEW_PRIVS, 1) &&
      libc.word('syscall', SECCOMP_CALL, SECCOMP_SET_MODE_FILTER, FOR_ALL_THREADS, forCompiler) === 0;
    return isConfined ? new Confinement(forCode) : null;
  }

  objectionTo({ assembly, linkage, name }: IrFunction): string | null {
    if (assembly !== null) return 'it has inline assembly';
    return linkage !== Linkage.Import || HARMLESS_FUNCTIONS.has(name) ? null : `it calls '${name}'`;
  }

  restrain(thread: Meeting, channel: Channel): void {
    const status = channel.call(thread, 'prctl', PR_SET_SECCOMP, SECCOMP_MODE_FILTER, this.filterForCode);
    if (status === null || BigInt.asIntN(32, status) !== 0n) throw new BuildError('its thread could not be confined');
  }
}
