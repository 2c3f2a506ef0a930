version: 20261220
src: "glfw3.bl,types.bl,constants.bl,platform.bl"
scope: "glfw"
link: "glfw"
debian_package: "libglfw3"
supported: "x86_64-pc-linux-gnu,aarch64-unknown-linux-gnu"
