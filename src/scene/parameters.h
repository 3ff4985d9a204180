#pragma once

#include "scene/parameter_table.h"
#include "scene/scene.h"

namespace lb {

const ParameterTable<Scene>& sceneParameters();
const ParameterTable<Light>& lightParameters();
const ParameterTable<Material>& materialParameters();
/// The part of the scene's table that is for comparing, inspecting and custom models.
void addInspectionParameters(ParameterTable<Scene>& table);

enum class Scope { Scene, Light, Material };

/// One value of one scene.
struct Address {
    Scope scope = Scope::Scene;
    QString key;
    int light = 0;
    QString material; ///< Empty for all materials at once.

    bool operator==(const Address&) const = default;
};

std::vector<const Parameter*> parametersOf(Scope scope);
const Parameter* findParameter(Scope scope, const QString& key);

/// Splits a key as `--set` writes it: "camera.fov", "lights.0.color", "materials.Red.diffuse".
/// What is left in `key` need not be a parameter: it may be a whole section, or a mistake.
Address addressOf(const QString& path);

/// Sets a value; std::monostate resets it. Setting it on all materials drops the single materials' own edits of it.
void setValue(Scene& scene, const Address& address, const Value& value);

/// Calls `change` on every path that the scene holds.
void forEachPath(Scene& scene, const std::function<void(QString&)>& change);

} // namespace lb
