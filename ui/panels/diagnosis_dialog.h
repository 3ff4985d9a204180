#pragma once

#include "analysis/diagnosis/report.h"
#include "document/document.h"
#include "rendering/render_request.h"

#include <QDialog>

#include <array>

class QLabel;
class QProgressBar;
class QPushButton;
class QTabBar;

namespace lb {

/// Diagnoses the scene's program or custom model in the background, and shows each finding. Closing it cancels that.
class DiagnosisDialog : public QDialog {
    Q_OBJECT
public:
    DiagnosisDialog(Document& document, QWidget* parent);

    /// A finding, or where a shader differs that nothing explains.
    struct Page {
        Finding finding;
        EvidencePictures pictures;
        std::optional<TeachingStep> lesson;
    };
    struct Report {
        QString summary;
        std::vector<Page> pages;
    };

Q_SIGNALS:
    void lineWanted(lb::SourcePlace place);
    /// The step is counted from 0.
    void lessonWanted(const QString& path, int step);

private:
    QWidget* makePage();
    QWidget* makeButtons();
    void showReport(const Result<Report>& report);
    void showChosen();
    const Page& chosen() const;
    void showInViewport();

    Document& m_document;
    std::vector<Page> m_pages;
    QLabel* m_summary;
    QProgressBar* m_progress;
    QTabBar* m_tabs;
    QLabel* m_text;
    QLabel* m_probe;
    std::array<QLabel*, 3> m_pictures{};
    QLabel* m_rightCaption = nullptr;
    QWidget* m_page = nullptr;
    QPushButton *m_toLine = nullptr, *m_toViewport = nullptr, *m_toLesson = nullptr;
    RenderRequest m_job{*m_document.renderQueue()};
};

/// It only signals its click.
QPushButton* makeDiagnoseButton();

} // namespace lb
