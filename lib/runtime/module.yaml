version: 20261220
src: "frames.bl,testing.bl"
linux:
  src: "stack_trace.bl,faults.bl"
windows:
  src: "windows.bl"
