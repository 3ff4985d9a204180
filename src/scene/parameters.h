#pragma once

#include "scene/parameter_table.h"
#include "scene/scene.h"

namespace lb {

const ParameterTable<Scene>& sceneParameters();
/// The key of an object's source is empty.
const ParameterTable<SceneObject>& objectParameters();
const ParameterTable<Light>& lightParameters();
const ParameterTable<Camera>& cameraParameters();
const ParameterTable<NamedCamera>& namedCameraParameters();
const ParameterTable<Material>& materialParameters();
/// The same without its list of overlays, whose own table is made from this one.
const ParameterTable<Material>& plainMaterialParameters();
const ParameterTable<Overlay>& overlayParameters();
const ParameterTable<Decal>& decalParameters();
/// The group of an overlay's and a decal's keys under "material".
constexpr const char* partialMaterialGroup = "Own material";

struct MapSlot;
/// The key of the picture itself is empty.
ParameterTable<TextureMap> mapParameters(const MapSlot& slot);
/// The part of the scene's table that is for comparing, inspecting and custom models.
void addTransportParameters(ParameterTable<Scene>& table);
void addInspectionParameters(ParameterTable<Scene>& table);
void addProgramParameters(ParameterTable<Scene>& table);

/// Why a key of the scene does nothing while a program draws it. Empty if it works as ever.
QString whyNotWithProgram(const QString& key);

template <class Action>
auto withTable(Scope scope, Action action) {
    if (scope == Scope::Scene)
        return action(sceneParameters());
    if (scope == Scope::Object)
        return action(objectParameters());
    return scope == Scope::Light ? action(lightParameters()) : action(materialParameters());
}

std::vector<const Parameter*> parametersOf(Scope scope);
/// The key may lead into a list, as "cameras.2.fov" does.
const Parameter* findParameter(Scope scope, const QString& key);
/// A material's parameter as an artist knows it, where that is not by its letter in the classic equation.
std::optional<Parameter> inArtistsWords(Parameter parameter);

/// Splits a key as `--set` writes it: "camera.fov", "lights.0.color", "materials.Red.diffuse", "props.0.scale".
/// What is left in `key` need not be a parameter: it may be a whole section, or a mistake.
Address addressOf(const Scene& scene, const QString& path);
/// The reverse, with the places that its light or prop has now.
QString pathOf(const Scene& scene, const Address& address);
/// Null if such a key names no parameter.
const Parameter* parameterAt(const QString& path);

/// Sets a value; std::monostate resets it. Setting it on all materials drops the single materials' own edits of it.
void setValue(Scene& scene, const Address& address, const Value& value);

/// What setValue() would have to be given to restore it: not set for a material's value that the scene leaves alone.
Value ownValue(const Scene& scene, const Address& address);

/// Calls `change` on every path that the scene holds.
void forEachPath(Scene& scene, const std::function<void(QString&)>& change);
/// Those paths, each once.
QStringList pathsIn(Scene scene);

} // namespace lb
