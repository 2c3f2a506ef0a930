version: 20261220
src: "vectors.bl,arithmetic.bl,matrices.bl,transforms.bl,quaternions.bl"
scope: "glm"
