version: 20261220
src: "math.bl,libm.bl"
