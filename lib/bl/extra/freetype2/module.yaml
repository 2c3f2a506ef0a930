version: 20261220
src: "freetype.bl,types.bl,constants.bl"
scope: "FreeType"
link: "freetype"
debian_package: "libfreetype6"
