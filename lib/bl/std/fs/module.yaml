version: 20261220
src: "file.bl,directory.bl,path.bl"
linux:
  src: "posix_file.bl,posix_directory.bl,posix_path.bl"
windows:
  src: "windows_file.bl,windows_directory.bl,windows_path.bl"
