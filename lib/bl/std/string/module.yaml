version: 20261220
src: "string.bl,edit.bl,view.bl,split.bl,parse.bl"
