export const HELLO = {
  bl: 'main :: fn () s32 {\n    print("Hello, world!\\n");\n    return 0;\n}\n',
  btb: '#import "Logger"\nlog("Hello, world!")\n',
  c3: 'import std::io;\nfn void main() {\n    io::printn("Hello, world!");\n}\n',
  c: '#include <stdio.h>\nint main(void) {\n    puts("Hello, world!");\n}\n',
};
