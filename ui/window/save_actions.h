#pragma once

#include "document/document.h"

#include <QWidget>

namespace lb {

/// Save, Save As, and the question about unsaved work. Each returns false if the scene was not saved or given up.
class SaveActions {
public:
    SaveActions(QWidget& window, Document& document) : m_window(window), m_document(document) {}

    bool save();
    bool saveAs();
    /// Asks about unsaved changes.
    bool mayDiscard();

    /// What the scene is called, for titles and for the files that are made from it.
    QString baseName() const;

private:
    bool offerToCollect(const QString& path);
    bool saveTo(const QString& path);

    QWidget& m_window;
    Document& m_document;
    QStringList m_leftInLibrary; ///< The user was asked about these files already.
};

} // namespace lb
