#pragma once

#include "base/json_text.h"
#include "base/progress.h"
#include "publish/web/packing.h"
#include "publish/web/web_glsl.h"

#include <functional>
#include <map>
#include <set>

namespace lb {

/// The programs, meshes and textures that a page's frames name, by ids such as "mesh:3". Naming one costs little. It is
/// translated, traced or packed only if the finished page still names it.
class PageAssets {
public:
    using Maker = std::function<Result<Json>()>;
    using Ids = std::set<std::string>;

    /// Those of one kind and key are one. `bytes` is about what it takes before it is packed.
    std::string add(const std::string& kind, const QString& key, size_t bytes, Maker make);
    std::string program(const ShaderRecipe& recipe);
    std::string program(const WebProgram& sources);

    /// For a maker. Equal bytes are stored once.
    Json store(PackedNumbers numbers);
    Json storeFile(const QByteArray& bytes);

    size_t count() const { return m_entries.size(); }
    Ids namedIn(const Json& description) const;
    /// Of meshes and textures.
    size_t bytesOf(const Ids& ids) const;

    /// Makes all that a description names. An error of the kind CustomShader tells that a shader cannot run in WebGL.
    Result<> makeAllFor(const Json& description, const Progress& progress);

    /// What was made, by ids.
    const Json& made() const { return m_made; }
    const QStringList& shaders() const { return m_shaders; }
    const std::vector<QByteArray>& files() const { return m_files; }

private:
    struct Entry {
        size_t bytes = 0;
        Maker make;
        std::optional<ShaderRecipe> recipe;
    };

    Result<> translateAll(const Ids& ids);
    Json storeShaders(const WebProgram& sources);

    std::map<QString, std::string> m_idOfKey;
    std::map<std::string, Entry> m_entries;
    Json m_made = Json::object();
    QStringList m_shaders;
    std::vector<QByteArray> m_files;
};

/// For a key: what tells one object in memory from all others, as long as it lives.
inline QString keyOfAddress(const void* address) {
    return QString::number(quintptr(address), 16);
}

} // namespace lb
