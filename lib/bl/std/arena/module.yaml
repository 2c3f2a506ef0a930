version: 20261220
src: "arena.bl"
