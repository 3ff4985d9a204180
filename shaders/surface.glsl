// What a reflection model is given, and what it returns.

const float PI = 3.14159265;

#define DECLARE_INPUT(type, name) type name;

// One point that is being lit.
struct Surface {
    vec3 position; // from the model's centre, in units of its radius
    vec3 N;        // the normal
    vec3 V;        // towards the camera
    vec3 T;        // the colour texture times the vertex colour
    vec3 tangent;  // across N, where U grows; without UVs it circles the model's Y axis
    vec3 bitangent;

    // The material's inputs, with their maps: Ka, Kd, Ks, Ke, the shininess n, roughness, metallic and the rest of
    // src/scene/material_inputs.cpp.
    FOR_EACH_INPUT(DECLARE_INPUT)

#ifdef LAYERED
    vec3 coatN; // the clear coat's own normal
    vec3 grain; // the tangent, turned to where anisotropy stretches the highlight
    float transmissionBelow; // without overlays and decals, which the rays of occlusion do not see
    float indexBeyond; // over that on the side of V: under 1 only for a path that is inside glass
#endif

    // For shadows and occlusion, not for reflection models.
    vec3 smoothNormal; // N before normal maps
    float bulge;       // how far the curved surface lies above its flat triangle
    float depth;       // how thick the object is here, if light travels inside it
    vec4 baked;        // see light_map.glsl
    vec3 bakedBehind;
};

#ifdef SCATTERS
uniform float scatteringUnit; // the object's radius, in which subsurfaceRadius is given
#endif

// The share of a light that reaches the camera: diffuse is multiplied by Ed, specular by Es.
struct Reflected {
    vec3 diffuse;
    vec3 specular;
};

// max(cosine, 0) to the power n. GLSL leaves pow(0, 0) undefined; here it is 1.
float cosinePower(float cosine, float n) {
    return cosine > 0.0 ? pow(min(cosine, 1.0), n) : float(n == 0.0);
}

// normalize(), but a vector of no length gives 0 and not NaN.
vec3 unit(vec3 v) {
    return v * inversesqrt(max(dot(v, v), 1e-30));
}

// Lambert's cosine law: a slanted surface catches less light.
vec3 lambertDiffuse(Surface s, vec3 L) {
    return s.T * s.Kd * dot(s.N, L);
}
