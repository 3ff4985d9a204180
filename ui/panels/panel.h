#pragma once

#include "editors/parameter_row.h"

#include <QScrollArea>

namespace lb {

/// A scrolling column of headings and rows.
class Panel : public QScrollArea {
    Q_OBJECT
public:
    explicit Panel(Document& document);
    QSize sizeHint() const override;

protected:
    Document& document() const { return m_document; }
    void add(QWidget* widget);
    void addAfter(const QWidget* other, QWidget* widget);
    /// Controls in a line; a null stands for a stretch.
    QWidget* addLine(const QList<QWidget*>& widgets);
    void addHeading(const QString& text);
    ParameterRow* addRow(Scope scope, const QString& key, ParameterRow::Label label = ParameterRow::Label::Beside);
    /// A group of the parameter table, under a heading that hides when all its rows do.
    void addGroup(Scope scope, const QString& group, const QString& heading);
    ParameterRow* row(const QString& objectName) const { return findChild<ParameterRow*>(objectName); }
    /// Calls `refresh` now, and whenever the document changes.
    void follow(const std::function<void()>& refresh);

private:
    Document& m_document;
    QVBoxLayout* m_column;
};

} // namespace lb
