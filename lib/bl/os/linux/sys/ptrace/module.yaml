version: 20261220
src: "ptrace.bl"
supported: "linux"
