version: 20261220
src: "table.bl,index.bl,hash.bl"
