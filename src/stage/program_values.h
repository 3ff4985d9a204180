#pragma once

#include "programs/wiring.h"
#include "stage/stage.h"
#include "stage/view.h"

namespace lb {

/// What the scene hands to a program while it draws one object in one material.
class ProgramValues {
public:
    /// All must outlive it.
    ProgramValues(const Stage& stage, const View& view, const Wiring& wiring, size_t object, const Material& material);

    /// The numbers of an input that is no sampler, column by column.
    std::vector<double> numbersOf(size_t input) const;
    /// What multiplies a map, and stands for it where the material has none.
    glm::dvec4 factorOf(const Binding& binding) const;

    glm::dmat4 fromObjectTo(Space space) const { return fromWorldTo(space) * m_model; }
    /// From the program's clip space to that of the view's tile and sample.
    glm::dmat4 clipFromClip() const;
    /// The light that feeds a binding. It may stand in for one of another kind, or be spare and black.
    Light lightOf(const Binding& binding) const;

private:
    glm::dmat4 fromWorldTo(Space space) const;
    glm::dmat4 matrixOf(const Binding& binding) const;
    /// A colour as the panel's swatch shows it, if the scene is encoded for a screen.
    Color shown(Color color) const;
    glm::dvec4 vectorOf(const Binding& binding) const;
    glm::dvec4 ofMaterial(const Binding& binding) const;
    glm::dvec4 ofLight(const Binding& binding) const;

    const Stage& m_stage;
    const View& m_view;
    const Wiring& m_wiring;
    const Material& m_material;
    glm::dmat4 m_model, m_viewFromWorld, m_projection;
};

} // namespace lb
