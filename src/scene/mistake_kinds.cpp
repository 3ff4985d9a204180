#include "scene/mistake_kinds.h"

#include <algorithm>

namespace lb {

const std::vector<MistakeKind>& mistakeKinds() {
    static const std::vector<MistakeKind> kinds{
        {"noRenormalize", &Mistakes::noRenormalize, "Short normals", "Does not renormalize the interpolated normal.",
         "The normal is used without being normalized. Interpolation shortens it between the vertices, which dims the "
         "light and breaks up the highlight. Normalize it where you compute the lighting."},
        {"noClamp", &Mistakes::noClamp, "Negative light",
         "Does not clamp N·L, so a light takes light away from behind.",
         "N·L is allowed to go negative, so the light darkens the side that faces away from it. Use max(N·L, 0)."},
        {"highlightBehind", &Mistakes::highlightBehind, "Back highlight", "Adds the highlight even where N·L ≤ 0.",
         "A highlight is added even where the light is behind the surface. Leave the specular term out where N·L ≤ 0."},
        {"notANumber", &Mistakes::notANumber, "Not a number",
         "Raises a negative cosine to the power of the shininess, which gives NaN and shows as black. Under "
         "Blinn-Phong that happens only together with Back highlight.",
         "Some pixels are NaN (not a number), and show as black. The usual cause is pow() of a negative cosine, so "
         "clamp the cosine with max(…, 0) first."},
        {"lightReversed", &Mistakes::lightReversed, "Reversed light",
         "Takes L from the light to the surface, so the wrong side is lit.",
         "L points from the light to the surface, so the wrong side is lit. It must point to the light: subtract the "
         "position of the surface from that of the light."},
        {"highlightReversed", &Mistakes::highlightReversed, "Reversed highlight",
         "Gives V the wrong sign. Under Phong that is the same as the wrong sign on R.",
         "R or V has the wrong sign, so the highlight is missing or on the wrong side. V points from the surface to "
         "the camera, and R is reflect(-L, N)."},
        {"lightNotNormalized", &Mistakes::lightNotNormalized, "L not normalized",
         "Leaves L as long as the distance to the light. A directional light is not affected.",
         "The vector to the light is not normalized, so N·L is the cosine times the distance to the light. Normalize L "
         "before you use it."},
        {"viewNotNormalized", &Mistakes::viewNotNormalized, "V not normalized",
         "Leaves V as long as the distance to the camera.",
         "The vector to the camera is not normalized, so the highlight depends on how far away the camera is. "
         "Normalize V before you use it."},
        {"halfNotNormalized", &Mistakes::halfNotNormalized, "H not normalized",
         "Uses L + V as the half vector, without normalizing it.",
         "The half vector is not normalized, so N·H is not a cosine. Use normalize(L + V)."},
        {"untransformedNormals", &Mistakes::untransformedNormals, "Stuck normals",
         "Does not turn and stretch the normals with the model.",
         "The normals are left in object space, so the shading turns with the model. Multiply them by the normal "
         "matrix."},
        {"normalsByModelMatrix", &Mistakes::normalsByModelMatrix, "Stretched normals",
         "Transforms the normals by the model matrix, not by its inverse transpose. It shows on a model that is scaled "
         "unevenly.",
         "The normals are transformed by the model matrix, so they lean the wrong way when the model is scaled "
         "unevenly. Use the inverse transpose of that matrix, which is the normal matrix."},
        {"normalsAsPoints", &Mistakes::normalsAsPoints, "Normals as points",
         "Transforms the normals with w = 1, so they move with the model. It shows on a model that is not at the "
         "origin.",
         "The normals are transformed as points, with w = 1, so moving the model bends them. A normal is a direction: "
         "multiply it by the 3×3 normal matrix."},
        {"untransformedPositions", &Mistakes::untransformedPositions, "Stuck positions",
         "Finds L and V from the position in object space. It shows on a model that is moved, turned or scaled.",
         "The lighting uses the position in object space, so L and V are those of a model that was never moved. "
         "Transform the position into the space of the light first."},
        {"mixedSpaces", &Mistakes::mixedSpaces, "Mixed spaces",
         "Lights the surface in view space with lights that were left in world space, so they follow the camera.",
         "View space and world space are mixed, so the lighting changes when only the camera moves. Bring the "
         "position, the normal and the light into one space."},
        {"eyeAtOrigin", &Mistakes::eyeAtOrigin, "Eye at the origin",
         "Takes V from the surface to the world's origin, not to the camera.",
         "V points to the origin of the world, so the highlight does not follow the camera. The camera is at the "
         "origin only in view space: in world space, subtract the position from the camera's."},
        {"noGamma", &Mistakes::noGamma, "No gamma", "Skips sRGB decoding and encoding.", nullptr}};
    return kinds;
}

const MistakeKind& kindOfMistake(bool Mistakes::*member) {
    return *std::ranges::find(mistakeKinds(), member, &MistakeKind::member);
}

} // namespace lb
