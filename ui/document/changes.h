#pragma once

#include "scene/scene.h"

#include <QFlags>

namespace lb {

/// What has changed in a document, so that a drag refreshes only what it concerns.
enum class Change {
    Camera = 1,
    Lights = 2,     ///< Their values. Adding or removing one also counts as Settings.
    Objects = 4,    ///< The model and the props, with their materials.
    Time = 8,       ///< That of the timeline.
    Settings = 16,  ///< All else in the scene.
    Assets = 32,    ///< Files were loaded or a light map was baked.
    Selection = 64, ///< Or the workspace.
    File = 128,     ///< Its path, or whether it is saved.
    All = 255
};
Q_DECLARE_FLAGS(Changes, Change)

Changes changesBetween(const Scene& before, Scene after);

} // namespace lb

// Within the namespace, these would hide those of all other flags.
Q_DECLARE_OPERATORS_FOR_FLAGS(lb::Changes)
