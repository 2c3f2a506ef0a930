version: 20261220
src: "pthread.bl,linux.bl"
supported: "linux"
