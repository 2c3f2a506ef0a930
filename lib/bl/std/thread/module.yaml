version: 20261220
src: "thread.bl"
linux:
  src: "posix.bl"
windows:
  src: "windows.bl"
