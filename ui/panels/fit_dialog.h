#pragma once

#include "analysis/fit.h"
#include "rendering/render_request.h"

#include <QDialog>

class QLabel;
class QProgressBar;
class QTreeWidget;

namespace lb {

class Document;

/// Fits every model to the selected material's measurement, in the background. Closing it cancels that.
class FitDialog : public QDialog {
    Q_OBJECT

public:
    FitDialog(Document& document, QWidget* parent);

    struct Entry {
        Fit fit;
        QImage pictures; ///< The measurement, the fit and their difference.
    };

Q_SIGNALS:
    void presetSaved();

private:
    QWidget* makeButtons();
    void showEntries(const Result<std::vector<Entry>>& entries);
    void showChosen();
    const Fit& chosen() const;
    void compare();
    void save();

    Document& m_document;
    std::vector<Entry> m_entries;
    QTreeWidget* m_ranking;
    QLabel* m_pictures;
    QLabel* m_status;
    QProgressBar* m_progress;
    QList<QWidget*> m_needFit;
    RenderRequest m_job{*m_document.renderQueue()};
};

} // namespace lb
