// Runs a user's vertex shader. Our names start with "lb", and the translator has given all of the user's a number.

#include "programs/attributes.glsl"
#include "snapping.glsl"
#include "users_vertex.glsl"

// The program is given the plain camera. This adds what differs between tiles and samples, and OpenGL's depth range.
uniform mat4 lbClipFromClip;

#ifdef VERTEX_LOOPS
uniform bool lbTriesLoops; // then it draws a point only where a loop gave up
out vec3 lbVertexMark;
#endif

void main() {
    lbFeedAttributes();
    gl_Position = snapped(lbClipFromClip * lbRunStage());
#ifdef VERTEX_LOOPS
    lbVertexMark = lbMarked(vec3(0.0));
    if (lbTriesLoops)
        gl_Position = vec4(lbVertexMark.r < 0.0 ? 0.0 : 9.0, 0.0, 0.0, 1.0);
#endif
}
