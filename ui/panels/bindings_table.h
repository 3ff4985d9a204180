#pragma once

#include "document/document.h"

#include <QTreeWidget>

class QMenu;

namespace lb {

/// Says in words what feeds each input of the program. A click on a row offers what else could.
class BindingsTable : public QTreeWidget {
    Q_OBJECT
public:
    explicit BindingsTable(Document& document);
    /// How many guesses are doubtful and not yet settled by the user.
    int doubts() const { return m_doubts; }

Q_SIGNALS:
    void refreshed();

protected:
    void keyPressEvent(QKeyEvent* event) override;

private:
    void refresh();
    void offerChoices(const QTreeWidgetItem* row);
    void addChoice(QMenu& menu, const QString& text, const Binding& binding, bool isChecked);
    void addFeeds(QMenu& menu, const ProgramInput& input, const Binding& present);
    void addOptions(QMenu& menu, const Binding& present);

    Document& m_document;
    std::shared_ptr<const ShaderProgram> m_program; ///< The last that had no error.
    QString m_chosenInput;                          ///< While its menu is open.
    int m_doubts = 0;
};

} // namespace lb
