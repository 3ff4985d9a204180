#pragma once

#include "render/resources/program_pictures.h"

namespace lb {

class GpuMesh;
class Program;
class ShaderInputs;

/// What shaders/programs/program.frag gives.
enum class ProgramOutput { Color, Value, Count, Triangle, AsColor, AsSignedColor };

/// Sets what shaders/programs/attributes.glsl reads, apart from the two matrices.
void setProgramAttributes(ShaderInputs& program, const Stage& stage, const StagePart& each,
                          const ProgramValues& values);

/// Draws parts of a stage with its user's program, into the bound framebuffer.
class ProgramPass {
public:
    /// All must outlive it. With `probes`, the shader can give what choose() asks for.
    ProgramPass(Gpu& gpu, const Stage& stage, const View& view, bool probes);

    /// It fails with the program's error, if that has one. It leaves another framebuffer bound.
    Result<> prepare();

    using Draw = std::function<void(Program&, const StagePart&, const GpuMesh&)>;
    /// Sets each part up, and has `draw` draw it. Only a picture can do with stand-ins for a new program.
    Result<> forEachPart(const std::vector<StagePart>& parts, const Draw& draw, bool takesStandIns = false);
    /// All parts, the blended ones last.
    Result<> drawAll(const std::function<void(Program&)>& setMore);

    void choose(Program& program, ProgramOutput output, size_t variable = 0) const;
    bool blends(const StagePart& each) const;

private:
    void setUp(Program& program, const StagePart& each) const;

    Gpu& m_gpu;
    const Stage& m_stage;
    const View& m_view;
    bool m_probes;
    Wiring m_wiring;
    std::map<std::pair<size_t, size_t>, ProgramPictures::Bound> m_pictures; ///< By material and input.
};

} // namespace lb
