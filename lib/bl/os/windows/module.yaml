version: 20261220
src: "types.bl,files.bl,processes.bl,threads.bl,screen.bl"
scope: "win32"
supported: "windows"
link_runtime: "gdi32,shlwapi"
