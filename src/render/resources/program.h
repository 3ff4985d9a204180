#pragma once

#include "render/resources/shader_inputs.h"

#include <map>
#include <memory>

namespace lb {

/// A linked shader program. Setting a uniform that it does not use does nothing.
class Program final : public ShaderInputs {
public:
    static Result<std::unique_ptr<Program>> link(const ShaderRecipe& recipe, ShaderForm form);

    Program() : m_name(glCreateProgram()) {}
    ~Program() override { glDeleteProgram(m_name); }
    Q_DISABLE_COPY_MOVE(Program)

    void use() const;
    bool reads(const std::string& sampler) const override { return m_units.contains(sampler); }
    /// Negative for a uniform that it does not use.
    GLint location(const std::string& name);

protected:
    void setIntegers(const std::string& name, std::span<const int> values) override;
    void setFloats(const std::string& name, std::span<const float> values) override;
    /// To the unit that this program keeps for the sampler of that name.
    void bindTexture(const std::string& name, const GlTexture& texture, GLenum target, GLuint sampler) override;

private:
    void assignUnits();

    GLuint m_name;
    bool m_hasUserCode = false;
    std::map<std::string, GLint> m_locations;
    std::map<std::string, int> m_units;
    int m_unitCount = 0;
};

} // namespace lb
