// What is known of the mesh's shape around a point. src/geometry/shape_grid.cpp measures it, in radii of the mesh.

uniform sampler3D shapeGrid;
uniform vec3 gridScale, gridOffset; // from the mesh's space to the texture's
uniform float gridStep;

vec3 shapeAt(vec3 place) {
    return textureLod(shapeGrid, place * gridScale + gridOffset, 0.0).rgb;
}

float distanceToEdge(vec3 place) {
    const float farthest = 0.25;
    return farthest * shapeAt(place).r;
}

// These two are kept a step above the surface, where the two sides of a thin wall are apart.

// The share of the sky that is hidden by what is near.
float cavityAt(vec3 place, vec3 facing) {
    return shapeAt(place + gridStep * facing).g;
}

float thicknessAt(vec3 place, vec3 facing) {
    const float thickest = 2.0;
    float root = shapeAt(place + gridStep * facing).b;
    return thickest * root * root;
}
