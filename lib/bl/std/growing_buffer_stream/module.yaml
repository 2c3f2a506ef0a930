version: 20261220
src: "growing_buffer_stream.bl"
