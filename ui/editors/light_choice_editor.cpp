#include "editors/light_choice_editor.h"

#include "document/document.h"
#include "editors/choice_editors.h"

#include <QComboBox>
#include <QHBoxLayout>

namespace lb {

LightChoiceEditor::LightChoiceEditor(const Document& document, const Parameter& parameter)
    : m_document(document), m_list(narrowComboBox(parameter.label)) {
    auto* layout = new QHBoxLayout(this);
    layout->setContentsMargins({});
    layout->addWidget(m_list);
    connect(m_list, &QComboBox::activated, this, [this](int place) { Q_EMIT edited(double(place)); });
    connect(&document, &Document::changed, this, &LightChoiceEditor::showNames);
}

void LightChoiceEditor::display(const Value& value) {
    m_place = int(std::get<double>(value));
    showNames();
}

void LightChoiceEditor::showNames() {
    QStringList names;
    for (const Light& light : m_document.scene().lights)
        names << displayName(light, int(names.size()));
    if (std::exchange(m_names, names) != names) {
        m_list->clear();
        m_list->addItems(names);
    }
    m_list->setCurrentIndex(m_place);
}

} // namespace lb
