// A shadow map cannot tell on which side of a thin wall a point lies if it is within a few texels, so light would leak
// along every inside corner. Each wall that stands between the camera and the light is therefore drawn once more,
// a little towards the light, where the camera cannot see the error.

layout(triangles) in;
layout(triangle_strip, max_vertices = 3) out;

in vec3 position[];
in vec3 normal[];

uniform mat4 clipFromWorld;
uniform vec3 eye;
uniform vec3 lightOrigin;
uniform vec2 shadowTexel; // its size, as a constant and a share of the distance

vec3 unit(vec3 vector) {
    return vector * inversesqrt(max(dot(vector, vector), 1e-30));
}

float texelAt(vec3 point) {
    return shadowTexel.x + shadowTexel.y * distance(lightOrigin, point);
}

void main() {
    vec3 across = cross(position[1] - position[0], position[2] - position[0]);
    float twiceItsArea = max(length(across), 1e-20);
    vec3 litSide = across / twiceItsArea * sign(dot(across, lightOrigin - position[0]));

    // The small facets of a curved surface would shadow their neighbours.
    bool isFlat = true;
    for (int i = 0; i < 3; ++i)
        isFlat = isFlat && abs(dot(normal[i], litSide)) >= 0.999 * length(normal[i]);
    float longestEdge = max(distance(position[0], position[1]), max(distance(position[1], position[2]), distance(position[2], position[0])));
    bool isLarge = twiceItsArea > 32.0 * texelAt(position[0]) * longestEdge;
    if (dot(litSide, eye - position[0]) >= 0.0 || !(isFlat || isLarge))
        return;

    // A large one also grows at its edges, which closes the notch between two walls that have moved apart.
    for (int i = 0; i < 3; ++i) {
        vec3 fromNext = unit(position[i] - position[(i + 1) % 3]), fromLast = unit(position[i] - position[(i + 2) % 3]);
        vec3 mitre = isLarge ? (fromNext + fromLast) / max(length(cross(fromNext, fromLast)), 0.25) : vec3(0.0);
        gl_Position = clipFromWorld * vec4(position[i] + (litSide + mitre) * 3.5 * texelAt(position[i]), 1.0);
        EmitVertex();
    }
    EndPrimitive();
}
