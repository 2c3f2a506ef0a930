version: 20261220
src: "standard.bl"
scope: "C"
linux:
  src: "linux/types.bl,linux/functions.bl,linux/files.bl,linux/errno.bl"
x86_64-pc-linux-gnu:
  src: "linux/stat_x86_64.bl"
aarch64-unknown-linux-gnu:
  src: "linux/stat_aarch64.bl"
windows:
  src: "windows.bl"
