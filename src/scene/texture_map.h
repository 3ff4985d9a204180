#pragma once

#include "scene/value.h"

namespace lb {

enum class Wrap { Repeat, Clamp, Mirror };
enum class Filter { Smooth, Nearest };
enum class Channel { Red, Green, Blue, Alpha };
enum class GreenAxis { Up, Down };

struct TextureMap {
    Source source;
    double strength = 1;
    Channel channel = Channel::Red;
    Vec2 tiling{1};
    Vec2 offset{0};
    double rotation = 0;
    Wrap wrapU = Wrap::Repeat;
    Wrap wrapV = Wrap::Repeat;
    Filter filter = Filter::Smooth;
    int uvSet = 0;
    GreenAxis green = GreenAxis::Up;
    bool invert = false;

    /// Tiles, turns anticlockwise, then shifts. V points up.
    glm::dmat3 textureFromUv() const;
    bool repeats() const { return wrapU == Wrap::Repeat && wrapV == Wrap::Repeat; }
    bool operator==(const TextureMap&) const = default;
};

} // namespace lb
