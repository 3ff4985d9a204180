#pragma once

#include "stage/stage.h"

namespace lb {

/// A stage's materials as they are drawn. Where several differ only in which maps they have, each borrows the others'
/// maps at a strength of 0. That changes no pixel, and one shader then serves them all.
class SharedShaders {
public:
    explicit SharedShaders(const Stage& stage);

    const Material& material(size_t index) const;
    /// For a recipe. One that only borrows its maps need not tell that it has no UVs.
    Part part(const StagePart& each) const;

private:
    const Stage& m_stage;
    std::map<size_t, Material> m_padded;
};

} // namespace lb
