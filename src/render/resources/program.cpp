#include "render/resources/program.h"

#include "gl/render_log.h"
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

Result<> compileAndLink(GLuint program, const ShaderRecipe& recipe, ShaderForm form) {
    const auto refusal = [&](const QString& log, bool hasLines) {
        if (!recipe.usersFragment.isEmpty())
            return fail("program: the graphics driver refuses it: " +
                            log.split('\n').filter("error", Qt::CaseInsensitive).value(0, log),
                        ErrorKind::CustomShader);
        if (!recipe.isUsers)
            return fail(log);
        return tl::unexpected(hasLines ? errorForUser(log, recipe.reflection) : customShaderError(0, log));
    };
    for (const auto& [stage, file] :
         {std::pair(GL_FRAGMENT_SHADER, recipe.fragment), std::pair(GL_VERTEX_SHADER, recipe.vertex),
          std::pair(GL_GEOMETRY_SHADER, recipe.geometry)})
        if (!file.isEmpty())
            if (auto attached = attachStage(program, GLenum(stage), recipe.assemble(file, form)); !attached)
                return refusal(attached.error().message, true);
    if (!recipe.captured.empty())
        glTransformFeedbackVaryings(program, GLsizei(recipe.captured.size()), recipe.captured.data(),
                                    GL_INTERLEAVED_ATTRIBS);
    glLinkProgram(program);
    GLint linked = 0;
    glGetProgramiv(program, GL_LINK_STATUS, &linked);
    return linked ? Result<>() : refusal(infoLog(program, glGetProgramInfoLog), false);
}

} // namespace

Result<std::unique_ptr<Program>> Program::link(const ShaderRecipe& recipe, ShaderForm form) {
    const QByteArray name = "compiling " + recipe.fragment.toUtf8();
    const LoggedPass logged(name.constData());
    auto program = std::make_unique<Program>();
    program->m_hasUserCode = recipe.isUsers;
    if (const Result<> built = compileAndLink(program->m_name, recipe, form); !built)
        return tl::unexpected(built.error());
    program->assignUnits();
    program->takeInputsOf(recipe);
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
        const std::string first = name.data(); // An array's name ends in [0].
        for (int element = 0; element < size; ++element)
            m_units[element == 0 ? first : first.substr(0, first.size() - 2) + std::to_string(element) + ']'] =
                m_unitCount++;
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

void Program::setIntegers(const std::string& name, std::span<const int> values) {
    (values.size() == 1 ? glUniform1iv : glUniform2iv)(location(name), 1, values.data());
}

void Program::setFloats(const std::string& name, std::span<const float> values) {
    if (values.size() <= 4)
        return std::array{glUniform1fv, glUniform2fv, glUniform3fv, glUniform4fv}[values.size() - 1](location(name), 1,
                                                                                                     values.data());
    const auto setMatrix = values.size() == 9    ? glUniformMatrix3fv
                           : values.size() == 12 ? glUniformMatrix4x3fv
                                                 : glUniformMatrix4fv;
    setMatrix(location(name), 1, GL_FALSE, values.data());
}

void Program::bindTexture(const std::string& name, const GlTexture& texture, GLenum target, GLuint sampler) {
    const auto unit = m_units.find(name);
    if (unit == m_units.end())
        return;
    glActiveTexture(GLenum(GL_TEXTURE0 + unit->second));
    glBindTexture(target, texture.name());
    glBindSampler(GLuint(unit->second), sampler);
}

} // namespace lb
