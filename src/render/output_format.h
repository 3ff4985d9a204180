#pragma once

namespace lb {

enum class Depth { Eight, Sixteen, Float };

struct OutputFormat {
    Depth depth = Depth::Eight; ///< Float holds the linear colour, before exposure and encoding.
    bool transparent = false;   ///< No background, and straight alpha.
    bool withAovs = false;      ///< A traced picture also keeps each of allAovs(), with Float depth.
};

} // namespace lb
