version: 20261220
src: "builtin.bl,type_info.bl,reflection.bl"
