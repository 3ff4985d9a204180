#pragma once

#include "render/resources/program.h"
#include "stage/view.h"
#include "trace/tracer.h"

namespace lb {

struct Gpu;

/// The program that shades a group of hits.
ShaderRecipe hitRecipe(const TracedScene& scene, const HitGroup& group);

/// Traces paths, with their hits shaded by shaders/trace/hit.frag.
class HitPass {
public:
    /// The stage, ready to be traced.
    Result<std::shared_ptr<const TracedScene>> prepare(Gpu& gpu, const Stage& stage);
    /// It leaves another framebuffer bound.
    Result<> trace(Gpu& gpu, const TraceJob& job, const Progress& progress);
    /// Shades one wave of any hits.
    Result<> answer(Gpu& gpu, const TracedScene& scene, Wave& wave);

    /// Room for a job's results, which would take long to allocate anew for each.
    std::vector<PathResult> results;

private:
    /// What shading one scene's hits needs again and again.
    struct Setup {
        explicit Setup(const TracedScene& scene, int maxViewport);

        Stage lighting;
        View view;
        std::vector<std::optional<ShaderRecipe>> recipes; ///< For each group that has been hit.
    };

    static Result<> prepareToShade(Gpu& gpu, const Setup& setup);
    Result<> shade(Gpu& gpu, const TracedScene& scene, Setup& setup, Wave& wave);
    void upload(Wave& wave);

    TracedScenes m_scenes;
    Tracer m_tracer;
    GlTexture m_questions;
    size_t m_questionRows = 0;
    RenderTarget m_answers;
};

} // namespace lb
