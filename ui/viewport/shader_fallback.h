#pragma once

#include "stage/stage.h"

namespace lb {

/// Keeps a picture on the screen while the custom model or the program is broken, by drawing the last one that worked.
class ShaderFallback {
public:
    /// False if some shader was not ready, so that nothing is known of it yet.
    using Draw = std::function<Result<bool>(const Stage&)>;

    /// Runs `draw` for the stage, and again with the last good model if its own is broken.
    Result<> draw(const Stage& stage, const Draw& draw);
    Stage withLastGoodShader(Stage stage) const;
    /// Why the custom model or the program cannot be drawn. Nothing if it can, or is not in use.
    const std::optional<Error>& error() const { return m_error; }

private:
    std::optional<QString> m_brokenSource;
    QString m_goodSource;
    std::shared_ptr<const ShaderProgram> m_brokenProgram, m_goodProgram;
    std::optional<Error> m_error;
};

} // namespace lb
