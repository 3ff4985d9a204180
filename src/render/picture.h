#pragma once

#include "render/compare_layout.h"
#include "render/film.h"

#include <deque>

namespace lb {

/// One crop of a whole frame: a film for each cell of a comparison, or just one.
class Picture {
public:
    void start(const Stage& stage, const Crop& crop, const OutputFormat& format);
    /// One sample in real time, whatever the stage's transport.
    Result<> addPreview(Gpu& gpu, bool isDraft);
    /// Returns how many it added: at least one.
    Result<int> addSamples(Gpu& gpu, int most, const Progress& progress);
    /// Takes a stage that differs only in how its samples are shown. False if they cannot be shown so.
    bool showAs(const Stage& stage);
    /// Draws it into a framebuffer of the size of the crop's window.
    Result<> develop(Gpu& gpu, GLuint framebuffer);
    Result<> developAov(Gpu& gpu, size_t aov);
    /// See Renderer::meanError().
    Result<std::optional<double>> meanError(Gpu& gpu);
    /// See Renderer::comparedAt().
    Result<ComparedColors> comparedAt(Gpu& gpu, QPoint pixel);
    int invalidPixels() const;

private:
    struct Exposure {
        Stage stage;
        Crop crop;
        QRect area;                      ///< What the film covers, in the framebuffer.
        QRect visible;                   ///< What is shown of that.
        std::optional<QSize> loopsToTry; ///< The size of its frame, until a custom model's loops have been tried in it.
        std::optional<int> mostSamples;
    };

    Result<> prepare(Gpu& gpu);
    void expose(Stage stage, const Cell& cell, const Stage& whole);
    Result<> developDifference(Gpu& gpu, GLuint framebuffer, size_t index);

    void layOut(const Stage& stage);

    Crop m_crop;
    OutputFormat m_format;
    std::optional<double> m_differenceGain; ///< Then the exposures come in pairs.
    bool m_hasGaps = false;
    bool m_measuresError = false;
    bool m_exposesBothWhole = false; ///< Then there are two exposures, each of the whole crop.
    std::vector<Exposure> m_exposures;
    std::deque<Film> m_films;
    std::array<RenderTarget, 2> m_compared;
    RenderTarget m_measured;
};

} // namespace lb
