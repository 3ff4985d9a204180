#pragma once

#include "import/fbx_records.h"
#include "scene/value.h"

#include <optional>
#include <unordered_map>

namespace lb {

/// A model, geometry, material, texture or deformer, with what is connected to it.
struct FbxObject {
    struct Input {
        const FbxObject* object;
        std::string_view property; ///< The one that it drives, if any.
    };

    const FbxRecord* record = nullptr;
    const FbxRecord* defaults = nullptr; ///< The file's template for its kind.
    std::vector<Input> inputs;           ///< In the file's order.

    std::string_view kind() const { return record->name; }
    std::string_view subkind() const { return record->value(2).bytes; }
    std::string_view name() const;
    /// The inputs of one kind that drive no property.
    std::vector<const FbxObject*> attached(std::string_view wantedKind) const;

    /// Whether it has the property itself, rather than from the template.
    bool sets(std::string_view property) const;
    std::optional<double> number(std::string_view property) const;
    std::optional<Vec3> vector(std::string_view property) const;
    std::string_view text(std::string_view property) const;
};

/// The objects of an FBX 7 file. assimp reads the geometry, but loses or misreads much of what is around it.
class FbxDocument {
public:
    explicit FbxDocument(QByteArray bytes);
    Q_DISABLE_COPY_MOVE(FbxDocument)

    /// What the top models are attached to.
    const FbxObject& root() const { return m_objects.at(0); }
    const std::unordered_map<qint64, FbxObject>& objects() const { return m_objects; }
    FbxObject settings() const { return {&m_records["GlobalSettings"]}; }
    /// The version of Blender that wrote it, or 0.
    double blenderVersion() const;

private:
    QByteArray m_bytes;
    FbxRecord m_records;
    std::unordered_map<qint64, FbxObject> m_objects;
};

} // namespace lb
