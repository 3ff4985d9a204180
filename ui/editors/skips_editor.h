#pragma once

#include "editors/value_editor.h"

class QMenu;
class QPushButton;

namespace lb {

class Document;

/// What a light skips, ticked in a menu of the scene's objects and their parts.
class SkipsEditor : public ValueEditor {
    Q_OBJECT

public:
    SkipsEditor(const Document& document, const Parameter& parameter);
    void display(const Value& value) override;
    void displayMixed(const Value& first) override { display(first); }

protected:
    void resizeEvent(QResizeEvent* event) override;

private:
    void fill(QMenu& menu);
    void addName(QMenu& menu, const QString& name);

    const Document& m_document;
    QPushButton* m_button;
    QStringList m_names;
};

} // namespace lb
