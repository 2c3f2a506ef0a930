/** As much of Windows as the libraries need to print, tell the time, and use files and the environment. */
import * as fs from 'node:fs';
import { constants, tmpdir } from 'node:os';
import { Libc } from '../../comptime/libc.ts';
import type { ComptimeSession, HostFunction } from '../../comptime/session.ts';

/** Its arguments and result as plain numbers, which hold any address. `true` is 1. */
type StandIn = (...args: number[]) => number | boolean;

type Encoding = 'utf8' | 'utf16le';

const { O_RDONLY, O_WRONLY, O_RDWR, O_APPEND, O_CREAT, O_EXCL, O_TRUNC } = fs.constants;

const INVALID = -1;
/** Added to a descriptor, it makes a handle that is not null. */
const HANDLE_BASE = 4;
const STD_INPUT_HANDLE = -10;
const [GENERIC_READ, GENERIC_WRITE, FILE_APPEND_DATA] = [0x80000000, 0x40000000, 4];
const [DIRECTORY, NORMAL, REPARSE_POINT] = [0x10, 0x80, 0x400];
/** From CREATE_NEW, which is 1, to TRUNCATE_EXISTING. */
const DISPOSITIONS = [0, O_CREAT | O_EXCL, O_CREAT | O_TRUNC, 0, O_CREAT, O_TRUNC];
/** The flags of the C library's `open`, each with this machine's. */
const OPEN_FLAGS = [
  [0x1, O_WRONLY],
  [0x2, O_RDWR],
  [0x8, O_APPEND],
  [0x100, O_CREAT],
  [0x200, O_TRUNC],
  [0x400, O_EXCL],
];
const FIND_DATA_NAME_OFFSET = 44;
const STAT_SIZE_OFFSET = 24;
const TICKS_FROM_1601_TO_1970 = 116444736000000000n;

const [ACCESS_DENIED, NO_MORE_FILES] = [5, 18];
const ERROR_CODES: Readonly<Record<string, number>> = { ENOENT: 2, ENOTDIR: 3, EEXIST: 80, ENOTEMPTY: 145 };

export function windowsStandIns(session: ComptimeSession): [string, HostFunction][] {
  const windows = new Windows(session);
  return Object.entries({
    ...windows.basics(),
    ...windows.files(),
    ...windows.directories(),
    ...windows.cLibrary(),
  }).map(([name, standIn]) => [
    name,
    (args) => BigInt(standIn(...args.map((each) => Number(BigInt.asIntN(64, each))))),
  ]);
}

class Windows {
  private lastError = 0;
  private libc: Libc | null = null;
  /** By handle: the paths that a search has yet to give. */
  private readonly searches: string[][] = [];

  constructor(private readonly session: ComptimeSession) {}

  /** No thread can be started, so a lock has nothing to do. */
  basics(): Record<string, StandIn> {
    return {
      GetLastError: () => this.lastError,
      SetLastError: (code) => {
        this.lastError = code;
        return true;
      },
      GetCurrentThreadId: () => 1,
      AcquireSRWLockExclusive: () => true,
      ReleaseSRWLockExclusive: () => true,
      IsDebuggerPresent: () => false,
      GetStdHandle: (which) => HANDLE_BASE + STD_INPUT_HANDLE - (which | 0),
      GetSystemTimePreciseAsFileTime: (out) => {
        const ticks = BigInt(Math.round((performance.timeOrigin + performance.now()) * 10_000));
        return this.write(out, BigInt64Array.of(ticks + TICKS_FROM_1601_TO_1970));
      },
      QueryPerformanceCounter: (out) => this.write(out, BigInt64Array.of(process.hrtime.bigint())),
      QueryPerformanceFrequency: (out) => this.write(out, BigInt64Array.of(1_000_000_000n)),
      Sleep: (milliseconds) => this.c.int('usleep', milliseconds * 1000),
      MultiByteToWideChar: (_page, _flags, bytes, length, out, capacity) => {
        const text = this.read(bytes, length).toString();
        return text.length <= capacity && this.write(out, Buffer.from(text, 'utf16le')) && text.length;
      },
      GetEnvironmentVariableW: (name, out, capacity) => this.give(process.env[this.text(name)] ?? '', out, capacity),
    };
  }

  files(): Record<string, StandIn> {
    const withHandle = (use: (descriptor: number, ...rest: number[]) => number | boolean) =>
      this.fallible(false, (handle, ...rest) => use(handle - HANDLE_BASE, ...rest));
    return {
      CreateFile2: this.fallible(INVALID, (path, access, _sharing, disposition) => {
        const writing = access & GENERIC_READ ? O_RDWR : O_WRONLY;
        const mode = access & FILE_APPEND_DATA ? writing | O_APPEND : access & GENERIC_WRITE ? writing : O_RDONLY;
        return HANDLE_BASE + fs.openSync(this.path(path), mode | DISPOSITIONS[disposition]);
      }),
      CloseHandle: withHandle((descriptor) => descriptor <= 2 || this.c.int('close', descriptor) === 0),
      ReadFile: withHandle((descriptor, out, size, count) => {
        const bytes = Buffer.allocUnsafe(size);
        const length = fs.readSync(descriptor, bytes, 0, size, null);
        return this.write(out, bytes.subarray(0, length)) && this.write(count, Uint32Array.of(length));
      }),
      WriteFile: withHandle((descriptor, bytes, size, count) => {
        fs.writeFileSync(descriptor, this.read(bytes, size));
        return this.write(count, Uint32Array.of(size));
      }),
      SetFilePointerEx: withHandle((descriptor, distance, out, origin) => {
        const position = this.c.word('lseek', descriptor, distance, origin);
        return position >= 0 && this.write(out, BigInt64Array.of(BigInt(position)));
      }),
      GetFileInformationByHandle: withHandle((descriptor, out) => {
        const status = fs.fstatSync(descriptor);
        const halves = (value: number) => [value / 2 ** 32, value];
        const timesAndVolume = new Array(7).fill(0);
        const rest = [...halves(status.size), status.nlink, ...halves(status.ino)];
        return this.write(out, Uint32Array.of(attributesOf(status), ...timesAndVolume, ...rest));
      }),
      GetFinalPathNameByHandleW: withHandle((descriptor, out, capacity) =>
        this.give(`\\\\?\\${fs.readlinkSync(`/proc/self/fd/${descriptor}`)}`, out, capacity),
      ),
      GetFileAttributesW: this.fallible(INVALID, (path) => attributesAt(this.path(path))),
      DeleteFileW: this.withPath(fs.unlinkSync),
    };
  }

  directories(): Record<string, StandIn> {
    return {
      GetCurrentDirectoryW: (capacity, out) => this.give(process.cwd(), out, capacity),
      GetTempPathW: (capacity, out) => this.give(tmpdir(), out, capacity),
      CreateDirectoryW: this.withPath(fs.mkdirSync),
      RemoveDirectoryW: this.withPath(fs.rmdirSync),
      FindFirstFileW: this.fallible(INVALID, (pattern, out) => {
        const folder = this.path(pattern).replace(/\*$/, '');
        const handle = this.searches.push(['.', ...fs.readdirSync(folder)].map((name) => folder + name)) - 1;
        this.findNext(handle, out);
        return handle;
      }),
      FindNextFileW: this.fallible(false, (handle, out) => this.findNext(handle, out)),
      FindClose: () => true,
    };
  }

  /** Most of it means the same on this machine, and needs no stand-in. */
  cLibrary(): Record<string, StandIn> {
    const giveStatus = (out: number, { mode, size, atimeMs, mtimeMs, birthtimeMs }: fs.Stats) => {
      const times = [atimeMs, mtimeMs, birthtimeMs].map((each) => Math.floor(each / 1000));
      this.write(out, Uint16Array.of(0, 0, 0, mode));
      this.write(out + STAT_SIZE_OFFSET, BigInt64Array.from([size, ...times], BigInt));
      return 0;
    };
    return {
      __acrt_iob_func: (descriptor) => {
        const variable = this.c.addressOf(['stdin', 'stdout', 'stderr'][descriptor] ?? 'stderr');
        return Number(this.read(variable, 8).readBigInt64LE());
      },
      open: this.fallible(INVALID, (path, flags) => {
        const own = OPEN_FLAGS.reduce((all, [theirs, ours]) => (flags & theirs ? all | ours : all), O_RDONLY);
        return fs.openSync(this.path(path, 'utf8'), own);
      }),
      _stat64: this.fallible(INVALID, (path, out) => giveStatus(out, fs.statSync(this.path(path, 'utf8')))),
      _fstat64: this.fallible(INVALID, (descriptor, out) => giveStatus(out, fs.fstatSync(descriptor))),
      _mkdir: (path) => this.c.int('mkdir', this.path(path, 'utf8'), 0o777),
    };
  }

  private findNext(handle: number, out: number): boolean {
    const path = this.searches[handle]?.shift();
    if (path === undefined) {
      this.lastError = NO_MORE_FILES;
      return false;
    }
    const name = Buffer.from(`${path.slice(path.lastIndexOf('/') + 1)}\0`, 'utf16le');
    return this.write(out, Uint32Array.of(attributesAt(path))) && this.write(out + FIND_DATA_NAME_OFFSET, name);
  }

  private withPath(use: (path: string) => void): StandIn {
    return this.fallible(false, (path) => {
      use(this.path(path));
      return true;
    });
  }

  /** Turns a failed system call into the last error, and the result `failure`. */
  private fallible(failure: number | boolean, standIn: StandIn): StandIn {
    return (...args) => {
      try {
        return standIn(...args);
      } catch (error) {
        const { code = '' } = error as NodeJS.ErrnoException;
        if (!(code in constants.errno) && code !== 'ERR_OUT_OF_RANGE') throw error;
        this.lastError = ERROR_CODES[code] ?? ACCESS_DENIED;
        return failure;
      }
    };
  }

  /** As Windows does: the text's length, or else the room that it would need. */
  private give(text: string, out: number, capacity: number): number {
    if (text.length >= capacity) return text.length + 1;
    this.write(out, Buffer.from(`${text}\0`, 'utf16le'));
    return text.length;
  }

  private path(address: number, encoding: Encoding = 'utf16le'): string {
    return this.text(address, encoding).replaceAll('\\', '/');
  }

  private text(address: number, encoding: Encoding = 'utf16le'): string {
    const unit = encoding === 'utf8' ? 1 : 2;
    let end = address;
    while (this.read(end, unit).readUIntLE(0, unit) !== 0) end += unit;
    return this.read(address, end - address).toString(encoding);
  }

  private read(address: number, length: number): Buffer {
    return this.session.readBytes(BigInt(address), length);
  }

  private write(address: number, { buffer, byteOffset, byteLength }: ArrayBufferView): true {
    this.session.writeBytes(BigInt(address), new Uint8Array(buffer, byteOffset, byteLength));
    return true;
  }

  private get c(): Libc {
    this.libc ??= new Libc();
    return this.libc;
  }
}

function attributesAt(path: string): number {
  const status = fs.lstatSync(path);
  return status.isSymbolicLink() ? REPARSE_POINT : attributesOf(status);
}

function attributesOf(status: fs.Stats): number {
  return status.isDirectory() ? DIRECTORY : NORMAL;
}
