#pragma once

#include <QBoxLayout>
#include <QToolButton>

namespace lb {

/// A heading with small buttons at its end, and a column of rows under it.
class Section : public QWidget {
    Q_OBJECT
public:
    Section(const QString& title, const QString& help);

    QToolButton* addButton(const QString& iconName, const QString& name);
    /// Its controls follow the section's others in the order of the Tab key, however late it is added.
    void add(QWidget* row);

protected:
    /// For when the rows after it are about to be deleted.
    void continueTabOrderFrom(QWidget* control) { m_lastControl = control; }

private:
    QHBoxLayout* m_heading;
    QVBoxLayout* m_column;
    QWidget* m_lastControl = nullptr;
};

} // namespace lb
