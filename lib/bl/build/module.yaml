version: 20261220
src: "build.bl,targets.bl,triples.bl,compiler.bl"
