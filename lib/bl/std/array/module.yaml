version: 20261220
src: "array.bl"
