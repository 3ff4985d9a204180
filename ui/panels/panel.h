#pragma once

#include "editors/parameter_row.h"
#include "panels/disclosure.h"

#include <QScrollArea>

namespace lb {

/// A scrolling column of headings and rows.
class Panel : public QScrollArea {
    Q_OBJECT
public:
    explicit Panel(Document& document);
    QSize sizeHint() const override;

    /// Puts a row for any parameter at the top, until the selection changes. It shows even if it does not apply.
    ParameterRow& showFound(Scope scope, const Parameter& parameter);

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

    // These come last, once all rows are in their places.

    void holdBack(QWidget* widget, Shown when, const QString& name = {}, const std::function<bool()>& isInEffect = {});
    /// The row of that object name, which is in effect while it is not at its default.
    void holdBackRow(const QString& objectName, Shown when);
    /// Adds the note that names what is held back but in effect, and the button for the rows under More.
    void addFooter();
    bool isUnfolded() const { return m_more && m_more->isChecked(); }

private:
    void followWorkspace();
    void refreshAll();
    void dropFound();

    Document& m_document;
    QVBoxLayout* m_column;
    std::vector<Disclosure*> m_disclosures;
    std::vector<std::function<void()>> m_followers;
    QToolButton* m_more = nullptr;
    QWidget* m_found = nullptr;
};

} // namespace lb
