#include "pictures/map_repair.h"

#include "scene/color.h"

namespace lb {
namespace {

std::vector<glm::dvec4> samplesOf(const Texture& texture) {
    constexpr int count = 256;
    std::vector<glm::dvec4> samples;
    samples.reserve(count);
    const Vec2 size(texture.image.width(), texture.image.height());
    for (int index = 0; index < count;
         ++index) { // In the middles of texels, since a blend of two normals is too short.
        const Vec2 place((index + 0.5) / count, glm::fract(index * 0.618034));
        samples.push_back(texture.at((glm::floor(place * size) + 0.5) / size));
    }
    return samples;
}

bool isXInAlpha(const Texture& texture, const std::vector<glm::dvec4>& samples) {
    return texture.alpha == AlphaContent::Graded &&
           std::ranges::all_of(samples, [](glm::dvec4 texel) { return texel.r > 0.98; });
}

template <class Texel>
void changeEach(QImage& image, float full, const auto& change) {
    for (int y = 0; y < image.height(); ++y) {
        auto* row = reinterpret_cast<Texel*>(image.scanLine(y));
        for (int x = 0; x < image.width(); ++x)
            row[x] = Texel(glm::clamp(change(glm::vec4(row[x]) / full, x, y), 0.0F, 1.0F) * full + 0.5F);
    }
}

/// `change` takes a texel from 0 to 1, its column and its row.
void changeTexels(QImage& image, const auto& change) {
    if (image.depth() > 32)
        changeEach<glm::u16vec4>(image, 65535, change);
    else
        changeEach<glm::u8vec4>(image, 255, change);
}

/// Sums of colours times their alpha, over squares of a picture.
struct AlphaWeightedLevel {
    glm::ivec2 size;
    std::vector<glm::vec4> sums = std::vector<glm::vec4>(size_t(size.x) * size_t(size.y));

    glm::vec4& at(int x, int y) { return sums[size_t(y) * size_t(size.x) + size_t(x)]; }
};

/// Gortler et al. (1996): pull-push. A square with nothing visible takes the sum of the larger one around it.
void fillEmptySquares(AlphaWeightedLevel& level) {
    if (level.sums.size() == 1)
        return;
    AlphaWeightedLevel coarser{(level.size + 1) / 2};
    for (int y = 0; y < level.size.y; ++y)
        for (int x = 0; x < level.size.x; ++x)
            coarser.at(x / 2, y / 2) += level.at(x, y);
    fillEmptySquares(coarser);
    for (int y = 0; y < level.size.y; ++y)
        for (int x = 0; x < level.size.x; ++x)
            if (level.at(x, y).a == 0)
                level.at(x, y) = coarser.at(x / 2, y / 2);
}

} // namespace

bool hasTwoChannelNormals(const Texture& texture) {
    const std::vector<glm::dvec4> samples = samplesOf(texture);
    const bool isPacked = isXInAlpha(texture, samples);
    Vec2 sum(0);
    size_t withinCircle = 0;
    for (const glm::dvec4& texel : samples) {
        if (!isPacked && (texel.b > 0.51 || std::abs(texel.b - samples[0].b) > 0.03))
            return false;
        const Vec2 tilt = 2.0 * Vec2(isPacked ? texel.a : texel.r, texel.g) - 1.0;
        withinCircle += glm::length(tilt) < 1.05 ? 1 : 0;
        sum += glm::length(tilt) < 1.05 ? tilt : Vec2(0);
    }
    const bool isGrey =
        std::ranges::all_of(samples, [](glm::dvec4 texel) { return texel.r == texel.g && texel.g == texel.b; });
    return !isGrey && 4 * withinCircle > samples.size() && glm::length(sum) < 0.7 * double(withinCircle);
}

Texture withNormalsCompleted(Texture texture) {
    const bool isPacked = isXInAlpha(texture, samplesOf(texture));
    changeTexels(texture.image, [&](glm::vec4 texel, int, int) {
        const glm::vec2 stored(isPacked ? texel.a : texel.r, texel.g);
        const glm::vec2 tilt = 2.0F * stored - 1.0F;
        return glm::vec4(stored, 0.5F + 0.5F * std::sqrt(std::max(1 - glm::dot(tilt, tilt), 0.0F)), 1);
    });
    texture.alpha = AlphaContent::None;
    texture.differsFromFile = true;
    return texture;
}

bool cannotHoldNormals(const Texture& texture) {
    size_t used = 0;
    size_t plausible = 0;
    for (const glm::dvec4& texel : samplesOf(texture)) {
        const Vec3 vector = Vec3(texel) * 2.0 - 1.0;
        const bool isGrey = std::abs(texel.b - texel.r) + std::abs(texel.b - texel.g) < 0.1;
        used += largestChannel(Color(texel)) > 0.02 ? 1 : 0; // An atlas is often black between its charts.
        plausible += !isGrey && vector.z > 0 && glm::length(vector) > 0.6 ? 1 : 0;
    }
    return 10 * plausible <= used;
}

Texture withClearTexelsFilled(Texture texture) {
    constexpr float faintest = 0.02F;
    AlphaWeightedLevel pairs{(glm::ivec2(texture.image.width(), texture.image.height()) + 1) / 2};
    changeTexels(texture.image, [&](glm::vec4 texel, int x, int y) {
        if (texel.a > faintest)
            pairs.at(x / 2, y / 2) += glm::vec4(glm::vec3(texel) * texel.a, texel.a);
        return texel;
    });
    fillEmptySquares(pairs);
    changeTexels(texture.image, [&](glm::vec4 texel, int x, int y) {
        const glm::vec4 sum = pairs.at(x / 2, y / 2);
        return texel.a > faintest || sum.a == 0 ? texel : glm::vec4(glm::vec3(sum) / sum.a, texel.a);
    });
    return texture;
}

Texture withRec709Colors(Texture texture) {
    const glm::mat3 matrix = std::exchange(texture.rec709FromOwn, std::nullopt).value_or(glm::mat3(1));
    changeTexels(texture.image,
                 [&](glm::vec4 texel, int, int) { return glm::vec4(matrix * glm::vec3(texel), texel.a); });
    texture.differsFromFile = true;
    return texture;
}

} // namespace lb
