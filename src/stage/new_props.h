#pragma once

#include "stage/stage.h"

namespace lb {

struct StudioProp {
    QString shape;
    QString name;
    QString help;
};

std::vector<StudioProp> studioProps();

// These put a prop on the floor of `stage`, which shows `scene`, at a size that suits its model.

/// A first pedestal goes under the model, and the floor and the other props sink by its height.
void addStudioProp(Scene& scene, const Stage& stage, const StudioProp& kind);
/// `alone` has the mesh as its model.
void addMeshProp(Scene& scene, const Stage& stage, const Stage& alone);
/// Of the model or a prop, next to it.
void addCopyOf(Scene& scene, const Stage& stage, size_t object);

} // namespace lb
