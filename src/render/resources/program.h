#pragma once

#include "base/result.h"
#include "gl/gl.h"
#include "glsl/shader_source.h"
#include "scene/parameter.h"
#include "teaching/custom_shader.h"

#include <glm/glm.hpp>

#include <map>
#include <memory>
#include <string>

namespace lb {

/// A linked shader program. Setting a uniform that it does not use does nothing.
class Program {
public:
    static Result<std::unique_ptr<Program>> link(const ShaderRecipe& recipe, ShaderForm form);

    Program() : m_name(glCreateProgram()) {}
    ~Program() { glDeleteProgram(m_name); }
    Q_DISABLE_COPY_MOVE(Program)

    void use() const;
    /// A custom model's controls, each with its name in this program.
    const std::vector<std::pair<CustomUniform, std::string>>& usersUniforms() const { return m_usersUniforms; }
    bool hasLayerInputs() const { return m_hasLayerInputs; }
    bool reads(const std::string& sampler) const { return m_units.contains(sampler); }

    void set(const std::string& name, int value) { glUniform1i(location(name), value); }
    void set(const std::string& name, double value) { glUniform1f(location(name), float(value)); }
    void set(const std::string& name, glm::ivec2 value) { glUniform2iv(location(name), 1, &value.x); }
    void set(const std::string& name, glm::vec2 value) { glUniform2fv(location(name), 1, &value.x); }
    void set(const std::string& name, glm::vec3 value) { glUniform3fv(location(name), 1, &value.x); }
    void set(const std::string& name, glm::vec4 value) { glUniform4fv(location(name), 1, &value.x); }
    void set(const std::string& name, const glm::mat3& value) { glUniformMatrix3fv(location(name), 1, 0, &value[0].x); }
    void set(const std::string& name, const glm::mat4x3& value) {
        glUniformMatrix4x3fv(location(name), 1, 0, &value[0].x);
    }
    void set(const std::string& name, const glm::mat4& value) { glUniformMatrix4fv(location(name), 1, 0, &value[0].x); }
    template <glm::length_t Size>
    void set(const std::string& name, const glm::vec<Size, double>& value) {
        set(name, glm::vec<Size, float>(value));
    }
    template <glm::length_t Size>
    void set(const std::string& name, const glm::mat<Size, Size, double>& value) {
        set(name, glm::mat<Size, Size, float>(value));
    }

    /// Binds a texture to the unit that this program keeps for the sampler of that name.
    void bind(const std::string& name, const GlTexture& texture, GLenum target = GL_TEXTURE_2D, GLuint sampler = 0);

    /// Negative for a uniform that it does not use.
    GLint location(const std::string& name);

private:
    void assignUnits();

    GLuint m_name;
    bool m_hasUserCode = false;
    bool m_hasLayerInputs = false;
    std::vector<std::pair<CustomUniform, std::string>> m_usersUniforms;
    std::map<std::string, GLint> m_locations;
    std::map<std::string, int> m_units;
    int m_unitCount = 0;
};

} // namespace lb
