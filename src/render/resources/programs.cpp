#include "render/resources/programs.h"

#include "base/memory.h"

#include <algorithm>

namespace lb {

Result<Program*> Programs::use(const ShaderRecipe& recipe) {
    const QString key = recipe.key(m_form);
    auto entry = m_programs.find(key);
    if (entry == m_programs.end()) {
        auto started = m_compiles.extract(key);
        const bool isUnderWay = started && started.mapped().task->isTaken.test_and_set();
        Linked linked = isUnderWay ? started.mapped().result.get() : Program::link(recipe, m_form);
        entry = m_programs.emplace(key, Entry{std::move(linked), recipe, m_clock}).first;
    }
    return activate(entry->second, recipe);
}

Result<Program*> Programs::useIfReady(const ShaderRecipe& recipe) {
    // A driver may do most of its compiling at a program's first draw, so one frame takes in only as many as it has
    // time for.
    constexpr int millisecondsForNewPrograms = 150;
    if (!allowsStandIns || !runInBackground)
        return use(recipe);
    const QString key = recipe.key(m_form);
    if (const auto entry = m_programs.find(key); entry != m_programs.end())
        return activate(entry->second, recipe);
    if (!m_compiles.contains(key))
        m_compiles.emplace(key, startCompile(recipe));
    const bool hasTime = !m_sinceFirstNew.isValid() || !m_sinceFirstNew.hasExpired(millisecondsForNewPrograms);
    if (m_missed.contains(key) || !hasTime || !m_compiles.at(key).isReady()) { // A part must look alike in all passes.
        m_missed << key;
        return nullptr;
    }
    if (!m_sinceFirstNew.isValid())
        m_sinceFirstNew.start();
    return use(recipe);
}

void Programs::compileAhead(const std::vector<ShaderRecipe>& recipes) {
    std::vector<std::pair<QString, const ShaderRecipe*>> missing;
    for (const ShaderRecipe& recipe : recipes)
        if (const QString key = recipe.key(m_form);
            !m_programs.contains(key) && std::ranges::count(missing, key, &decltype(missing)::value_type::first) == 0)
            missing.emplace_back(key, &recipe);
    for (const auto& [key, recipe] : missing)
        if (runInBackground && missing.size() > 1 && !m_compiles.contains(key))
            m_compiles.emplace(key, startCompile(*recipe));
}

Result<Program*> Programs::activate(Entry& entry, const ShaderRecipe& recipe) {
    entry.lastUse = ++m_clock;
    if (!entry.program)
        return fail(entry.program);
    Program* program = entry.program->get();
    program->use();
    if (m_form == ShaderForm::General)
        for (const auto& [name, value] : recipe.switches)
            program->set(name, int(value));
    return program;
}

Programs::Compile Programs::startCompile(const ShaderRecipe& recipe) const {
    const auto task = std::make_shared<Compile::Task>();
    task->link = std::packaged_task<Linked()>([recipe, form = m_form] {
        Linked linked = withinMemory([&] { return Program::link(recipe, form); });
        glUseProgram(0);
        waitForGpu(); // Only then may another context use it.
        return linked;
    });
    Compile compile{task, task->link.get_future()};
    runInBackground([wanted = std::weak_ptr(task)] {
        if (const auto stillWanted = wanted.lock(); stillWanted && !stillWanted->isTaken.test_and_set())
            stillWanted->link();
    });
    return compile;
}

void Programs::beginPicture() {
    constexpr size_t recentPictures = 4;
    constexpr size_t mostOlderPrograms = 128;
    // Two pictures may take turns, as a broken shader and its fallback do. Neither may drop the other's compiles.
    std::erase_if(m_compiles, [&](const auto& each) {
        return !m_missed.contains(each.first) && !m_missedBefore.contains(each.first);
    });
    m_missedBefore = std::exchange(m_missed, {});
    m_sinceFirstNew.invalidate();
    if (m_pictureStarts.empty() || m_pictureStarts.back() != m_clock)
        m_pictureStarts.push_back(m_clock);
    if (m_pictureStarts.size() > recentPictures)
        m_pictureStarts.pop_front();
    if (m_programs.size() > mostOlderPrograms)
        keepNewest(mostOlderPrograms, m_pictureStarts.front());
}

size_t Programs::missedButReady() const {
    return size_t(std::ranges::count_if(
        m_missed, [&](const QString& key) { return !m_compiles.contains(key) || m_compiles.at(key).isReady(); }));
}

std::vector<ShaderRecipe> Programs::recipes() const {
    std::map<size_t, ShaderRecipe> byFirstUse;
    for (const auto& [key, entry] : m_programs)
        byFirstUse.emplace(entry.firstUse, entry.recipe);
    std::vector<ShaderRecipe> all;
    all.reserve(byFirstUse.size());
    for (const auto& [use, recipe] : byFirstUse)
        all.push_back(recipe);
    return all;
}

void Programs::trimSpare() {
    constexpr size_t bytesPerProgram = 2 << 20; // An estimate, since OpenGL does not tell.
    keepNewest(spareShaderBytes / bytesPerProgram, m_spareUntil);
}

void Programs::keepNewest(size_t count, size_t until) {
    std::vector<size_t> uses;
    for (const auto& [key, entry] : m_programs)
        if (entry.lastUse <= until)
            uses.push_back(entry.lastUse);
    std::ranges::sort(uses, std::greater());
    if (uses.size() > count)
        std::erase_if(m_programs, [&](const auto& each) { return each.second.lastUse <= uses[count]; });
}

void Programs::drawScreen() const {
    drawStrip(3);
}

void Programs::drawStrip(int corners) const {
    glBindVertexArray(m_noVertices.name());
    glDrawArrays(GL_TRIANGLE_STRIP, 0, corners);
}

} // namespace lb
