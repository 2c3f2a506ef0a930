version: 20261220
src: "print.bl,writer.bl,values.bl,numbers.bl,types.bl"
