#include "stage/view.h"

#include "stage/sample_pattern.h"

#include <glm/gtc/constants.hpp>
#include <glm/gtx/transform.hpp>

namespace lb {
namespace {

Placement placementOf(const StageObject& object, const RenderSpace& space, const Mistakes& mistakes) {
    const glm::dmat4 worldFromMesh = space.fromScene() * object.worldFromMesh;
    if (mistakes.untransformedNormals)
        return {worldFromMesh, glm::dmat3(1), object.up};
    if (mistakes.normalsAsPoints || mistakes.normalsByModelMatrix)
        return {worldFromMesh, glm::dmat3(object.worldFromMesh), object.up,
                mistakes.normalsAsPoints ? Vec3(object.worldFromMesh[3]) : Vec3(0)};
    return {worldFromMesh, glm::transpose(glm::inverse(glm::dmat3(worldFromMesh))), object.up};
}

} // namespace

Vec2 samplePoint(int index) {
    // Roberts' R2 sequence: multiples of the inverse powers of the plastic number.
    return glm::fract(0.5 + Vec2(0.7548776662466927, 0.5698402909980532) * double(index));
}

Vec2 panelPoint(int index, int series) {
    const std::array<Vec2, 4> first{{{0, 0}, {-0.29, -0.24}, {0.35, -0.13}, {-0.06, 0.37}}};
    if (index < 4)
        return 0.5 + first[size_t(index)];
    const int block = index / 4;
    Vec2 point = 0.5 * (series == 0 ? samplePoint(block / 2)
                                    : glm::fract(0.5 + Vec2(0.6180339887498949, 0.4142135623730951) * double(block)));
    if (series == 0 && block > 1 && block % 2 == 1)
        point *= otherRingScale(index - 4);
    for (int turn = (index + series * block) % 4; turn > 0; --turn)
        point = {-point.y, point.x};
    return 0.5 + point;
}

double otherRingScale(int index) {
    const Vec2 point = glm::abs(2.0 * panelPoint(index, 0) - 1.0);
    const double ring = std::max(point.x, point.y);
    return index < 8 ? 1 : std::sqrt(1 - ring * ring) / ring;
}

// Shirley and Chiu (1997)
Vec2 onDisc(Vec2 point) {
    const Vec2 p = 2.0 * point - 1.0;
    if (p == Vec2(0))
        return p;
    const bool isWide = std::abs(p.x) > std::abs(p.y);
    const double angle = glm::quarter_pi<double>() * (isWide ? p.y / p.x : 2 - p.x / p.y);
    return (isWide ? p.x : p.y) * Vec2(std::cos(angle), std::sin(angle));
}

View View::ofCrop(const Stage& stage, const Crop& other, int maxViewport) const {
    View view(stage, other, sample, maxViewport, mirror);
    view.isDraft = isDraft;
    return view;
}

View::View(const Stage& stage, const Crop& drawnCrop, int sampleIndex, int maxViewport,
           const std::optional<glm::dmat4>& movedBy)
    : crop(drawnCrop), mirror(movedBy), space{stage.bounds}, eye(space.point(stage.scene.camera.eye())),
      sample(sampleIndex) {
    for (const StageObject& object : stage.objects)
        placements.push_back(placementOf(object, space, stage.scene.mistakes));
    // Every tile of a picture is drawn through the same viewport where OpenGL allows one so large.
    // Then they all clip and round alike, and leave no seams.
    const QRect frame({0, 0}, crop.frame);
    const QPoint half(maxViewport / 2, maxViewport / 2);
    const bool fits = std::max(frame.width(), frame.height()) <= maxViewport;
    const QRect area = fits ? frame : frame & QRect(crop.window.center() - half, QSize(maxViewport, maxViewport));
    viewport = area.translated(-crop.window.topLeft());

    const Camera& camera = stage.scene.camera;
    const Axes axes = camera.axes();
    const glm::dmat4 moved = mirror.value_or(glm::dmat4(1));
    const double room = stage.program ? 8 : 1.01; // A program may move its vertices.
    const double margin = room * (1 + std::hypot(moved[1].x, moved[1].z));
    constexpr double depthRatio = 5000; // Of far to near: what 24 bits of depth still resolve well.
    const double centerDepth = glm::dot(Vec3(moved[3]) - eye, axes.forward);
    farDepth = std::max(centerDepth + margin, margin);
    // A huge or distant object must not push the near plane past what is being looked at.
    const double targetDepth = camera.distance() / space.bounds.radius;
    nearDepth = std::max(centerDepth - margin, std::min(farDepth / depthRatio, std::max(0.05 * targetDepth, 1e-7)));

    // Each sample looks through another point of the lens at the same plane of focus.
    const SamplePattern pattern(sample);
    const Vec2 onLens = pattern.onLens * camera.lensRadius() / stage.metresPerUnit() / space.bounds.radius;
    const double focusDepth = camera.focus > 0 ? camera.focus / space.bounds.radius : std::max(targetDepth, 1e-9);
    eye += axes.right * onLens.x + axes.up * onLens.y;

    const Vec2 size(frame.width(), frame.height());
    const auto slopeAt = [&](Vec2 pixel) {
        return (2.0 * (pixel + pattern.inPixel) - size) / size.y * camera.tanHalfFov() - onLens / focusDepth;
    };
    const Vec2 low = slopeAt({area.x(), area.y()});
    const Vec2 high = slopeAt({area.x() + area.width(), area.y() + area.height()});
    const Vec2 middle = (low + high) / 2.0;
    const glm::dmat3 aside(axes.right * (high.x - middle.x), axes.up * (high.y - middle.y),
                           axes.right * middle.x + axes.up * middle.y);
    const auto constant = [](Vec3 vector) { return glm::dmat3(Vec3(0), Vec3(0), vector); };
    skyFromScreen = aside + constant(axes.forward);
    rayFromScreen = camera.orthographic ? constant(axes.forward) : skyFromScreen;
    originFromScreen = camera.orthographic
                           ? aside * targetDepth + constant(eye + axes.forward * std::max(centerDepth - 20, 0.0))
                           : constant(eye);
    const double targetFromEye = glm::distance(camera.eye(), camera.target);
    focalLength =
        camera.orthographic ? 0.5 * targetFromEye / camera.halfHeightAt(targetFromEye) : 0.5 / camera.tanHalfFov();

    const glm::dvec4 edges = glm::dvec4(low.x, high.x, low.y, high.y) * (camera.orthographic ? targetDepth : nearDepth);
    clipFromWorld = (camera.orthographic ? glm::ortho(edges[0], edges[1], edges[2], edges[3], nearDepth, farDepth)
                                         : glm::frustum(edges[0], edges[1], edges[2], edges[3], nearDepth, farDepth)) *
                    glm::lookAt(eye, eye + axes.forward, axes.up) * moved;
    eye = glm::inverse(moved) * glm::dvec4(eye, 1);
}

} // namespace lb
