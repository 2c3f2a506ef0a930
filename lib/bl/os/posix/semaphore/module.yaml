version: 20261220
src: "semaphore.bl"
supported: "linux"
