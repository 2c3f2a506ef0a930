version: 20261220
src: "gl.bl,types.bl,functions.bl,constants.bl,other_constants.bl"
link: "GL"
debian_package: "libgl1"
supported: "x86_64-pc-linux-gnu,aarch64-unknown-linux-gnu"
