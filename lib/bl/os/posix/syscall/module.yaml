version: 20261220
src: "syscall.bl,numbers_x86_64.bl"
