// With occlusion.frag, it draws a mesh's prepared occlusion into the picture that shaders/occlusion.glsl reads.
#include "page/pulling.glsl"
uniform mat4 worldFromMesh, clipFromWorld;
uniform int firstCorner, firstTriangle;
uniform sampler2D lattices; // for each triangle: where its samples start, and into how many steps its edges are cut
out vec3 position, normal;
out vec2 inTriangle;
flat out vec2 lattice;

void main() {
    int triangle = firstTriangle + gl_VertexID / 3, width = textureSize(lattices, 0).x;
    position = (worldFromMesh * pulledAttribute(0, firstCorner + gl_VertexID)).xyz;
    normal = transpose(inverse(mat3(worldFromMesh))) * pulledAttribute(1, firstCorner + gl_VertexID).xyz;
    inTriangle = vec2(gl_VertexID % 3 == 1, gl_VertexID % 3 == 2);
    lattice = texelFetch(lattices, ivec2(triangle % width, triangle / width), 0).xy;
    gl_Position = clipFromWorld * vec4(position, 1.0);
}
