version: 20261220
src: "inotify.bl"
supported: "linux"
