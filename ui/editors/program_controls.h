#pragma once

#include "programs/shader_program.h"
#include "scene/program_settings.h"
#include "scene/scene.h"

#include <QWidget>

namespace lb {

class Document;

/// The inputs of the stage's program that have a control: those that nothing feeds, and those with a value of their
/// own.
std::vector<size_t> controlledInputs(const Document& document);

/// The names of the uniforms that a lesson's step may offer. Its program must be open to tell those without a value.
QStringList programUniformsOf(const Scene& step, const Document& document);

/// A row for each of them.
class ProgramControls : public QWidget {
    Q_OBJECT
public:
    /// With `only`, just the uniform of that name. Reset returns to `baseline`, or else to the source's default.
    explicit ProgramControls(Document& document, QString only = {}, std::map<QString, UniformValue> baseline = {});
    bool isEmpty() const { return m_shown.isEmpty(); }

Q_SIGNALS:
    void rowsChanged();

private:
    void refresh();
    QWidget* makeRow(const ProgramInput& input);
    std::vector<double> numbersOf(const QString& name) const;

    Document& m_document;
    QString m_only;
    std::map<QString, UniformValue> m_baseline;
    QStringList m_shown; ///< All that the rows were made from.
};

} // namespace lb
