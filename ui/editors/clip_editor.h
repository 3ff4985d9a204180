#pragma once

#include "editors/value_editor.h"

class QComboBox;

namespace lb {

class Document;

/// One of the clips of an object's mesh, or its rest pose.
class ClipEditor : public ValueEditor {
    Q_OBJECT

public:
    ClipEditor(const Document& document, const QString& name, std::function<size_t()> object);
    void display(const Value& value) override;
    void displayMixed(const Value& first) override { display(first); }

private:
    void showNames();

    const Document& m_document;
    std::function<size_t()> m_object;
    QComboBox* m_list;
    QStringList m_names;
    QString m_clip;
};

} // namespace lb
