#pragma once

#include "document/document.h"
#include "output/annotations.h"

namespace lb {

/// What only the viewport's renderer can tell the panels, which have no OpenGL of their own.
class RenderFeedback : public QObject {
    Q_OBJECT
public:
    using Task = std::function<void(Renderer&)>;

    /// Runs a task with the renderer's context current, or not at all while there is none.
    std::function<void(const Task&)> withRenderer;

    /// Of the labels over the picture.
    double annotationScale = 1;
    const Annotations& annotations() const { return m_annotations; }
    /// Why the custom model cannot be drawn; empty if it can, or is not in use.
    const QString& shaderError() const { return m_shaderError; }

    /// Runs `draw` for the stage, and again with the last custom model that worked if its own is broken.
    Result<> drawWithGoodShader(const Stage& stage, const std::function<Result<>(const Stage&)>& draw);
    Stage withLastGoodShader(Stage stage) const;
    /// It does not trace. What tracing finds is added when it is there.
    Result<> annotate(Renderer& renderer, const Stage& stage, QSize frame, bool isDraft);
    void addTraced(const ProbePaths& paths, std::optional<double> meanError);

Q_SIGNALS:
    /// After each new picture.
    void changed();
    void shaderBroke(const QString& error);

private:
    Annotations m_annotations;
    std::optional<QString> m_brokenSource;
    QString m_goodSource;
    QString m_shaderError;
};

} // namespace lb
