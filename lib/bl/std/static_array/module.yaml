version: 20261220
src: "static_array.bl"
