#include "publish/frame/recorded_inputs.h"

namespace lb {

double shortenedNumber(double number) {
    if (!std::isfinite(number) || std::abs(number) < 1e-15)
        return 0;
    const double scale = std::pow(10.0, 6 - std::floor(std::log10(std::abs(number))));
    return std::round(number * scale) / scale;
}

void RecordedInputs::setIntegers(const std::string& name, std::span<const int> numbers) {
    values[name] = numbers.size() == 1 ? Json(numbers[0]) : Json(std::vector(numbers.begin(), numbers.end()));
}

void RecordedInputs::setFloats(const std::string& name, std::span<const float> numbers) {
    std::vector<double> shortened(numbers.size());
    std::ranges::transform(numbers, shortened.begin(), shortenedNumber);
    values[name] = numbers.size() == 1 ? Json(shortened[0]) : Json(shortened);
}

void RecordedInputs::bindTexture(const std::string& name, const GlTexture& texture, GLenum target, GLuint sampler) {
    values[name] = m_textures.idOf(texture, target, sampler);
}

} // namespace lb
