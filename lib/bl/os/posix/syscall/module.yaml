version: 20261220
src: "syscall.bl"
supported: "linux"
x86_64:
  src: "numbers_x86_64.bl"
aarch64:
  src: "numbers_aarch64.bl"
