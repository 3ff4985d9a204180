#include "render/program.h"

#include <algorithm>
#include <array>

namespace lb {
namespace {

template <class GetLog>
QString infoLog(GLuint object, GetLog getLog) {
    std::array<char, 8192> log{};
    getLog(object, GLsizei(log.size()), nullptr, log.data());
    return QString::fromUtf8(log.data()).trimmed();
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
    program->m_hasUserCode = recipe.reflection.startsWith(numberedForUser({}));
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
    return program;
}

GLint Program::location(const std::string& name) {
    const auto [entry, isNew] = m_locations.try_emplace(name);
    if (isNew)
        entry->second = glGetUniformLocation(m_name, name.c_str());
    return entry->second;
}

void Program::bind(const std::string& name, const GlTexture& texture, GLenum target, GLuint sampler) {
    if (location(name) < 0)
        return;
    // Unit 0 is left to the samplers that are declared but never bound.
    const int unit = m_units.try_emplace(name, int(m_units.size()) + 1).first->second;
    glActiveTexture(GLenum(GL_TEXTURE0 + unit));
    glBindTexture(target, texture.name());
    glBindSampler(GLuint(unit), sampler);
    set(name, unit);
}

Result<Program*> Programs::use(const ShaderRecipe& recipe) {
    constexpr size_t maxPrograms = 128;
    const QString key = recipe.key();
    auto entry = m_programs.find(key);
    if (entry == m_programs.end()) {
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

void Programs::drawScreen() const {
    glBindVertexArray(m_noVertices.name());
    glDrawArrays(GL_TRIANGLES, 0, 3);
}

} // namespace lb
