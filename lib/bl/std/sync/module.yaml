version: 20261220
src: "sync.bl"
linux:
  src: "posix.bl"
windows:
  src: "windows.bl"
