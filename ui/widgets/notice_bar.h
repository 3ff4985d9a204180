#pragma once

#include "document/document.h"

#include <QFrame>
#include <QLabel>
#include <QPushButton>

namespace lb {

/// A strip above the viewport for what went wrong, with a way to locate a missing file. It never blocks the work.
class NoticeBar : public QFrame {
    Q_OBJECT
public:
    explicit NoticeBar(Document& document);

    /// Shown until it is dismissed or replaced.
    void report(const QString& message);
    /// It stays until it is accepted, dismissed or replaced, or the model is another.
    void offer(const Offer& offer);
    /// For trouble that no action of the user caused, such as a failed autosave. Only dismissing it ends it, or a newer
    /// one on the same subject.
    void warn(const QString& subject, const QString& message);
    /// Keeps a count of them up until it is 0, or is dismissed.
    void tellOfInvalidPixels(int count);
    void clearReport() { report({}); }
    QString text() const { return isHidden() ? QString() : m_label->text(); }

private:
    std::vector<Problem> openProblems() const;
    void refresh();
    void dismiss();
    void locate();

    Document& m_document;
    QString m_report;
    std::optional<Offer> m_offer;
    Source m_offeredUnder;              ///< The model.
    QMap<QString, QString> m_troubles;  ///< By their subject.
    std::pair<Source, QString> m_model; ///< The mesh that the report was made under.
    std::vector<Problem> m_errors;      ///< The stage's, as they were last seen.
    std::vector<Problem> m_warnings;
    QStringList m_dismissed;
    int m_invalidPixels = 0;
    QLabel* m_label;
    QPushButton* m_locate;
    QPushButton* m_accept;
};

} // namespace lb
