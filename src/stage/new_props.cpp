#include "stage/new_props.h"

#include "generators/prop_shapes.h"
#include "scene/props.h"
#include "stage/floor_finder.h"
#include "stage/sets.h"
#include "stage/standing.h"

#include <QFileInfo>
#include <glm/gtx/transform.hpp>

namespace lb {
namespace {

constexpr double leftSide = -1;
constexpr double rightSide = 1;

/// Finds places on the floor. Lengths are in radii of the model.
class StudioFloor {
public:
    StudioFloor(const Scene& scene, const Stage& stage) : frame(scene, stage.model()) {
        frame.foot.y = std::min(frame.foot.y, FloorFinder().floorOf(stage).value_or(frame.foot.y));

        for (size_t index = 0; index < stage.objects.size(); ++index) {
            if (index > 0 && (surroundsTheRest(scene.objects[index]) || !stage.objects[index].visible))
                continue;
            m_taken.push_back(boxOf(stage.objects[index]));
        }
    }

    const ObjectBox& model() const { return m_taken.front(); }

    /// The nearest free place beside the model, for something that reaches so far sideways and in depth.
    Vec3 beside(double side, Vec2 reach, double forward = 0) const {
        constexpr double gap = 0.06;
        const auto isFree = [&](Vec3 place) {
            return std::ranges::none_of(m_taken, [&](const ObjectBox& other) {
                const Vec3 apart = glm::abs(place - other.foot()) - other.size() / 2.0;
                return apart.x < reach.x + gap && apart.z < reach.y + gap;
            });
        };
        // The other side and a row farther back are tried later, but before a place that is far out of the picture.
        for (int step = 0; step < 200; ++step)
            for (const auto& [delay, each, back] :
                 {std::tuple(0, side, 0.0), {5, -side, 0.0}, {7, side, 0.9}, {10, -side, 0.9}})
                if (const Vec3 place(each * (0.6 + 0.1 * (step - delay)), 0, forward - back);
                    step >= delay && isFree(place))
                    return frame.at(place);
        return frame.at({side * 1.5, 0, forward});
    }

    /// How far to the right a prop beside the model must go to clear a circle around the model's foot.
    double stepOutOf(double circle, const StageObject& prop) const {
        const ObjectBox box = boxOf(prop);
        const Vec3 nearest = glm::clamp(Vec3(0), box.low, box.high);
        if (nearest.x == 0 || std::hypot(nearest.x, nearest.z) > circle)
            return 0;
        return std::copysign(std::sqrt(circle * circle - nearest.z * nearest.z) + 0.03, nearest.x) - nearest.x;
    }

    SetFrame frame;

private:
    ObjectBox boxOf(const StageObject& object) const {
        const Vec3 origin = frame.foot * frame.axes;
        const ObjectBox extent = extentOf(object, frame.axes);
        return {(extent.low - origin) / frame.radius, (extent.high - origin) / frame.radius};
    }
    std::vector<ObjectBox> m_taken;
};

bool standsOnAPedestal(const Scene& scene, const StageObject& model) {
    return std::ranges::any_of(scene.objects, [&](const SceneObject& prop) {
        const Vec3 apart = prop.position - model.bounds.center;
        return &prop != &scene.model() && prop.visible && prop.source.builtin == "pedestal" &&
               std::hypot(apart.x, apart.z) < std::abs(prop.scale.x);
    });
}

/// With few digits, so that the panel's fields can show it.
Vec3 scaleOf(Vec3 inRadii, double radius) {
    return glm::min(rounded(inRadii * radius, 10 * radius), 1e9);
}

/// Of a box along a frame's axes, moved by `offset`.
std::vector<Vec3> cornersOf(const ObjectBox& box, const SetFrame& frame, Vec3 offset) {
    std::vector<Vec3> corners(8);
    for (size_t corner = 0; corner < corners.size(); ++corner)
        corners[corner] =
            offset + frame.axes * glm::mix(box.low, box.high, Vec3(corner & 1, (corner >> 1) & 1, corner >> 2));
    return corners;
}

std::vector<Vec3> outlineOf(const SceneObject& builtin) {
    const auto shape = surroundsTheRest(builtin) ? std::nullopt : propShape(builtin.source.builtin, 8);
    if (!shape)
        return {};
    const glm::dmat4 worldFromMesh =
        glm::translate(builtin.position) * builtin.turn() * glm::scale(builtin.scale) * shape->mesh.fileFromMesh();
    std::vector<Vec3> points;
    points.reserve(shape->mesh.positions.size());
    for (const glm::vec3& position : shape->mesh.positions)
        points.emplace_back(worldFromMesh * glm::dvec4(position, 1));
    return points;
}

} // namespace

std::vector<StudioProp> studioProps() {
    return {
        {"backdrop", "Backdrop", "A seamless sweep: a floor that curves up into a wall."},
        {"pedestal", "Pedestal", "A round base under the model."},
        {"card", "Bounce card",
         "A white board beside the model. Put a weak light on it, or paint it black to block one."},
        {"room", "Room", "A floor and three walls. Its ceiling starts hidden: tick it under Parts."},
        {"balls", "Grey and chrome balls", "18% grey shows how much light arrives, and chrome where it comes from."},
        {"chart", "Colour chart", "The 24 patches by which colour and exposure are judged."}};
}

std::vector<Vec3> addStudioProp(Scene& scene, const Stage& stage, const StudioProp& kind) {
    const StudioFloor floor(scene, stage);
    const SetFrame& frame = floor.frame;
    SceneObject prop{.source = {.builtin = kind.shape},
                     .name = kind.name,
                     .fit = false,
                     .rotation = {0, frame.yaw, 0},
                     .position = frame.at({})};
    Vec3 scale(6);
    if (kind.shape == "room") {
        scale = {3.6, 1.6, 3.6};
        prop.detail = 8;
        prop.hidden = QStringList{"Ceiling"}; // It would shut out every light that is outside.
    } else if (kind.shape == "card") {
        scale = Vec3(0.75);
        prop.detail = 8;
        prop.position = floor.beside(rightSide, {0.45, 0.5});
        prop.rotation.y -= std::copysign(60.0, ((prop.position - frame.foot) * frame.axes).x);
    } else if (kind.shape == "balls") {
        scale = Vec3(0.18);
        prop.detail = 24;
        prop.position = floor.beside(rightSide, {0.38, 0.18}, 0.55); // In front of the model's shadow.
    } else if (kind.shape == "chart") {
        scale = Vec3(0.4);
        prop.detail = 4;
        prop.position = floor.beside(leftSide, {0.4, 0.12}, 0.3);
        prop.rotation.x = -15;
    } else if (kind.shape == "pedestal" && standsOnAPedestal(scene, stage.model())) {
        scale = {0.4, 1, 0.4};
        prop.position = floor.beside(rightSide, {0.4, 0.4});
    } else if (kind.shape == "pedestal") {
        constexpr double leastHeight = 0.25;
        const Vec3 reach = glm::max(-floor.model().low, floor.model().high);
        const double radius = std::clamp(std::hypot(reach.x, reach.z), 0.4, 1.05);
        // Under a model that floats high enough it just fills the gap.
        const double sinking = std::max(leastHeight - floor.model().low.y, 0.0);
        for (size_t place = 1; place < scene.objects.size(); ++place) {
            SceneObject& other = scene.objects[place];
            const double aside = surroundsTheRest(other) ? 0 : floor.stepOutOf(radius, stage.objects[place]);
            other.position =
                rounded(other.position + frame.axes * Vec3(aside, -sinking, 0) * frame.radius, frame.radius);
        }
        scale = {radius, (floor.model().low.y + sinking) / pedestalHeight, radius};
        prop.position = frame.at({0, -sinking, 0});
    }
    prop.scale = scaleOf(scale, frame.radius);
    addProp(scene, prop);
    return outlineOf(prop);
}

std::vector<Vec3> addMeshProp(Scene& scene, const Stage& stage, const Stage& alone) {
    const StudioFloor floor(scene, stage);
    const ObjectBox own = extentOf(alone.model(), floor.frame.axes);
    constexpr double size = 0.5;
    SceneObject prop = alone.scene.model();
    prop.name = QFileInfo(prop.source.file).completeBaseName();
    prop.scale = scaleOf(Vec3(size), floor.frame.radius);
    const Vec3 place = floor.beside(rightSide, Vec2(own.size().x, own.size().z) * (size / 2));
    prop.position = rounded(place - floor.frame.axes * own.foot() * prop.scale.x, floor.frame.radius);
    addProp(scene, prop);
    return cornersOf({own.low * prop.scale.x, own.high * prop.scale.x}, floor.frame, prop.position);
}

std::vector<Vec3> addCopyOf(Scene& scene, const Stage& stage, size_t object) {
    const SetFrame frame(scene, stage.model());
    SceneObject copy = scene.objects[object];
    copy.name = scene.objectName(object);
    copy.visible = true;
    const ObjectBox extent = extentOf(stage.objects[object], frame.axes);
    const Vec3 step = frame.axes[0] * std::min(extent.size().x + 0.1 * frame.radius, 2.2 * frame.radius);
    copy.position = rounded(copy.position + step, frame.radius);
    addProp(scene, copy);
    return surroundsTheRest(copy) ? std::vector<Vec3>() : cornersOf(extent, frame, step);
}

} // namespace lb
