version: 20261220
src: "builtin.bl,type_info.bl,reflection.bl"
linux:
  src: "../os/_linux.bl"
windows:
  src: "../os/_windows.bl,../os/_windows_heap.bl"
