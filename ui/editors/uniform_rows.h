#pragma once

#include "scene/parameter.h"

#include <QWidget>
#include <map>

namespace lb {

class Document;

/// The controls that the custom model declares, while it is in use.
class UniformRows : public QWidget {
    Q_OBJECT

public:
    /// With `only`, just the uniform of that name. Reset returns to `baseline`, or else to the shader's own value.
    explicit UniformRows(Document& document, QString only = {}, std::map<QString, Value> baseline = {});

private:
    void refresh();
    QWidget* makeRow(const Parameter& uniform);

    Document& m_document;
    QString m_only;
    std::map<QString, Value> m_baseline;
    QStringList m_declared;
};

} // namespace lb
