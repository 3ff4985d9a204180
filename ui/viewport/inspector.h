#pragma once

#include "document/document.h"
#include "output/annotations.h"

namespace lb {

/// What only the viewport's renderer can tell the panels, which have no OpenGL of their own.
class Inspector : public QObject {
    Q_OBJECT
public:
    using Task = std::function<void(Renderer&)>;

    /// Runs a task with the renderer's context current, or not at all while there is none.
    std::function<void(const Task&)> withRenderer;

    const Annotations& annotations() const { return m_annotations; }
    /// Why the custom model does not compile; empty if it does.
    const QString& shaderError() const { return m_shaderError; }

    /// The stage with the last custom model that compiled in place of a broken one.
    Stage drawable(Renderer& renderer, Stage stage);
    Stage withLastGoodModel(Stage stage) const;
    void annotate(Renderer& renderer, const Stage& stage, QSize frame);

Q_SIGNALS:
    /// After each new picture.
    void changed();

private:
    Annotations m_annotations;
    QString m_checkedSource;
    QString m_goodSource;
    QString m_shaderError;
};

} // namespace lb
