#pragma once

#include "stage/stage.h"

namespace lb {

struct StudioProp {
    QString shape;
    QString name;
    QString help;
};

std::vector<StudioProp> studioProps();

// These put a prop on the floor of `stage`, which shows `scene`, at a size that suits its model. They return the points
// that a view must hold to show the prop: none for one that surrounds the rest.

/// A first pedestal goes under the model, and the floor and the other props sink by its height.
std::vector<Vec3> addStudioProp(Scene& scene, const Stage& stage, const StudioProp& kind);
/// `alone` has the mesh as its model.
std::vector<Vec3> addMeshProp(Scene& scene, const Stage& stage, const Stage& alone);
/// Of the model or a prop, next to it.
std::vector<Vec3> addCopyOf(Scene& scene, const Stage& stage, size_t object);

} // namespace lb
