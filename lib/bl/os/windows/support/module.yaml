version: 20261220
src: "text.bl,handles.bl"
supported: "windows"
scope: "win32_support"
