version: 20261220
src: "types.bl,functions.bl,files.bl,errno.bl"
scope: "C"
