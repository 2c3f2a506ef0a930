import { findLibrary } from '../../link/libraries.ts';
import { type Libc, RTLD_DEFAULT, RTLD_NOW } from '../libc.ts';

/** Opens the program's libraries in the compiler's process. They stay open: unloading is what libraries do worst. */
export class Libraries {
  private readonly systemHandles: number[];
  private readonly handles = new Map<string, number[]>();
  /** By library: why it could not be opened. */
  private readonly problems = new Map<string, string>();

  constructor(
    private readonly libc: Libc,
    /** Both lists may grow while the program is being checked. */
    private readonly names: readonly string[],
    private readonly folders: readonly string[],
  ) {
    const handles = ['libm.so.6', 'libc.so.6', 'libpthread.so.0', 'libdl.so.2', 'librt.so.1'];
    this.systemHandles = handles.map((name) => libc.word('dlopen', name, RTLD_NOW)).filter((handle) => handle !== 0);
  }

  /** Zero if no library has the symbol. */
  find(symbol: string): number {
    this.openNewLibraries();
    const inSystem = this.findIn(this.systemHandles, symbol);
    const inProgram = this.findIn([...this.handles.values()].flat(), symbol, inSystem);
    if (inProgram !== 0 || inSystem === 0) return inProgram;
    // The executable may hold the copy that counts, as it does of `stdout` and `environ`.
    return this.libc.word('dlsym', RTLD_DEFAULT, symbol) || inSystem;
  }

  explainMissing(symbol: string): string {
    return [`no library has '${symbol}'`, ...this.problems.values()].join('; ');
  }

  private findIn(handles: readonly number[], symbol: string, ignored = 0): number {
    for (const handle of handles) {
      const address = this.libc.word('dlsym', handle, symbol);
      if (address !== 0 && address !== ignored) return address;
    }
    return 0;
  }

  /** One library may need another that only our folders hold, so each success gives the failures another chance. */
  private openNewLibraries(): void {
    let mayProgress = this.names.some((name) => !this.handles.has(name) && !this.problems.has(name));
    while (mayProgress) {
      mayProgress = false;
      for (const name of this.names) {
        if (!this.handles.has(name) && this.open(name)) mayProgress = true;
      }
    }
  }

  private open(name: string): boolean {
    const files = findLibrary(name, this.folders);
    const shared = files.filter((file) => file.kind === 'shared');
    if (files.length === 0) return this.refuse(name, 'was not found');
    if (shared.length === 0) return this.refuse(name, 'is static, and only shared ones can be loaded at compile time');
    const handles = [];
    // Binding a function is a look-up, which would clear the error before it is read.
    this.libc.text('dlerror');
    for (const { path } of shared) {
      const handle = this.libc.word('dlopen', path, RTLD_NOW);
      if (handle === 0) return this.refuse(name, `cannot be loaded (${this.libc.text('dlerror')})`);
      handles.push(handle);
    }
    this.handles.set(name, handles);
    this.problems.delete(name);
    return true;
  }

  private refuse(name: string, problem: string): false {
    this.problems.set(name, `library '${name}' ${problem}`);
    return false;
  }
}
