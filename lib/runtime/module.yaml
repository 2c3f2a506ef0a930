version: 20261220
src: "frames.bl,stack_trace.bl,faults.bl,testing.bl"
