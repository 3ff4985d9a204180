#pragma once

#include "base/text.h"
#include "import/fbx_materials.h"

namespace lb {

using FbxNames = std::initializer_list<std::string_view>;

/// Reads the map of the input `key` from the first of `properties` that has one, and tells whether it replaces the
/// value.
inline bool isMapped(const FbxMaterial& material, MaterialEdits& values, const QString& key, FbxNames properties) {
    const MapEdits map{values, key + "Map"};
    for (const std::string_view property : properties)
        if (const bool found = readFbxMap(material, property, map); found || values.contains(map.key))
            return found;
    return false;
}

inline bool mapsReplaceValues(ImportJob& job) {
    return job.assumes("maps-replace", "A map replaces the colour or number under it, and does not multiply it.");
}

/// Sets an input to `value` times `weight`. A map takes the place of the value.
template <class Type>
void setFbxInput(const FbxMaterial& material, MaterialEdits& values, const QString& key, FbxNames maps,
                 std::optional<Type> value, double weight = 1) {
    if (isMapped(material, values, key, maps) && (!value || *value == Type(1) || mapsReplaceValues(material.job)))
        value = Type(1);
    if (value)
        values[key] = *value * weight;
}

/// The properties that Maya and 3ds Max add for their own shaders, by their last word in lower case.
class VendorProperties {
public:
    explicit VendorProperties(const FbxObject& object) : m_object(object) {
        const auto add = [&](std::string_view path) {
            if (path.starts_with("Maya|") || path.starts_with("3dsMax|"))
                m_paths.try_emplace(decodedText(path.substr(path.rfind('|') + 1)).toLower(), path);
        };
        for (const FbxRecord& property : (*object.record)["Properties70"].children)
            add(property.value().bytes);
        for (const FbxObject::Input& input : object.inputs)
            add(input.property);
    }

    /// The full name of the first of these that the material has.
    std::string_view path(const QStringList& names) const {
        for (const QString& name : names)
            if (const auto found = m_paths.find(name); found != m_paths.end())
                return found->second;
        return {};
    }

    std::optional<double> number(const QStringList& names) const { return m_object.number(path(names)); }
    std::optional<Color> color(const QStringList& names) const { return m_object.vector(path(names)); }

    /// The same for those that have a texture, and are not switched off.
    std::string_view map(const QStringList& names) const {
        for (const QString& name : names) {
            const std::string_view full = path({name});
            const QString toggle = name.startsWith("tex_") ? "use_" + name.mid(4) : name + "_on";
            if (!full.empty() && number({toggle}) != 0.0 &&
                std::ranges::count(m_object.inputs, full, &FbxObject::Input::property) > 0)
                return full;
        }
        return {};
    }

private:
    const FbxObject& m_object;
    std::map<QString, std::string_view> m_paths;
};

/// Adds the coat, sheen, glass and other layers to `values`, which hold the rest of the material.
void readFbxLayers(const FbxMaterial& material, const VendorProperties& vendor, MaterialEdits& values);

} // namespace lb
