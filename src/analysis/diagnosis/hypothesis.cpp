#include "analysis/diagnosis/hypothesis.h"

#include "scene/color.h"

namespace lb {
namespace {

Vec3 normalized(Vec3 vector) {
    return vector / std::max(glm::length(vector), 1e-30);
}

Vec3 normalUnder(const Hypothesis& hypothesis, const TrialShot& shot, Vec3 normal) {
    const Mistakes& mistakes = hypothesis.mistakes;
    const Style& style = hypothesis.style;
    const glm::dmat3 worldFromView(shot.worldFromView);
    if (style.lightsInObjectSpace)
        return normal;
    if (mistakes.untransformedNormals)
        normal = style.lightsInView ? worldFromView * normal : normal;
    else if (mistakes.normalsAsPoints)
        normal =
            Vec3(shot.model * glm::dvec4(normal, 1)) - (style.lightsInView ? Vec3(shot.worldFromView[3]) : Vec3(0));
    else
        normal = (mistakes.normalsByModelMatrix ? glm::dmat3(shot.model) : shot.normalMatrix) * normal;
    if (mistakes.mixedSpaces && style.mixing >= Mixing::NormalInView)
        return style.mixing == Mixing::NormalInView ? normal * worldFromView : worldFromView * normal;
    return normal;
}

struct Places {
    glm::dvec4 surface, light, eye;
};

Places placesUnder(const Hypothesis& hypothesis, const TrialShot& shot, Vec3 position) {
    const Mistakes& mistakes = hypothesis.mistakes;
    const Style& style = hypothesis.style;
    Places places{glm::dvec4(position, 1), style.ownLight.value_or(shot.light), shot.worldFromView[3]};
    if (style.ownLightIsInView || (mistakes.mixedSpaces && style.mixing <= Mixing::LightAndEyeInWorld))
        places.light = shot.worldFromView * places.light;
    if (mistakes.mixedSpaces && style.mixing == Mixing::LightAndEyeInWorld)
        places.eye = shot.worldFromView * places.eye;
    if (mistakes.eyeAtOrigin)
        places.eye = {0, 0, 0, 1};
    if (style.distantViewer)
        places.eye = shot.worldFromView[2];
    if (style.lightsInObjectSpace) {
        const glm::dmat4 objectFromWorld = glm::inverse(shot.model);
        return {places.surface, objectFromWorld * places.light, objectFromWorld * places.eye};
    }
    if (!mistakes.untransformedPositions)
        places.surface = shot.model * places.surface;
    else if (style.lightsInView)
        places.surface = shot.worldFromView * places.surface;
    return places;
}

template <class Value>
void varyEach(std::vector<Hypothesis>& ways, Value Style::*member, std::initializer_list<Value> values) {
    for (const Hypothesis& way : std::exchange(ways, {}))
        for (const Value value : values)
            ways.emplace_back(way).style.*member = value;
}

} // namespace

LitVectors vectorsUnder(const Hypothesis& hypothesis, const TrialShot& shot, Vec3 position, Vec3 normal) {
    normal = normalUnder(hypothesis, shot, normal);
    return vectorsWithNormal(hypothesis, shot, position,
                             hypothesis.mistakes.noRenormalize ? normal : normalized(normal));
}

LitVectors vectorsWithNormal(const Hypothesis& hypothesis, const TrialShot& shot, Vec3 position, Vec3 normal) {
    const Mistakes& mistakes = hypothesis.mistakes;
    const Style& style = hypothesis.style;
    const Places places = placesUnder(hypothesis, shot, position);
    LitVectors at{places.surface, normal};
    at.toLight = Vec3(places.light) - at.position * places.light.w;
    if (places.light.w > 0)
        at.lightDistance = glm::length(at.toLight) / places.light.w;
    if (style.falloff > 0 && places.light.w > 0)
        at.reach = std::pow(usualLightDistance / at.lightDistance, style.falloff);
    at.toLight =
        mistakes.lightNotNormalized && places.light.w > 0 ? at.toLight / places.light.w : normalized(at.toLight);
    at.toLight *= mistakes.lightReversed ? -1 : 1;
    at.toCamera = Vec3(places.eye) - at.position * places.eye.w;
    at.toCamera = mistakes.viewNotNormalized ? at.toCamera : normalized(at.toCamera);
    at.toCamera *= mistakes.highlightReversed ? -1 : 1;

    at.cosine = glm::dot(at.normal, at.toLight);
    if (hypothesis.model == QLatin1String("phong")) {
        at.lobe = 2 * at.cosine * at.normal - at.toLight;
        at.lobe = style.shortensLobe ? normalized(at.lobe) : at.lobe;
        at.lobeCosine = glm::dot(at.lobe, at.toCamera);
    } else {
        at.lobe = at.toLight + at.toCamera;
        at.lobe = !mistakes.halfNotNormalized ? normalized(at.lobe) : style.shortensLobe ? at.lobe / 2.0 : at.lobe;
        at.lobeCosine = glm::dot(at.normal, at.lobe);
    }
    return at;
}

std::vector<Hypothesis> waysToMake(const Hypothesis& hypothesis) {
    const Mistakes& mistakes = hypothesis.mistakes;
    const bool isPhong = hypothesis.model == "phong";
    const bool hasLongCosine = mistakes.noRenormalize || mistakes.lightNotNormalized;
    std::vector<Hypothesis> ways{hypothesis};
    if (mistakes.untransformedNormals || mistakes.untransformedPositions || mistakes.normalsAsPoints)
        varyEach(ways, &Style::lightsInView, {false, true});
    if (mistakes.mixedSpaces)
        varyEach(ways, &Style::mixing,
                 {Mixing::LightInWorld, Mixing::LightAndEyeInWorld, Mixing::NormalInView, Mixing::NormalInWorld});
    if (isPhong ? hasLongCosine : mistakes.halfNotNormalized)
        varyEach(ways, &Style::shortensLobe, {false, true});
    if (hasLongCosine || (isPhong ? mistakes.viewNotNormalized : mistakes.halfNotNormalized)) {
        varyEach(ways, &Style::capsHighlight, {false, true});
        for (Hypothesis& way : ways)
            way.style.capsDiffuse = way.style.capsHighlight;
    }
    return ways;
}

double decoded(double drawn, Transfer transfer) {
    if (transfer == Transfer::Linear || drawn <= 0)
        return drawn;
    const double linear = transfer == Transfer::Srgb ? linearFromSrgb(drawn) : std::pow(drawn, 2.2);
    return transfer == Transfer::ReinhardAndGamma ? linear / std::max(1 - linear, 1e-3) : linear;
}

} // namespace lb
