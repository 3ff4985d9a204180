#include "import/gltf_document.h"

#include "base/text.h"

#include <QtEndian>

namespace lb {
namespace {

QByteArray glbWord(qsizetype value) {
    QByteArray word(4, 0);
    qToLittleEndian(quint32(value), word.data());
    return word;
}

QByteArray glbChunk(const QByteArray& type, QByteArray content, char padding) {
    content.append((4 - content.size() % 4) % 4, padding);
    return glbWord(content.size()) + type + content;
}

} // namespace

Result<GltfDocument> GltfDocument::parse(const QByteArray& bytes) {
    GltfDocument document;
    QByteArray text = bytes;
    if (bytes.startsWith("glTF")) {
        const auto word = [&](qsizetype at) -> qsizetype {
            return at + 4 <= bytes.size() ? qFromLittleEndian<quint32>(bytes.constData() + at) : 0;
        };
        if (bytes.size() < 20 || word(8) > bytes.size())
            return fail(QString("is cut short: it holds %1 of its %2 bytes")
                            .arg(bytes.size())
                            .arg(std::max<qsizetype>(word(8), 20)));
        text = bytes.mid(20, word(12));
        const qsizetype next = 20 + word(12);
        document.binary = bytes.mid(next + 8, word(next));
    }
    text = asUtf8(text);
    while (text.endsWith('\0') || text.endsWith('\x1a'))
        text.chop(1);

    bool tooDeep = false;
    const auto watchDepth = [&](int depth, nlohmann::json::parse_event_t, nlohmann::json&) {
        tooDeep = tooDeep || depth > 200;
        return !tooDeep;
    };
    document.json = nlohmann::json::parse(text.cbegin(), text.cend(), watchDepth, false, true);
    if (tooDeep || !document.json.is_object())
        return fail("is damaged or cut short: its JSON cannot be read");
    return document;
}

QByteArray GltfDocument::packed() const {
    const QByteArray chunks = glbChunk("JSON", QByteArray::fromStdString(json.dump()), ' ') +
                              (binary.isEmpty() ? QByteArray() : glbChunk(QByteArray("BIN\0", 4), binary, '\0'));
    return "glTF" + glbWord(2) + glbWord(12 + chunks.size()) + chunks;
}

std::optional<QByteArray> dataOfUri(const std::string& uri) {
    if (!uri.starts_with("data:"))
        return std::nullopt;
    return QByteArray::fromBase64(QByteArray::fromStdString(uri.substr(uri.find(',') + 1)));
}

const nlohmann::json* gltfExtension(const nlohmann::json& object, const char* name) {
    const auto all = object.find("extensions");
    return all != object.end() && all->contains(name) ? &all->at(name) : nullptr;
}

std::span<const nlohmann::json> gltfList(const nlohmann::json& object, const char* key) {
    const auto list = object.find(key);
    if (list == object.end() || list->is_null())
        return {};
    return list->get_ref<const nlohmann::json::array_t&>();
}

size_t gltfSize(const nlohmann::json& object, const char* key) {
    constexpr double most = 1e12;
    const double number = object.value(key, 0.0);
    return size_t(number >= 0 && number < most ? number : most);
}

glm::dvec4 gltfNumbers(const nlohmann::json& object, const char* key, glm::dvec4 fallback) {
    const auto list = gltfList(object, key);
    for (size_t i = 0; i < std::min<size_t>(list.size(), 4); ++i)
        fallback[int(i)] = list[i].get<double>();
    return fallback;
}

} // namespace lb
