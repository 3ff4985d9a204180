#include "render/resources/program.h"

#include "base/memory.h"
#include "glsl/user_names.h"
#include "render/renderer.h"
#include "teaching/custom_shader.h"

#include <algorithm>
#include <array>
#include <numeric>
#include <vector>

namespace lb {
namespace {

template <class GetLog>
QString infoLog(GLuint object, GetLog getLog) {
    std::array<char, 8192> log{};
    getLog(object, GLsizei(log.size()), nullptr, log.data());
    return QString::fromUtf8(log.data()).trimmed();
}

bool isSampler(GLenum type) {
    return (type >= GL_SAMPLER_1D && type <= GL_SAMPLER_2D_RECT_SHADOW) ||
           (type >= GL_SAMPLER_1D_ARRAY && type <= GL_SAMPLER_CUBE_SHADOW) ||
           (type >= GL_INT_SAMPLER_1D && type <= GL_UNSIGNED_INT_SAMPLER_BUFFER) ||
           (type >= GL_SAMPLER_2D_MULTISAMPLE && type <= GL_UNSIGNED_INT_SAMPLER_2D_MULTISAMPLE_ARRAY);
}

Result<> attachStage(GLuint program, GLenum stage, const QString& source) {
    const GLuint shader = glCreateShader(stage);
    glAttachShader(program, shader);
    glDeleteShader(shader); // From here on the program owns it.
    const QByteArray text = source.toUtf8();
    const char* start = text.constData();
    glShaderSource(shader, 1, &start, nullptr);
    glCompileShader(shader);
    GLint compiled = 0;
    glGetShaderiv(shader, GL_COMPILE_STATUS, &compiled);
    if (!compiled)
        return fail(infoLog(shader, glGetShaderInfoLog));
    return {};
}

} // namespace

Result<std::unique_ptr<Program>> Program::link(const ShaderRecipe& recipe) {
    auto program = std::make_unique<Program>();
    program->m_hasUserCode = recipe.isUsers;
    program->m_hasLayerInputs = recipe.hasLayerInputs();
    for (const auto& [stage, file] :
         {std::pair(GL_FRAGMENT_SHADER, recipe.fragment), std::pair(GL_VERTEX_SHADER, recipe.vertex),
          std::pair(GL_GEOMETRY_SHADER, recipe.geometry)})
        if (!file.isEmpty())
            if (auto attached = attachStage(program->m_name, GLenum(stage), recipe.assemble(file)); !attached)
                return program->m_hasUserCode ? fail(messageForUser(attached.error().message, recipe.reflection))
                                              : fail(attached);
    glLinkProgram(program->m_name);
    GLint linked = 0;
    glGetProgramiv(program->m_name, GL_LINK_STATUS, &linked);
    if (!linked)
        return fail((program->m_hasUserCode ? "custom model: " : "") + infoLog(program->m_name, glGetProgramInfoLog));
    program->assignUnits();
    const QSet<QString> renamed = recipe.renamed();
    for (const Parameter& uniform : annotatedUniforms(recipe.isUsers ? recipe.reflection : QString()))
        program->m_usersUniforms.emplace_back(uniform, (renamed.contains(uniform.key) ? userPrefix : "") +
                                                           uniform.key.toStdString());
    return program;
}

/// Samplers of different types must never share a unit, not even those that are never bound.
void Program::assignUnits() {
    glUseProgram(m_name);
    GLint count = 0;
    glGetProgramiv(m_name, GL_ACTIVE_UNIFORMS, &count);
    for (GLuint index = 0; index < GLuint(count); ++index) {
        std::array<char, 1100> name{};
        GLint size = 0;
        GLenum type = 0;
        glGetActiveUniform(m_name, index, GLsizei(name.size()), nullptr, &size, &type, name.data());
        if (!isSampler(type))
            continue;
        std::vector<GLint> units(size_t(size), 0);
        std::iota(units.begin(), units.end(), m_unitCount);
        glUniform1iv(location(name.data()), size, units.data());
        m_units[name.data()] = std::exchange(m_unitCount, m_unitCount + size);
    }
}

void Program::use() const {
    glUseProgram(m_name);
    // A user's own samplers must not find what another program left.
    for (int unit = 0; m_hasUserCode && unit < m_unitCount; ++unit) {
        glActiveTexture(GLenum(GL_TEXTURE0 + unit));
        for (const GLenum target : {GL_TEXTURE_2D, GL_TEXTURE_2D_ARRAY, GL_TEXTURE_3D})
            glBindTexture(target, 0);
    }
}

GLint Program::location(const std::string& name) {
    const auto [entry, isNew] = m_locations.try_emplace(name);
    if (isNew)
        entry->second = glGetUniformLocation(m_name, name.c_str());
    return entry->second;
}

void Program::bind(const std::string& name, const GlTexture& texture, GLenum target, GLuint sampler) {
    const auto unit = m_units.find(name);
    if (unit == m_units.end())
        return;
    glActiveTexture(GLenum(GL_TEXTURE0 + unit->second));
    glBindTexture(target, texture.name());
    glBindSampler(GLuint(unit->second), sampler);
}

Result<Program*> Programs::use(const ShaderRecipe& recipe) {
    constexpr size_t maxPrograms = 128;
    const QString key = recipe.key();
    auto entry = m_programs.find(key);
    if (entry == m_programs.end()) {
        if (!m_allowed.remove(key) && defersCompiling) {
            m_refused << key;
            return fail(needsCompiling);
        }
        if (m_programs.size() >= maxPrograms)
            m_programs.erase(
                std::ranges::min_element(m_programs, {}, [](const auto& each) { return each.second.lastUse; }));
        entry = m_programs.emplace(key, Entry{Program::link(recipe)}).first;
    }
    entry->second.lastUse = ++m_clock;
    const auto& program = entry->second.program;
    if (!program)
        return fail(program);
    (*program)->use();
    return program->get();
}

void Programs::trimSpare() {
    constexpr size_t bytesPerProgram = 2 << 20; // About what Mesa takes. OpenGL does not tell.
    std::vector<size_t> uses;
    for (const auto& [key, entry] : m_programs)
        if (entry.lastUse <= m_spareUntil)
            uses.push_back(entry.lastUse);
    std::ranges::sort(uses, std::greater());
    if (constexpr size_t kept = spareShaderBytes / bytesPerProgram; uses.size() > kept)
        std::erase_if(m_programs, [&](const auto& each) { return each.second.lastUse <= uses[kept]; });
}

QStringList Programs::keys() const {
    QStringList all;
    for (const auto& [key, entry] : m_programs)
        all << key;
    return all;
}

void Programs::allow(const QStringList& allowed, bool alsoRefused) {
    for (const QString& key : allowed)
        if (!m_programs.contains(key))
            m_allowed << key;
    if (alsoRefused)
        m_allowed += std::exchange(m_refused, {});
}

void Programs::drawScreen() const {
    drawStrip(3);
}

void Programs::drawStrip(int corners) const {
    glBindVertexArray(m_noVertices.name());
    glDrawArrays(GL_TRIANGLE_STRIP, 0, corners);
}

} // namespace lb
