#pragma once

#include "editors/value_editor.h"
#include "scene/parameter.h"

class QComboBox;

namespace lb {

class Document;

/// A light's place in the list, chosen by its name.
class LightChoiceEditor : public ValueEditor {
    Q_OBJECT

public:
    LightChoiceEditor(const Document& document, const Parameter& parameter);
    void display(const Value& value) override;
    void displayMixed(const Value& first) override { display(first); }

private:
    void showNames();

    const Document& m_document;
    QComboBox* m_list;
    QStringList m_names;
    int m_place = 0;
};

} // namespace lb
