version: 20261220
src: "dlib.bl"
linux:
  src: "posix.bl"
windows:
  src: "windows.bl"
