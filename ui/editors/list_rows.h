#pragma once

#include "editors/parameter_row.h"

namespace lb {

/// The rows of every record in one of the scene's lists, each record with a button that removes it.
class ListRows : public QWidget {
    Q_OBJECT
public:
    /// `path` names the list, as "compare.variations" does.
    ListRows(Document& document, const QString& path);

private:
    void refresh();
    QWidget* makeRecord(size_t place);

    Document& m_document;
    QString m_path;
    ListField<Scene> m_list;
    std::vector<QWidget*> m_records;
};

} // namespace lb
