#include "render/resources/shader_inputs.h"

#include "glsl/user_names.h"

namespace lb {

void ShaderInputs::takeInputsOf(const ShaderRecipe& recipe) {
    m_hasLayerInputs = recipe.hasLayerInputs();
    const QSet<QString> renamed = recipe.renamed();
    for (const CustomUniform& uniform : customUniforms(recipe.isUsers ? recipe.reflection : QString()))
        m_usersUniforms.emplace_back(uniform,
                                     (renamed.contains(uniform.key) ? userPrefix : "") + uniform.key.toStdString());
}

} // namespace lb
