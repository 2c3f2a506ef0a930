version: 20261220
src: "file.bl,directory.bl,path.bl,posix_file.bl,posix_directory.bl,posix_path.bl"
