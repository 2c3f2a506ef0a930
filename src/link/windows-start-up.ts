/** C that is added to each Windows executable, so that text means there what it means on Linux. */

/** Makes UTF-8 the code page of the arguments, and of every function that takes a `char *`. */
const MANIFEST = `<assembly xmlns='urn:schemas-microsoft-com:asm.v1' manifestVersion='1.0'>
<application xmlns='urn:schemas-microsoft-com:asm.v3'><windowsSettings>
<activeCodePage xmlns='http://schemas.microsoft.com/SMI/2019/WindowsSettings'>UTF-8</activeCodePage>
</windowsSettings></application>
</assembly>`;

/** A resource directory of 24 bytes, with one entry. The top bit of `target` marks another directory. */
const directory = (id: number, target: number) => `.long 0, 0, 0, 0x10000, ${id}, ${target}`;

/** By type, number and language. A manifest without a language gives way to one that the program links itself. */
const RESOURCES = [
  '.section .rsrc, "dr"',
  directory(24, 0x80000000 + 24),
  directory(1, 0x80000000 + 48),
  directory(0, 72),
  '.rva .Lbraid_manifest',
  `.long ${MANIFEST.length}, 0, 0`,
  `.Lbraid_manifest: .ascii ${JSON.stringify(MANIFEST)}`,
  '.balign 8',
  '.text',
];

export const WINDOWS_START_UP = `
__asm__(${JSON.stringify(RESOURCES.join('\n'))});

extern int braid_set_mode(int, int) __asm__("_setmode");
extern int *braid_file_mode(void) __asm__("__p__fmode");
extern int braid_set_code_page(unsigned) __asm__("SetConsoleOutputCP");

/* No carriage return is put before a line feed, and the console shows UTF-8. */
__attribute__((constructor(101))) static void braid_prepare_streams(void) {
  enum { BINARY = 0x8000, UTF8 = 65001 };
  *braid_file_mode() = BINARY;
  braid_set_mode(1, BINARY);
  braid_set_mode(2, BINARY);
  braid_set_code_page(UTF8);
}
`;
