// The members of the block that each stage of the mesh hands to the next.
vec3 position;
vec3 normal;
float planeOffset; // position · normal, of the corners
vec4 tangent;
vec4 color;
vec4 uvs;
vec3 litIfBlack; // see vertex_lighting.glsl
vec3 litIfWhite;
vec3 litBend;
#ifdef PER_VERTEX
mat4x3 vectors; // see per_vertex/blend.glsl
#endif
#ifdef BAKED
vec2 lightUv;
#endif
#ifdef POSED
vec3 restPosition;
vec3 restNormal;
#endif
