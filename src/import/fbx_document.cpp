#include "import/fbx_document.h"

#include "base/text.h"

#include <QRegularExpression>

namespace lb {
namespace {

constexpr size_t firstFbxPropertyValue = 4; // After its name, two types and flags.

const FbxRecord* fbxPropertyIn(const FbxRecord* record, std::string_view name) {
    if (record)
        for (const FbxRecord& property : (*record)["Properties70"].children)
            if (property.values.size() > firstFbxPropertyValue && property.values[0].bytes == name)
                return &property;
    return nullptr;
}

const FbxRecord* fbxPropertyOf(const FbxObject& object, std::string_view name) {
    const FbxRecord* own = fbxPropertyIn(object.record, name);
    return own ? own : fbxPropertyIn(object.defaults, name);
}

} // namespace

std::string_view FbxObject::name() const {
    const std::string_view full = record->value(1).bytes;
    if (const size_t end = full.find('\0'); end != std::string_view::npos) // Binary files put the kind last.
        return full.substr(0, end);
    const size_t colons = full.find("::");
    return colons == std::string_view::npos ? full : full.substr(colons + 2);
}

std::vector<const FbxObject*> FbxObject::attached(std::string_view wantedKind) const {
    std::vector<const FbxObject*> found;
    for (const Input& input : inputs)
        if (input.property.empty() && input.object->kind() == wantedKind)
            found.push_back(input.object);
    return found;
}

bool FbxObject::sets(std::string_view property) const {
    return fbxPropertyIn(record, property) != nullptr;
}

std::optional<double> FbxObject::number(std::string_view property) const {
    const FbxRecord* found = fbxPropertyOf(*this, property);
    return found ? std::optional(found->value(firstFbxPropertyValue).number()) : std::nullopt;
}

std::optional<Vec3> FbxObject::vector(std::string_view property) const {
    const FbxRecord* found = fbxPropertyOf(*this, property);
    if (!found)
        return std::nullopt;
    const auto at = [&](size_t index) { return found->value(firstFbxPropertyValue + index).number(); };
    return found->values.size() == firstFbxPropertyValue + 1 ? Vec3(at(0)) : Vec3(at(0), at(1), at(2));
}

std::string_view FbxObject::text(std::string_view property) const {
    const FbxRecord* found = fbxPropertyOf(*this, property);
    return found ? found->value(firstFbxPropertyValue).bytes : std::string_view();
}

FbxDocument::FbxDocument(QByteArray bytes)
    : m_bytes(std::move(bytes)), m_records(readFbxRecords({m_bytes.constData(), size_t(m_bytes.size())})) {
    std::unordered_map<std::string_view, const FbxRecord*> templates;
    for (const FbxRecord& type : m_records["Definitions"].children)
        templates[type.value().bytes] = &type["PropertyTemplate"];
    for (const FbxRecord& record : m_records["Objects"].children)
        m_objects[record.value().integer()] = {&record, templates[record.name]};
    m_objects[0] = {&m_records};
    for (const FbxRecord& connection : m_records["Connections"].children) {
        const auto from = m_objects.find(connection.value(1).integer());
        const auto to = m_objects.find(connection.value(2).integer());
        if (from != m_objects.end() && to != m_objects.end() && connection.value().bytes.starts_with('O'))
            to->second.inputs.push_back({&from->second, connection.value(3).bytes});
    }
}

double FbxDocument::blenderVersion() const {
    static const QRegularExpression blender(R"(^Blender\D*(\d+\.\d+))");
    const QString creator = decodedText(m_records["FBXHeaderExtension"]["Creator"].value().bytes);
    return blender.match(creator).captured(1).toDouble();
}

} // namespace lb
