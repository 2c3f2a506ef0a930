version: 20261220
src: "sync.bl,posix.bl"
