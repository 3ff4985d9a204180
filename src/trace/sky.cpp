#include "trace/sky.h"

#include "scene/color.h"

#include <glm/gtc/constants.hpp>

namespace lb {
namespace {

glm::vec3 panoramaAt(const Panorama& panorama, glm::vec2 place) {
    const glm::vec2 point = place * glm::vec2(panorama.width, panorama.height) + 0.5F;
    const glm::ivec2 after(point);
    const glm::vec2 share = point - glm::vec2(after);
    const int left = after.x == 0 ? panorama.width - 1 : after.x - 1;
    const int right = after.x == panorama.width ? 0 : after.x;
    const glm::vec3* above = panorama.row(std::max(after.y - 1, 0));
    const glm::vec3* below = panorama.row(std::min(after.y, panorama.height - 1));
    return glm::mix(glm::mix(above[left], above[right], share.x), glm::mix(below[left], below[right], share.x),
                    share.y);
}

/// Over each texel of a row, as it is interpolated with those around it.
std::vector<float> luminanceInRow(const Panorama& panorama, int y) {
    const auto width = size_t(panorama.width);
    const glm::vec3* above = panorama.row(std::max(y - 1, 0));
    const glm::vec3* below = panorama.row(std::min(y + 1, panorama.height - 1));
    std::vector<float> own(width);
    std::vector<float> spread(width);
    for (size_t x = 0; x < width; ++x)
        own[x] = float(luminance(above[x] + 6.0F * panorama.row(y)[x] + below[x]));
    for (size_t x = 0; x < width; ++x)
        spread[x] = (own[x == 0 ? width - 1 : x - 1] + 6 * own[x] + own[x + 1 == width ? 0 : x + 1]) / 64;
    return spread;
}

} // namespace

SkyShares::SkyShares(const Panorama& panorama) {
    constexpr int widest = 2048;
    const auto smaller = panorama.width > widest ? std::optional(panorama.resized(widest, widest / 2)) : std::nullopt;
    const Panorama& picture = smaller ? *smaller : panorama;
    width = picture.width;
    for (int y = 0; y <= picture.height; ++y)
        heights.push_back(float(std::cos(glm::pi<double>() * y / picture.height)));
    for (int y = 0; y < picture.height; ++y) {
        Color sum(0);
        for (int x = 0; x < width; ++x)
            sum += picture.row(y)[x];
        meanLuminance += luminance(sum) * picture.solidAngleIn(y) / (4 * glm::pi<double>());
    }
    std::vector<float> rowWeights;
    for (int y = 0; y < picture.height; ++y) {
        std::vector<float> weights = luminanceInRow(picture, y);
        for (float& weight : weights)
            weight = std::max(weight - float(meanLuminance), 0.0F);
        rowWeights.push_back(float(columns.emplace_back(weights).total() * picture.solidAngleIn(y)));
    }
    rows = Shares(rowWeights);
}

Sky::Sky(const Stage& stage, std::shared_ptr<const SkyShares> shares)
    : m_environment(stage.environment), m_shares(std::move(shares)), m_ambient(totalAmbient(stage.scene)),
      m_intensity(float(stage.scene.environment.intensity)),
      m_turns(float(glm::fract(stage.scene.environment.rotation / 360))), m_blur(float(stage.scene.environment.blur)) {
    if (m_shares && !(m_shares->rows.total() > 0.02 * 4 * glm::pi<double>() * m_shares->meanLuminance))
        m_shares.reset();
}

double Sky::brightness() const {
    return m_shares ? m_intensity * m_shares->rows.total() / (4 * glm::pi<double>()) : 0;
}

/// As panoramaPlace() in shaders/environment.glsl.
glm::vec2 Sky::placeOf(glm::vec3 direction) const {
    const float around = 1.5F + m_turns + std::atan2(direction.x, -direction.z) / glm::two_pi<float>();
    return {around - float(int(around)), std::acos(std::clamp(direction.y, -1.0F, 1.0F)) / glm::pi<float>()};
}

float Sky::densityIn(size_t row, size_t column) const {
    const float solidAngle =
        (m_shares->heights[row] - m_shares->heights[row + 1]) * glm::two_pi<float>() / float(m_shares->width);
    return m_shares->rows.of(row) * m_shares->columns[row].of(column) / solidAngle;
}

SkyLight Sky::along(glm::vec3 direction) const {
    if (!m_environment)
        return {};
    const glm::vec2 place = placeOf(direction);
    const auto cell = [](float share, size_t count) { return std::min(size_t(share * float(count)), count - 1); };
    return {radianceAt(place),
            m_shares ? densityIn(cell(place.y, m_shares->columns.size()), cell(place.x, size_t(m_shares->width))) : 0};
}

glm::vec3 Sky::radianceAt(glm::vec2 place) const {
    return m_intensity * panoramaAt(m_environment->background, place);
}

SkyPoint Sky::draw(glm::vec2 u) const {
    const size_t row = m_shares->rows.draw(u.y);
    const size_t column = m_shares->columns[row].draw(u.x);
    const glm::vec2 place((float(column) + u.x) / float(m_shares->width),
                          (float(row) + u.y) / float(m_shares->columns.size()));
    const float height = glm::mix(m_shares->heights[row], m_shares->heights[row + 1], u.y);
    const float aside = std::sqrt(std::max(1 - height * height, 0.0F));
    const float around = (place.x - 0.5F - m_turns) * glm::two_pi<float>();
    return {{aside * std::sin(around), height, -aside * std::cos(around)}, place, densityIn(row, column)};
}

glm::vec3 Sky::background(glm::vec3 direction) const {
    const glm::vec2 place = placeOf(direction);
    if (m_blur == 0)
        return radianceAt(place);
    const std::vector<Panorama>& levels = m_environment->prefiltered;
    const float level = m_blur * float(levels.size() - 1);
    const size_t sharper = std::min(size_t(level), levels.size() - 2);
    return m_intensity *
           glm::mix(panoramaAt(levels[sharper], place), panoramaAt(levels[sharper + 1], place), level - float(sharper));
}

} // namespace lb
