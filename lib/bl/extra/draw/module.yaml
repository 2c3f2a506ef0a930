version: 20261220
src: "draw.bl,shapes.bl,texture.bl,image.bl,font.bl,atlas.bl,text.bl,batch.bl,shader.bl"
scope: "draw"
