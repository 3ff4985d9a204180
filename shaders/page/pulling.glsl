// WebGL has no geometry stage. Where a shader needs a whole triangle, it reads the mesh from a texture, which holds the
// indices, four to a texel, and then each attribute in turn.
uniform sampler2D pulledMesh;
uniform int attributeStarts[12]; // by location; -1 for one that the mesh lacks

vec4 pulledTexel(int place) {
    int width = textureSize(pulledMesh, 0).x;
    return texelFetch(pulledMesh, ivec2(place % width, place / width), 0);
}

// `corner` counts among the mesh's indices.
vec4 pulledAttribute(int location, int corner) {
    int index = int(pulledTexel(corner / 4)[corner % 4]);
    return attributeStarts[location] < 0 ? vec4(0.0, 0.0, 0.0, 1.0) : pulledTexel(attributeStarts[location] + index);
}
