#pragma once

#include "gl/gl.h"
#include "glsl/shader_source.h"
#include "teaching/custom_shader.h"

#include <glm/gtc/type_ptr.hpp>

#include <span>
#include <string>

namespace lb {

/// Takes the uniforms and textures of a shader: a linked program, or a record of them for a published page.
class ShaderInputs {
public:
    using UsersUniforms = std::vector<std::pair<CustomUniform, std::string>>;

    ShaderInputs() = default;
    virtual ~ShaderInputs() = default;
    Q_DISABLE_COPY_MOVE(ShaderInputs)

    /// A custom model's controls, each with its name in this shader.
    const UsersUniforms& usersUniforms() const { return m_usersUniforms; }
    bool hasLayerInputs() const { return m_hasLayerInputs; }
    virtual bool reads(const std::string& sampler) const = 0;

    void set(const std::string& name, int value) { setIntegers(name, {&value, 1}); }
    void set(const std::string& name, glm::ivec2 value) { setIntegers(name, {glm::value_ptr(value), 2}); }
    void set(const std::string& name, double value) { setFloats(name, std::array{float(value)}); }

    template <glm::length_t Size, std::floating_point Number>
    void set(const std::string& name, const glm::vec<Size, Number>& value) {
        setFloats(name, {glm::value_ptr(glm::vec<Size, float>(value)), Size});
    }

    template <glm::length_t Columns, glm::length_t Rows, std::floating_point Number>
    void set(const std::string& name, const glm::mat<Columns, Rows, Number>& value) {
        setFloats(name, {glm::value_ptr(glm::mat<Columns, Rows, float>(value)), size_t(Columns * Rows)});
    }

    void bind(const std::string& name, const GlTexture& texture, GLenum target = GL_TEXTURE_2D, GLuint sampler = 0) {
        bindTexture(name, texture, target, sampler);
    }

protected:
    void takeInputsOf(const ShaderRecipe& recipe);

    virtual void setIntegers(const std::string& name, std::span<const int> values) = 0;
    /// Up to four are a vector. Nine are a mat3, twelve a mat4x3 and sixteen a mat4.
    virtual void setFloats(const std::string& name, std::span<const float> values) = 0;
    virtual void bindTexture(const std::string& name, const GlTexture& texture, GLenum target, GLuint sampler) = 0;

private:
    bool m_hasLayerInputs = false;
    UsersUniforms m_usersUniforms;
};

} // namespace lb
