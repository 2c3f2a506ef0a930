/** What confined code may ask of the kernel. The numbers are those of x86-64 Linux. */
import type { Rule } from './seccomp.ts';

// biome-ignore format: a table
const CALL = {
  read: 0, write: 1, open: 2, close: 3, stat: 4, fstat: 5, lstat: 6, poll: 7, lseek: 8, mmap: 9, mprotect: 10,
  munmap: 11, brk: 12, sigaction: 13, sigprocmask: 14, sigreturn: 15, pread: 17, access: 21, yield: 24, mremap: 25,
  madvise: 28, nanosleep: 35, getpid: 39, clone: 56, exit: 60, getcwd: 79, chdir: 80, readlink: 89, gettimeofday: 96,
  getrusage: 98, getuid: 102, geteuid: 107, sigaltstack: 131, prctl: 157, gettid: 186, time: 201, futex: 202,
  getaffinity: 204, getdents: 217, restart: 219, clockGettime: 228, clockNanosleep: 230, exitGroup: 231, epollWait: 232,
  epollCtl: 233, tgkill: 234, openat: 257, fstatat: 262, readlinkat: 267, faccessat: 269, setRobustList: 273,
  epollPwait: 281, pipe2: 293, getrandom: 318, membarrier: 324, pkeyMprotect: 329, statx: 332, rseq: 334,
};

export const SECCOMP_CALL = 317;
export const PR_SET_SECCOMP = 22;
const CLONE_THREAD = 0x10000;
/** `O_WRONLY`, `O_RDWR`, `O_CREAT`, `O_TRUNC` and `O_TMPFILE`. */
const OPEN_TO_CHANGE = 0o3 | 0o100 | 0o1000 | 0o20000000;
/** The higher kinds of advice include poisoning physical pages. */
const UNUSUAL_ADVICE = ~0x1f;

/** Computing: memory, locks, clocks, and the signals by which a fault is caught. */
// biome-ignore format: a table
const COMPUTING: readonly Rule[] = [
  CALL.mmap, CALL.mprotect, CALL.munmap, CALL.mremap, CALL.brk, CALL.futex, CALL.yield, CALL.sigprocmask,
  CALL.sigreturn, CALL.restart, CALL.getpid, CALL.gettid, CALL.nanosleep, CALL.clockNanosleep, CALL.clockGettime,
  CALL.gettimeofday, CALL.time, CALL.getrandom, CALL.exit,
  { call: CALL.madvise, argument: 2, mask: UNUSUAL_ADVICE, value: 0 },
  { call: CALL.tgkill, argument: 0, value: process.pid },
];

/** For the threads that run the program's code. They write only to what is open already, less `privateDescriptor`. */
export function rulesForCode(privateDescriptor: number): Rule[] {
  return [...COMPUTING, { call: CALL.write, argument: 0, value: privateDescriptor, isNegated: true }];
}

/** For the whole process, since code that shares the compiler's memory could take over its threads. It only reads. */
// biome-ignore format: a table
export const RULES_FOR_COMPILER: readonly Rule[] = [
  ...COMPUTING,
  CALL.read, CALL.pread, CALL.write, CALL.close, CALL.lseek, CALL.pipe2, CALL.poll, CALL.epollPwait, CALL.stat,
  CALL.fstat, CALL.lstat, CALL.fstatat, CALL.statx, CALL.access, CALL.faccessat, CALL.readlink, CALL.readlinkat,
  CALL.getdents, CALL.getcwd, CALL.chdir, CALL.getuid, CALL.geteuid, CALL.getaffinity, CALL.sigaction,
  CALL.sigaltstack, CALL.setRobustList, CALL.rseq, CALL.exitGroup, CALL.getrusage, CALL.epollWait, CALL.epollCtl,
  CALL.membarrier, CALL.pkeyMprotect,
  { call: CALL.open, argument: 1, mask: OPEN_TO_CHANGE, value: 0 },
  { call: CALL.openat, argument: 2, mask: OPEN_TO_CHANGE, value: 0 },
  { call: CALL.clone, argument: 0, mask: CLONE_THREAD, value: CLONE_THREAD },
  { call: CALL.prctl, argument: 0, value: PR_SET_SECCOMP },
];
