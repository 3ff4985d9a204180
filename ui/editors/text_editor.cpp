#include "editors/text_editor.h"

#include "base/files.h"

#include <QHBoxLayout>

namespace lb {

TextEditor::TextEditor(const Parameter& parameter) : m_field(valueField()) {
    m_field->setAccessibleName(parameter.label);
    if (parameter.kind != Kind::Text)
        m_field->setPlaceholderText("first; second");
    auto* layout = new QHBoxLayout(this);
    layout->setContentsMargins({});
    layout->addWidget(m_field);
    connect(m_field, &QLineEdit::editingFinished, this, [this, kind = parameter.kind] {
        if (!m_field->isModified())
            return;
        m_field->setModified(false);
        if (kind == Kind::Text)
            return Q_EMIT edited(m_field->text().trimmed());
        QStringList items;
        for (const QString& item : m_field->text().split(';'))
            if (!item.trimmed().isEmpty())
                items << (kind == Kind::Folders ? absolutePath(item.trimmed()) : item.trimmed());
        Q_EMIT edited(items);
    });
}

void TextEditor::display(const Value& value) {
    const auto* list = std::get_if<QStringList>(&value);
    m_field->setText(list ? list->join("; ") : std::get<QString>(value));
    m_field->setCursorPosition(0);
}

} // namespace lb
