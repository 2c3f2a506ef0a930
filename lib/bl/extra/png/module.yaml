version: 20261220
src: "png.bl"
scope: "png"
link: "png16"
debian_package: "libpng16-16"
