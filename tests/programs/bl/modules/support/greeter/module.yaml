# A comment, so that this is read as real YAML.
version: 1
src: greeter.bl
x86_64-pc-windows-msvc:
  src: missing.bl
