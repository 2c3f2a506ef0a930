// The three libraries' tests, under AddressSanitizer. BL's and C3's are each joined into one program, so that the C
// compiler sees the library once.
import { cpSync, linkSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, parse } from 'node:path';
import { describe, expect, test } from 'vitest';
import { braid, hasTool, ROOT, run, scratch } from '../support.js';

const isInstalled = hasTool('gcc') && run('gcc', ['-print-file-name=libasan.so']).stdout.startsWith('/');
const sanitized = (name, body) =>
  isInstalled || process.env.CI ? test(name, body, 600_000) : test.skip(`${name} (skipped: needs gcc's libasan)`, body);

/** Reports go to files, so that none is lost in a child process or in a test that is meant to crash. */
class Sanitizer {
  reportFolder = scratch();

  constructor(cwd) {
    const settings = {
      log_path: join(this.reportFolder, 'report'),
      // Braid's own fault handler would otherwise take its place.
      allow_user_segv_handler: 0,
      detect_stack_use_after_return: 1,
      // Tests ask for impossible sizes, and do not free all that they allocate.
      allocator_may_return_null: 1,
      detect_leaks: 0,
    };
    const ASAN_OPTIONS = Object.entries(settings).map(([name, value]) => `${name}=${value}`);
    this.options = { cwd, timeout: 500_000, env: { CC: 'gcc', TMPDIR: cwd, ASAN_OPTIONS: ASAN_OPTIONS.join(':') } };
  }

  braid(command, ...args) {
    return braid([command, '--sanitize', ...args], this.options);
  }

  build(...files) {
    const { status, stderr } = this.braid('build', ...files, '-o', 'program');
    expect(status, stderr).toBe(0);
  }

  run(args = [], name = 'program') {
    return run(join(this.options.cwd, name), args, { ...this.options, cwd: scratch() });
  }

  get reports() {
    const texts = readdirSync(this.reportFolder).map((name) => readFileSync(join(this.reportFolder, name), 'utf8'));
    return texts.filter((text) => text.includes('ERROR: ')).join('\n');
  }
}

/** Those with an expected output. */
function programsIn(folder, extension) {
  const path = (name) => join(ROOT, 'tests/programs', folder, name);
  return readdirSync(path(''))
    .filter((file) => file.endsWith('.out'))
    .map((file) => {
      const { name } = parse(file);
      const source = path(name + extension);
      return { name, source, text: readFileSync(source, 'utf8'), output: readFileSync(path(file), 'utf8') };
    });
}

describe('the libraries are clean', () => {
  sanitized('BL', () => {
    const folder = scratch();
    cpSync(join(ROOT, 'tests/library/bl'), folder, { recursive: true });
    const files = readdirSync(folder).filter((name) => name.endsWith('.test.bl'));
    for (const name of files) {
      const text = readFileSync(join(folder, name), 'utf8');
      writeFileSync(join(folder, name), `#scope_private ${text.replace('#scope_private', '')}`);
    }
    writeFileSync(join(folder, 'all.bl'), files.map((name) => `#load "${name}"\n`).join(''));
    const sanitizer = new Sanitizer(folder);
    const { status, stdout, stderr } = sanitizer.braid('test', 'all.bl');
    expect(sanitizer.reports).toBe('');
    expect(status, stdout + stderr).toBe(0);
    expect(Number(/(\d+) passed/.exec(stdout)[1])).toBeGreaterThan(files.length);
  });

  sanitized('BTB', () => {
    for (const { name, source, output } of programsIn('btb/modules', '.btb')) {
      const sanitizer = new Sanitizer(scratch());
      sanitizer.build(source);
      const { stdout } = sanitizer.run();
      expect(sanitizer.reports, name).toBe('');
      expect(stdout, name).toBe(output);
    }
  });

  sanitized('C3', () => {
    const programs = programsIn('c3/library', '.c3');
    const files = Object.fromEntries(
      programs.map(({ name, text }) => [`${name}.c3`, text.replace(' main(', ' start(')]),
    );
    const moduleOf = ({ name, text }) => /^module (\w+);/m.exec(text)?.[1] ?? name;
    const cases = programs.map((each) => {
      const start = `${moduleOf(each)}::start`;
      return `case "${each.name}": ${each.text.includes('fn int main(') ? `return ${start}(args)` : `${start}()`};`;
    });
    files['all.c3'] = `import std::os, ${programs.map(moduleOf).join(', ')};
      fn int main(String[] args) {
        String path = env::executable_path()!!;
        switch (path[path.rindex_of("/")!! + 1..]) { ${cases.join('\n')} }
        return 0;
      }`;
    const folder = scratch(files);
    const sanitizer = new Sanitizer(folder);
    sanitizer.build(...Object.keys(files));
    for (const { name, output } of programs) {
      // It goes by its file's name, which also reaches a copy of itself that it starts.
      linkSync(join(folder, 'program'), join(folder, name));
      const { stdout } = sanitizer.run([], name);
      expect(sanitizer.reports, name).toBe('');
      expect(stdout, name).toBe(output);
    }
  });
});

const MISTAKES = {
  'main.bl': `#import "std/print"
    main :: fn () s32 {
      block :: alloc(5, 8, application_context.temporary_allocator);
      if command_line_arguments.len == 2 then @ptr_shift_bytes(block, 5) = 1;
      temporary_reset();
      if command_line_arguments.len == 3 then @block = 1;
      return 0;
    }`,
  'main.c3': `fn void main(String[] args) {
      char* block;
      @pool() { block = tmalloc(5); if (args.len == 2) block[5] = 1; };
      if (args.len == 3) *block = 1;
    }`,
};

for (const [name, text] of Object.entries(MISTAKES)) {
  sanitized(`temporary memory hides no mistake in ${name}`, () => {
    const sanitizer = new Sanitizer(scratch({ [name]: text }));
    sanitizer.build(name);
    expect([sanitizer.run().status, sanitizer.reports]).toEqual([0, '']);
    sanitizer.run(['past']);
    expect(sanitizer.reports).toMatch(new RegExp(`heap-buffer-overflow.*${name}:[34]`, 's'));
    sanitizer.run(['too', 'late']);
    expect(sanitizer.reports).toContain('heap-use-after-free');
  });
}
