#pragma once

#include "stage/render_space.h"
#include "stage/stage.h"

#include <QRect>

namespace lb {

/// A part of a picture. As in OpenGL, rows count from the bottom.
struct Crop {
    QSize frame;
    QRect window;

    static Crop whole(QSize size) { return {size, {{0, 0}, size}}; }
    bool operator==(const Crop&) const = default;
};

/// Where an object is in that world.
struct Placement {
    glm::dmat4 worldFromMesh;
    glm::dmat3 worldFromNormal;
    Vec3 up;
    Vec3 normalShift{0}; ///< Only the mistake of taking normals for points adds anything to them.

    Vec3 normalInWorld(Vec3 normal) const { return worldFromNormal * normal + normalShift; }
};

/// How one sample of a crop is projected.
struct View {
    /// With `movedBy`, a mirror, it shows the world as that moves it.
    View(const Stage& stage, const Crop& drawnCrop, int sampleIndex, int maxViewport,
         const std::optional<glm::dmat4>& movedBy = {});

    /// The same sample, in the same mirror, of another crop.
    View ofCrop(const Stage& stage, const Crop& other, int maxViewport) const;

    Crop crop;
    std::optional<glm::dmat4> mirror;
    RenderSpace space;
    std::vector<Placement> placements; ///< Of each of the stage's objects.
    glm::dmat4 clipFromWorld{1};
    // From (x, y, 1), with x and y from -1 to 1 across the viewport.
    glm::dmat3 originFromScreen{1};
    glm::dmat3 rayFromScreen{1};
    glm::dmat3 skyFromScreen{1}; ///< It fans out for an orthographic camera too.
    double focalLength = 1;      ///< In heights of the frame.
    double nearDepth = 0, farDepth = 0;
    Vec3 eye;
    QRect viewport; ///< Relative to the crop's window, and usually larger.
    int sample;
    bool isDraft = false; ///< Shadows may then be coarse, and cast by the draft mesh.
};

/// Points of the unit square that stay evenly spread however many are taken. The first is its centre.
Vec2 samplePoint(int index);
/// The same in fours, each a quarter turn about the centre from the last, so that a slope across the square cancels.
/// Two `series` are unrelated.
Vec2 panelPoint(int index, int series);
/// From the eighth of series 0 on, two fours lie on rings of the square that are each other's opposite. This is the
/// other's size over its own.
double otherRingScale(int index);
/// From the unit square to the disc of radius 1, keeping areas and quarter turns.
Vec2 onDisc(Vec2 point);

} // namespace lb
