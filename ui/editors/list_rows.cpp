#include "editors/list_rows.h"

#include "widgets/theme.h"

namespace lb {

ListRows::ListRows(Document& document, const QString& path)
    : m_document(document), m_path(path), m_list(sceneParameters().listAt(path).value()) {
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins({});
    column->setSpacing(4);
    connect(&document, &Document::changed, this, &ListRows::refresh);
    QMetaObject::invokeMethod(this, &ListRows::refresh, Qt::QueuedConnection); // Once it has a parent to show in.
}

void ListRows::refresh() {
    const size_t count = m_list.size(m_document.scene());
    while (m_records.size() < count)
        layout()->addWidget(m_records.emplace_back(makeRecord(m_records.size())));
    for (size_t place = 0; place < m_records.size(); ++place)
        m_records[place]->setVisible(place < count);
    setVisible(count > 0);
}

QWidget* ListRows::makeRecord(size_t place) {
    auto* record = new QWidget;
    auto* column = new QVBoxLayout(record);
    column->setContentsMargins({});
    column->setSpacing(4);
    const QString path = joinedKey(m_path, QString::number(place));
    const QString name = m_list.noun + ' ' + QString::number(place + 1);
    const ParameterTable<Scene> table = m_list.record(place);
    for (const Parameter& parameter : table) {
        auto* row = new ParameterRow(m_document, Scope::Scene, joinedKey(path, parameter.key));
        column->addWidget(row);
        if (column->count() > 1)
            continue;
        row->setLabel(name.left(1).toUpper() + name.mid(1));
        QToolButton* remove = iconButton("close", "Remove " + name);
        row->addButton(remove);
        connect(remove, &QToolButton::clicked, this, [this, place, name] {
            m_document.edit("Remove " + name, [&](Scene& scene) { m_list.remove(scene, place); });
        });
    }
    for (const ListParameter& inner : table.lists())
        column->addWidget(new ListRows(m_document, joinedKey(path, inner.key)));
    return record;
}

} // namespace lb
