#pragma once

#include "base/progress.h"
#include "stage/stage.h"

#include <QRect>

namespace lb {

struct Gpu;
struct ShaderRecipe;

/// Some parts of an object, drawn where they lie in a texture map.
struct FlatDrawing {
    size_t object = 0;
    std::shared_ptr<const Mesh> mesh; ///< Its `lightUvs` give the places. It has the parts of the object's own.
    std::vector<size_t> parts;
    QString value; ///< A vec3 in GLSL, of the Surface `s` and the Point `p`.
    int side = 0;
    QRect tile; ///< Rows count from the bottom.
};

ShaderRecipe laidFlatRecipe(const Stage& stage, const Mesh& mesh, const Part& part, const Material& material,
                            const QString& value);

/// The tile's texels: the mean of the value over each, and in w the share of it that is covered.
Result<std::vector<glm::vec4>> drawLaidFlat(Gpu& gpu, const Stage& stage, const FlatDrawing& drawing);

} // namespace lb
