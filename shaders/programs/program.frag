// Runs a user's fragment shader, and gives its colour or one of its variables.

// What lbGives can be, besides a variable's number. As ProgramOutput in src/render/passes/program_pass.h.
const int LB_COLOR = 0, LB_VALUE = 1, LB_COUNT = 2, LB_TRIANGLE = 3, LB_AS_COLOR = 4, LB_AS_SIGNED_COLOR = 5;
uniform int lbGives;
uniform int lbVariable;
uniform int lbTurnWanted; // which of its assignments is wanted, from 0
uniform int lbPart;

uniform vec2 lbCorner; // of what is drawn, in the whole picture
uniform float lbFrameHeight;
uniform bool lbBlends;

vec4 lbFragCoord;
vec4 lbValue = vec4(0.0);
int lbCount = 0;

// The translator calls this after each assignment.
void lbRecord(int variable, vec4 value) {
    if (lbProbes && variable == lbVariable && lbCount++ <= lbTurnWanted)
        lbValue = value;
}

#include "users_fragment.glsl"

#ifdef VERTEX_LOOPS
in vec3 lbVertexMark;
#endif
out vec4 lbResult; // multiplied by its alpha

vec4 lbProbed(vec4 color) {
    if (lbGives == LB_VALUE)
        return lbValue;
    if (lbGives == LB_COUNT)
        return vec4(float(lbCount));
    if (lbGives == LB_TRIANGLE)
        return vec4(float(lbPart), float(gl_PrimitiveID), 0.0, 1.0);
    return lbGives == LB_COLOR ? color : vec4(lbGives == LB_AS_COLOR ? lbValue.rgb : 0.5 + 0.5 * lbValue.rgb, 1.0);
}

void main() {
#ifdef VERTEX_LOOPS
    if (lbVertexMark.r < 0.0) {
        lbResult = vec4(lbVertexMark, 1.0);
        return;
    }
#endif
    lbFragCoord = gl_FragCoord + vec4(lbCorner, 0.0, 0.0);
    if (lbIsDirect3D)
        lbFragCoord = vec4(lbFragCoord.x, lbFrameHeight - lbFragCoord.y, lbFragCoord.z, 1.0 / lbFragCoord.w);
    vec4 color = lbRunStage();
    float alpha = lbBlends ? clamp(color.a, 0.0, 1.0) : 1.0;
    lbResult = vec4(color.rgb * alpha, alpha);
    if (lbProbes)
        lbResult = lbProbed(lbResult);
#ifdef GUARDS_LOOPS
    lbResult.rgb = lbMarked(lbResult.rgb);
#endif
}
