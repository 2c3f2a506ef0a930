version: 20261220
src: "buffer_stream.bl"
