#include "import/fbx_pose.h"

#include <glm/gtc/matrix_transform.hpp>

#include <array>
#include <numeric>
#include <unordered_set>

namespace lb {
namespace {

std::optional<Vec3> fbxVectorAt(const FbxMoment& now, const FbxObject& object, const char* property) {
    const auto animated = now.find({&object, property});
    return animated == now.end() ? object.vector(property) : animated->second;
}

glm::dmat4 fbxTurn(const FbxObject& model, const char* property, const FbxMoment& now = {}, double order = 0) {
    constexpr std::array<std::string_view, 6> orders{"xyz", "xzy", "yzx", "yxz", "zxy", "zyx"};
    const Vec3 angles = glm::radians(fbxVectorAt(now, model, property).value_or(Vec3(0)));
    glm::dmat4 turn(1);
    for (const char axis : orders[order >= 0 && order < orders.size() ? size_t(order) : 0])
        turn = glm::rotate(glm::dmat4(1), angles[axis - 'x'], glm::dmat3(1)[axis - 'x']) * turn;
    return turn;
}

/// A model's place, in the pieces that the three ways of inheriting a scale need.
struct FbxFrame {
    const FbxObject* model = nullptr;
    glm::dmat4 unscaled{1};
    Vec3 scale{1};
    Vec3 inheritedScale{1}; ///< The share of `scale` that is not its own.
    bool hidesChildren = false;
};

FbxFrame fbxFrameOf(const FbxObject& model, const FbxFrame& parent, const FbxMoment& now) {
    const auto vector = [&](const char* property) { return fbxVectorAt(now, model, property).value_or(Vec3(0)); };
    const glm::dmat4 turn = model.number("RotationActive") == 0.0
                                ? fbxTurn(model, "Lcl Rotation", now)
                                : fbxTurn(model, "PreRotation") *
                                      fbxTurn(model, "Lcl Rotation", now, model.number("RotationOrder").value_or(0)) *
                                      glm::transpose(fbxTurn(model, "PostRotation"));
    const Vec3 scale = fbxVectorAt(now, model, "Lcl Scaling").value_or(Vec3(1));
    const Vec3 shift =
        vector("Lcl Translation") + vector("RotationOffset") + vector("RotationPivot") +
        glm::dmat3(turn) * (vector("ScalingOffset") + vector("ScalingPivot") * (1.0 - scale) - vector("RotationPivot"));

    // 0 scales along the child's own axes, and 2 is Maya's "segment scale compensate".
    const double inheritType = model.number("InheritType").value_or(1);
    if (inheritType != 0 && inheritType != 2)
        return {&model, glm::translate(glm::scale(parent.unscaled, parent.scale), shift) * turn, scale};
    const Vec3 inherited = inheritType == 0 ? parent.scale : parent.inheritedScale;
    return {&model, glm::translate(parent.unscaled, shift * parent.scale) * turn, scale * inherited, inherited};
}

std::unordered_set<const FbxObject*> onHiddenFbxLayers(const FbxDocument& document) {
    std::unordered_set<const FbxObject*> models;
    for (const auto& [id, object] : document.objects())
        if (object.subkind() == "DisplayLayer" && object.number("Show") == 0.0)
            for (const FbxObject* model : object.attached("Model"))
                models.insert(model);
    return models;
}

/// A channel passes through its shapes, each of which is fully there at one percentage.
std::vector<double> fbxChannelWeights(const FbxObject& channel, const FbxMoment& now) {
    const size_t shapes = channel.attached("Geometry").size();
    if (shapes == 0)
        return {};
    const auto animated = now.find({&channel, "DeformPercent"});
    const double percent = animated != now.end()           ? animated->second.x
                           : channel.sets("DeformPercent") ? *channel.number("DeformPercent")
                                                           : (*channel.record)["DeformPercent"].value().number();
    std::vector<double> stops = (*channel.record)["FullWeights"].value().numbers();
    if (stops.size() != shapes || shapes == 1) // Blender stores a weight for each vertex here.
        stops.assign(shapes, 100);
    stops.push_back(0); // The base shape.
    std::vector<size_t> order(stops.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::sort(order, {}, [&](size_t stop) { return std::isnan(stops[stop]) ? 0 : stops[stop]; });
    size_t upper = 1;
    while (upper < shapes && stops[order[upper]] < percent)
        ++upper;
    const double low = stops[order[upper - 1]];
    const double high = stops[order[upper]];
    std::vector<double> weights(stops.size());
    weights[order[upper]] = high > low ? (percent - low) / (high - low) : 0;
    weights[order[upper - 1]] = 1 - weights[order[upper]];
    weights.pop_back();
    return weights;
}

} // namespace

FbxPlaces placeFbxModels(const FbxDocument& document, const FbxMoment& now) {
    const auto onHiddenLayers = now.empty() ? onHiddenFbxLayers(document) : std::unordered_set<const FbxObject*>();
    const bool inheritsVisibility =
        now.empty() && document.blenderVersion() == 0; // There a hidden armature leaves its mesh in view.
    FbxPlaces places;
    for (std::vector<FbxFrame> open{{&document.root()}}; !open.empty();) {
        const FbxFrame parent = open.back();
        open.pop_back();
        const std::vector<const FbxObject*> children = parent.model->attached("Model");
        for (const FbxObject* model : children) {
            FbxFrame frame = fbxFrameOf(*model, parent, now);
            const bool isLowerLevel = parent.model->subkind() == "LodGroup" && model != children.front();
            const bool isInvisible = model->number("Visibility") == 0.0 || onHiddenLayers.contains(model);
            // Maya switches the levels of a group by their visibility, so the first may have been saved hidden.
            const bool isOff = parent.model->subkind() == "LodGroup" ? isLowerLevel : isInvisible;
            frame.hidesChildren = parent.hidesChildren || isLowerLevel || (isOff && inheritsVisibility);
            const FbxPlace place{glm::scale(frame.unscaled, frame.scale),
                                 parent.hidesChildren || isOff || model->number("Show") == 0.0, parent.model,
                                 uint32_t(places.size())};
            if (places.try_emplace(model, place).second)
                open.push_back(frame);
        }
    }
    return places;
}

glm::dmat4 fbxModelFromGeometry(const FbxObject& model) {
    return glm::translate(glm::dmat4(1), model.vector("GeometricTranslation").value_or(Vec3(0))) *
           glm::scale(fbxTurn(model, "GeometricRotation"), model.vector("GeometricScaling").value_or(Vec3(1)));
}

std::vector<double> fbxMorphWeights(const FbxObject& geometry, const FbxMoment& now) {
    std::vector<double> weights;
    for (const FbxObject* deformer : geometry.attached("Deformer"))
        if (deformer->subkind() == "BlendShape")
            for (const FbxObject* channel : deformer->attached("Deformer"))
                std::ranges::copy(fbxChannelWeights(*channel, now), std::back_inserter(weights));
    return weights;
}

glm::dmat3 fbxUpright(const FbxDocument& document) {
    const FbxObject settings = document.settings();
    const auto axis = [&](const std::string& property, Vec3 usual) {
        const double index = settings.number(property).value_or(-1);
        const double sign = settings.number(property + "Sign").value_or(1) < 0 ? -1 : 1;
        return index >= 0 && index <= 2 ? glm::dmat3(sign)[int(index)] : usual;
    };
    const Vec3 up = axis("UpAxis", {0, 1, 0});
    if (up == Vec3(0, 1, 0))
        return glm::dmat3(1);
    const Vec3 usualFront = up.z == 0 ? Vec3(0, 0, 1) : Vec3(0, -up.z, 0);
    const Vec3 declaredFront = axis("FrontAxis", usualFront);
    const Vec3 front = glm::dot(declaredFront, up) == 0 ? declaredFront : usualFront;
    return glm::transpose(glm::dmat3(glm::cross(up, front), up, front));
}

} // namespace lb
