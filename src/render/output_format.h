#pragma once

namespace lb {

enum class Depth { Eight, Sixteen, Float };

struct OutputFormat {
    Depth depth = Depth::Eight; ///< Float holds the linear colour, before exposure and encoding.
    bool transparent = false;   ///< No background, and straight alpha.
    bool withLayers = false;    ///< A traced picture also keeps each of allLayers(), with Float depth.
};

} // namespace lb
