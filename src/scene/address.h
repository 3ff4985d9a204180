#pragma once

#include "scene/id_list.h"

#include <QString>

namespace lb {

struct Light;
struct SceneObject;

using LightId = Id<Light>;
using ObjectId = Id<SceneObject>; ///< By default the model's.

/// The model's own keys are the scene's, as "model.detail". Those of a prop are an object's.
enum class Scope { Scene, Light, Material, Object };

/// One value of one scene. A material is known by its object and its name.
struct Address {
    Scope scope = Scope::Scene;
    QString key;
    LightId light;
    QString material; ///< Empty for all of the object's materials at once.
    ObjectId object;

    bool operator==(const Address&) const = default;
};

} // namespace lb
