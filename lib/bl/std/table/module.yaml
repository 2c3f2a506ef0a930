version: 20261220
src: "table.bl,hash.bl"
