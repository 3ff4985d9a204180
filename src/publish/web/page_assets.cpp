#include "publish/web/page_assets.h"

#include <QtConcurrentMap>

namespace lb {

std::string PageAssets::add(const std::string& kind, const QString& key, size_t bytes, Maker make) {
    const auto [known, isNew] =
        m_idOfKey.try_emplace(QString::fromStdString(kind) + key, kind + ':' + std::to_string(count()));
    if (isNew)
        m_entries[known->second] = {bytes, std::move(make)};
    return known->second;
}

std::string PageAssets::program(const ShaderRecipe& recipe) {
    std::string id = add("program", recipe.key(ShaderForm::Specialized), 0, {});
    if (auto& kept = m_entries[id].recipe; !kept)
        kept = recipe;
    return id;
}

std::string PageAssets::program(const WebProgram& sources) {
    return add("program", sources[0] + sources[1], 0, [this, sources] { return storeShaders(sources); });
}

Json PageAssets::store(PackedNumbers numbers) {
    const Json file = storeFile(numbers.bytes());
    numbers.layout["file"] = file;
    return numbers.layout;
}

Json PageAssets::storeFile(const QByteArray& bytes) {
    const auto place = size_t(std::ranges::find(m_files, bytes) - m_files.begin());
    if (place == m_files.size())
        m_files.push_back(bytes);
    return place;
}

Json PageAssets::storeShaders(const WebProgram& sources) {
    Json places = Json::array();
    for (const QString& source : sources) {
        if (!m_shaders.contains(source))
            m_shaders << source;
        places.push_back(m_shaders.indexOf(source));
    }
    return places;
}

PageAssets::Ids PageAssets::namedIn(const Json& description) const {
    Ids ids;
    for (std::vector<const Json*> open{&description}; !open.empty();) {
        const Json& next = *open.back();
        open.pop_back();
        if (next.is_string() && m_entries.contains(next.get_ref<const std::string&>()))
            ids.insert(next.get<std::string>());
        if (next.is_structured())
            for (const Json& each : next)
                open.push_back(&each);
    }
    return ids;
}

size_t PageAssets::bytesOf(const Ids& ids) const {
    size_t bytes = 0;
    for (const std::string& id : ids)
        bytes += m_entries.at(id).bytes;
    return bytes;
}

Result<> PageAssets::translateAll(const Ids& ids) {
    constexpr size_t mostPrograms = 600;
    std::vector<std::pair<std::string, Result<WebProgram>>> programs;
    for (const std::string& id : ids)
        if (m_entries.at(id).recipe && !m_made.contains(id))
            programs.emplace_back(id, WebProgram());
    if (programs.size() > mostPrograms)
        return fail(QString("its materials and controls need %1 different shaders, and the limit is %2. Offer fewer "
                            "switches and choices")
                        .arg(programs.size())
                        .arg(mostPrograms));
    QtConcurrent::blockingMap(programs, [this](auto& each) {
        each.second = translatedForWeb(m_entries.at(each.first).recipe.value_or(ShaderRecipe()));
    });
    for (const auto& [id, sources] : programs) {
        if (!sources)
            return fail(sources.error().message, ErrorKind::CustomShader);
        m_made[id] = storeShaders(*sources);
    }
    return {};
}

Result<> PageAssets::makeAllFor(const Json& description, const Progress& progress) {
    const Ids ids = namedIn(description);
    if (auto translated = translateAll(ids); !translated)
        return translated;
    for (const std::string& id : ids) {
        if (m_made.contains(id))
            continue;
        const Result<Json> made = m_entries.at(id).make();
        if (progress.cancelled || !made)
            return progress.cancelled ? failAsCancelled() : fail(made);
        m_made[id] = *made;
    }
    return {};
}

} // namespace lb
