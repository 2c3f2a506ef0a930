version: 20261220
src: "session.bl,allocation.bl,heap.bl,blocks.bl,leaks.bl,report.bl,libc.bl"
