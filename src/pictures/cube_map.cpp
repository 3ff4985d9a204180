#include "pictures/cube_map.h"

#include <ImfEnvmap.h>
#include <QtConcurrentMap>
#include <glm/gtc/constants.hpp>

#include <array>
#include <functional>
#include <numeric>

namespace lb {
namespace {

/// As it is seen from inside.
struct CubeFace {
    Vec3 forward, right, up;
    glm::ivec2 cell{0};
};

using CubeFaces = std::array<CubeFace, 6>;
/// The texel of the picture that lies in a direction.
using TexelFinder = std::function<glm::ivec2(Vec3)>;

/// In OpenGL's order: right, left, top, bottom, front, back.
constexpr CubeFaces cubeFaces{{{{1, 0, 0}, {0, 0, 1}, {0, 1, 0}},
                               {{-1, 0, 0}, {0, 0, -1}, {0, 1, 0}},
                               {{0, 1, 0}, {1, 0, 0}, {0, 0, 1}},
                               {{0, -1, 0}, {1, 0, 0}, {0, 0, -1}},
                               {{0, 0, -1}, {1, 0, 0}, {0, 1, 0}},
                               {{0, 0, 1}, {-1, 0, 0}, {0, 1, 0}}}};

CubeFaces facesInCells(const std::array<glm::ivec2, 6>& cells) {
    CubeFaces faces = cubeFaces;
    for (size_t face = 0; face < faces.size(); ++face)
        faces[face].cell = cells[face];
    return faces;
}

/// A photograph may have the shape of a cross too, but it is not blank around the arms.
bool isBlankAround(const Panorama& picture, const CubeFaces& faces, int side) {
    constexpr int grid = 4;
    std::optional<glm::vec3> blank;
    for (int y = side / (2 * grid); y < picture.height; y += std::max(side / grid, 1)) {
        for (int x = side / (2 * grid); x < picture.width; x += std::max(side / grid, 1)) {
            if (std::ranges::count(faces, glm::ivec2(x, y) / side, &CubeFace::cell) > 0)
                continue;
            const glm::vec3 texel = picture.row(y)[x];
            blank = blank.value_or(texel);
            if (glm::distance(texel, *blank) > 0.02F * (0.1F + glm::length(*blank)))
                return false;
        }
    }
    return true;
}

std::vector<CubeFaces> layoutsOfShape(int columns, int rows) {
    if (columns == 6 && rows == 1)
        return {facesInCells({{{0, 0}, {1, 0}, {2, 0}, {3, 0}, {4, 0}, {5, 0}}})};
    if (columns == 1 && rows == 6)
        return {facesInCells({{{0, 0}, {0, 1}, {0, 2}, {0, 3}, {0, 4}, {0, 5}}})};
    if (columns == 4 && rows == 3)
        return {facesInCells({{{2, 1}, {0, 1}, {1, 0}, {1, 2}, {1, 1}, {3, 1}}}),
                facesInCells({{{3, 1}, {1, 1}, {2, 0}, {2, 2}, {2, 1}, {0, 1}}})};
    if (columns != 3 || rows != 4)
        return {};
    CubeFaces upright = facesInCells({{{2, 1}, {0, 1}, {1, 0}, {1, 2}, {1, 1}, {1, 3}}});
    upright.back().right *= -1; // The back hangs from the bottom, so it is upside down.
    upright.back().up *= -1;
    return {upright};
}

TexelFinder finderIn(const CubeFaces& faces, int side) {
    return [faces, side](Vec3 direction) {
        const CubeFace& face = *std::ranges::max_element(
            faces, {}, [&](const CubeFace& each) { return glm::dot(each.forward, direction); });
        const Vec2 place =
            Vec2(glm::dot(face.right, direction), -glm::dot(face.up, direction)) / glm::dot(face.forward, direction);
        return face.cell * side + glm::clamp(glm::ivec2((place + 1.0) / 2.0 * double(side)), 0, side - 1);
    };
}

/// OpenEXR's own panoramas have +Z in the middle, where ours have −Z.
TexelFinder finderInExrStrip(int side) {
    return [window = Imath::Box2i({0, 0}, {side - 1, 6 * side - 1})](Vec3 direction) {
        Imf::CubeMapFace face = Imf::CUBEFACE_POS_X;
        Imath::V2f inFace;
        Imf::CubeMap::faceAndPixelPosition({float(-direction.x), float(direction.y), float(-direction.z)}, window, face,
                                           inFace);
        const Imath::V2f texel = Imf::CubeMap::pixelPosition(face, window, inFace);
        return glm::clamp(glm::ivec2(glm::round(Vec2(texel.x, texel.y))), {0, 0},
                          glm::ivec2(window.max.x, window.max.y));
    };
}

/// Each texel is the mean of several of the cube's, so that a small sun keeps its energy.
Panorama unfolded(const Panorama& picture, int side, const TexelFinder& texelIn) {
    constexpr int widest = 4096;
    const int width = std::min(4 * side, widest);
    const int steps = std::max(3, 2 * 4 * side / width);
    Panorama panorama(width, width / 2);
    std::vector<int> rows(size_t(panorama.height), 0);
    std::iota(rows.begin(), rows.end(), 0);
    std::vector<Vec2> headings(size_t(width) * size_t(steps));
    for (size_t column = 0; column < headings.size(); ++column) {
        const double around = ((double(column) + 0.5) / double(headings.size()) - 0.5) * glm::two_pi<double>();
        headings[column] = {std::sin(around), -std::cos(around)};
    }
    QtConcurrent::blockingMap(rows, [&](int y) {
        for (int step = 0; step < steps; ++step) {
            const double down = (y + (step + 0.5) / steps) / panorama.height * glm::pi<double>();
            const double across = std::sin(down);
            const double height = std::cos(down);
            for (size_t column = 0; column < headings.size(); ++column) {
                const glm::ivec2 texel = texelIn({across * headings[column].x, height, across * headings[column].y});
                panorama.row(y)[column / size_t(steps)] += picture.row(texel.y)[texel.x] / float(steps * steps);
            }
        }
    });
    return panorama;
}

} // namespace

std::optional<Panorama> panoramaOfCubeMap(const Panorama& picture, bool isExr) {
    const int side = std::gcd(picture.width, picture.height);
    if (isExr && picture.height == 6 * picture.width)
        return unfolded(picture, side, finderInExrStrip(side));
    for (const CubeFaces& faces : layoutsOfShape(picture.width / side, picture.height / side))
        if (side > 1 && isBlankAround(picture, faces, side))
            return unfolded(picture, side, finderIn(faces, side));
    return std::nullopt;
}

} // namespace lb
