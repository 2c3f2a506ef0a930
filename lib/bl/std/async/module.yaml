version: 20261220
src: "async.bl"
