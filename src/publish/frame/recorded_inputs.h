#pragma once

#include "publish/frame/texture_assets.h"
#include "render/resources/shader_inputs.h"

namespace lb {

/// The numbers of a vector, or those of a matrix column by column.
template <class Numbers>
Json listOfNumbers(const Numbers& numbers) {
    const auto* first = glm::value_ptr(numbers);
    return std::vector<double>(first, first + sizeof numbers / sizeof *first);
}

/// With no more digits than a shader can use, which keeps a page small.
double shortenedNumber(double number);

/// Notes what the renderer's own code would hand to a shader.
class RecordedInputs final : public ShaderInputs {
public:
    explicit RecordedInputs(TextureAssets& textures) : m_textures(textures) {}
    RecordedInputs(TextureAssets& textures, const ShaderRecipe& recipe)
        : m_textures(textures), m_reflection(recipe.reflection) {
        takeInputsOf(recipe);
    }

    /// A value too many does no harm, but a measurement also replaces the material's own values.
    bool reads(const std::string& sampler) const override {
        return sampler != "measurement" || m_reflection.contains("sampler3D measurement;");
    }

    /// By their names: numbers, lists of numbers and the ids of textures.
    Json values = Json::object();

protected:
    void setIntegers(const std::string& name, std::span<const int> numbers) override;
    void setFloats(const std::string& name, std::span<const float> numbers) override;
    void bindTexture(const std::string& name, const GlTexture& texture, GLenum target, GLuint sampler) override;

private:
    TextureAssets& m_textures;
    QString m_reflection;
};

} // namespace lb
