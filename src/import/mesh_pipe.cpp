#include "import/mesh_pipe.h"

#include "scene/parameters.h"

namespace lb {
namespace {

template <size_t... Index>
Value valueOfAlternative(size_t index, std::index_sequence<Index...>) {
    Value value;
    ((index == Index ? void(value.emplace<Index>()) : void()), ...);
    return value;
}

} // namespace

template <class... Values>
void MeshPipe::each(Values&... values) {
    ((*this)(values), ...);
}

template <class List>
void MeshPipe::list(List& items) {
    auto count = items.size();
    (*this)(count);
    m_ok = m_ok && size_t(count) <= 50 * maxTriangles;
    if (!m_ok)
        return;
    items.resize(count);
    if constexpr (std::is_trivially_copyable_v<typename List::value_type>)
        bytes(items.data(), size_t(count) * sizeof(typename List::value_type));
    else
        for (auto& item : items)
            (*this)(item);
}

void MeshPipe::operator()(QString& text) {
    list(text);
}

void MeshPipe::operator()(QByteArray& data) {
    list(data);
}

void MeshPipe::operator()(QStringList& texts) {
    list(texts);
}

void MeshPipe::operator()(Source& source) {
    each(source.file, source.builtin);
}

void MeshPipe::operator()(Value& value) {
    size_t index = value.index();
    (*this)(index);
    if (index != value.index())
        value = valueOfAlternative(index, std::make_index_sequence<std::variant_size_v<Value>>());
    std::visit([this](auto& held) { (*this)(held); }, value);
}

void MeshPipe::operator()(Part& part) {
    each(part.name, part.material, part.primitive, part.first, part.count, part.hasUvs, part.low, part.high, part.aside,
         part.oneSided, part.scale, part.shell);
    list(part.variants);
}

void MeshPipe::operator()(MeshMaterial& material) {
    QStringList keys;
    for (const auto& [key, value] : material.values)
        keys << key;
    each(material.name, keys);
    for (const QString& key : keys)
        (*this)(material.values[key]);
}

void MeshPipe::operator()(Light& light) {
    for (const auto& field : lightParameters()) {
        Value value = field.get(light);
        (*this)(value);
        if (m_ok)
            field.set(light, value);
    }
}

void MeshPipe::operator()(NamedCamera& camera) {
    each(camera.name, camera.camera);
}

void MeshPipe::operator()(Assumption& assumption) {
    each(assumption.key, assumption.text);
}

void MeshPipe::operator()(std::pair<QString, QString>& texts) {
    each(texts.first, texts.second);
}

void MeshPipe::operator()(Problem& problem) {
    each(problem.message, problem.missingFile);
}

void MeshPipe::operator()(ClipChannel& channel) {
    each(channel.path, channel.target, channel.curve);
    list(channel.times);
    list(channel.values);
}

void MeshPipe::operator()(Clip& clip) {
    each(clip.name, clip.seconds);
    list(clip.channels);
}

void MeshPipe::operator()(Rig& rig) {
    list(rig.nodes);
    list(rig.joints);
    list(rig.influences);
    list(rig.influenceEnds);
    list(rig.restWeights);
    list(rig.shifts);
    list(rig.clips);
}

void MeshPipe::operator()(MeshAsset& model) {
    Mesh& mesh = model.mesh;
    mesh.forEachAttribute([this](auto& attribute) { list(attribute); });
    list(mesh.indices);
    list(mesh.parts);
    each(mesh.origin, mesh.unit, mesh.reach, mesh.colorsAreSrgb, mesh.faceted, model.files, model.namedFiles,
         model.notImported);
    list(model.materials);
    list(model.pictures);
    list(model.lights);
    list(model.cameras);
    list(model.warnings);
    list(model.assumptions);
    list(model.formerPartNames);
    each(model.upright, model.metresPerUnit, model.variants, model.entries, model.pictureNames, model.rig);
}

} // namespace lb
