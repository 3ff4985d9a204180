#include "panels/diagnosis_dialog.h"

#include "widgets/theme.h"

#include <QGridLayout>
#include <QLabel>
#include <QProgressBar>
#include <QPushButton>
#include <QTabBar>
#include <QVBoxLayout>

namespace lb {
namespace {

constexpr int evidenceSide = 240;

Result<DiagnosisDialog::Report> reportWithPictures(Renderer& renderer, StageLoader& loader, const Scene& scene,
                                                   int side, Progress& progress) {
    const auto diagnosis = diagnose(renderer, loader, scene, progress);
    if (!diagnosis)
        return fail(diagnosis);
    std::vector<Finding> findings = diagnosis->mistakes;
    if (diagnosis->difference)
        findings.push_back({.label = "Difference",
                            .text = "This is the view in which it differs most from the nearest model.",
                            .evidence = *diagnosis->difference});
    const auto lessons = diagnosis->mistakes.empty() ? std::map<QString, TeachingStep>() : stepsThatTeachMistakes();
    DiagnosisDialog::Report report{summaryOf(*diagnosis)};
    for (const Finding& finding : findings) {
        const auto pictures = drawEvidence(renderer, loader, finding.evidence, side, progress);
        if (!pictures)
            return fail(pictures);
        report.pages.push_back(
            {finding, *pictures, lessons.contains(finding.id) ? std::optional(lessons.at(finding.id)) : std::nullopt});
    }
    return report;
}

QLabel* wrappedText(const char* name, const char* role = "") {
    QLabel* label = plainLabel({}, role);
    label->setObjectName(name);
    label->setWordWrap(true);
    label->setTextInteractionFlags(Qt::TextSelectableByMouse);
    return label;
}

} // namespace

QPushButton* makeDiagnoseButton() {
    auto* button = new QPushButton("Diagnose");
    button->setToolTip(plainTip(
        "Tells from what your shader draws which model it behaves like, and which classic mistakes it makes."));
    return button;
}

DiagnosisDialog::DiagnosisDialog(Document& document, QWidget* parent)
    : QDialog(parent), m_document(document), m_summary(wrappedText("diagnosisSummary")), m_progress(new QProgressBar),
      m_tabs(new QTabBar), m_text(wrappedText("findingText")), m_probe(wrappedText("findingProbe", "hint")) {
    setWindowTitle("Diagnosis");
    m_summary->setText("Drawing your shader under several lights…");
    m_summary->setFixedWidth(3 * evidenceSide + 12);
    m_progress->setRange(0, 0);
    m_progress->setTextVisible(false);
    auto* column = new QVBoxLayout(this);
    column->setSizeConstraint(QLayout::SetFixedSize);
    column->setSpacing(10);
    for (QWidget* widget : std::initializer_list<QWidget*>{m_summary, m_progress, makePage(), makeButtons()})
        column->addWidget(widget);
    m_page->hide();

    m_job.start(
        [&loader = document.live().loader(), scene = document.scene(),
         side = qRound(evidenceSide * devicePixelRatioF())](Renderer& renderer, Progress& progress) {
            return reportWithPictures(renderer, loader, scene, side, progress);
        },
        [this](const Result<Report>& report) { showReport(report); });
}

QWidget* DiagnosisDialog::makePage() {
    m_tabs->setAccessibleName("Findings");
    m_tabs->setExpanding(false);
    connect(m_tabs, &QTabBar::currentChanged, this, &DiagnosisDialog::showChosen);
    m_page = new QWidget;
    auto* grid = new QGridLayout(m_page);
    grid->setContentsMargins(0, 0, 0, 0);
    grid->setSpacing(6);
    grid->addWidget(m_tabs, 0, 0, 1, 3);
    grid->addWidget(m_text, 1, 0, 1, 3);
    m_rightCaption = plainLabel({}, "name");
    const std::array captions{plainLabel("Yours", "name"), m_rightCaption, plainLabel("Difference × 4", "name")};
    for (size_t index = 0; index < m_pictures.size(); ++index) {
        m_pictures[index] = new QLabel;
        m_pictures[index]->setFixedSize(evidenceSide, evidenceSide);
        grid->addWidget(m_pictures[index], 2, int(index));
        grid->addWidget(captions[index], 3, int(index), Qt::AlignHCenter);
    }
    grid->addWidget(m_probe, 4, 0, 1, 3);
    return m_page;
}

QWidget* DiagnosisDialog::makeButtons() {
    // A QDialogButtonBox would show the hidden ones. The dialog learns of a default button only if that is in it.
    auto* buttons = new QWidget(this);
    auto* line = new QHBoxLayout(buttons);
    line->setContentsMargins(0, 0, 0, 0);
    line->addStretch(1);
    const auto add = [&](const QString& text, const std::function<void()>& run) {
        auto* button = new QPushButton(text);
        line->addWidget(button);
        connect(button, &QPushButton::clicked, this, [this, run] {
            accept();
            run();
        });
        return button;
    };
    m_toLine = add("Go to the Line", [this] { Q_EMIT lineWanted(chosen().finding.clue->place); });
    m_toLine->setToolTip(plainTip("Selects the line in the editor."));
    m_toViewport = add("Show in Viewport", [this] { showInViewport(); });
    m_toViewport->setToolTip(
        plainTip("Shows this ball beside the right one, with the probe, while you mend your shader."));
    m_toLesson =
        add("Open the Lesson", [this] { Q_EMIT lessonWanted(chosen().lesson->lessonPath, chosen().lesson->step - 1); });
    for (QPushButton* forAFinding : {m_toLine, m_toViewport, m_toLesson})
        forAFinding->hide();
    add("Close", [] {})->setDefault(true);
    return buttons;
}

void DiagnosisDialog::showReport(const Result<Report>& report) {
    m_progress->hide();
    m_summary->setText(report ? report->summary : "It cannot be diagnosed until it runs. " + report.error().message);
    m_pages = report ? report->pages : std::vector<Page>();
    for (const Page& page : m_pages)
        m_tabs->addTab(page.finding.id.isEmpty() ? QIcon() : icon("warning"), page.finding.label);
    m_page->setVisible(!m_pages.empty());
    adjustSize();
    if (const QWidget* below = parentWidget() ? parentWidget()->window() : nullptr)
        move(below->geometry().center() - rect().center());
}

const DiagnosisDialog::Page& DiagnosisDialog::chosen() const {
    return m_pages[size_t(m_tabs->currentIndex())];
}

void DiagnosisDialog::showChosen() {
    const auto& [finding, pictures, lesson] = chosen();
    m_text->setText(finding.text + (finding.clue ? ' ' + textOfClue(*finding.clue) : QString()));
    m_probe->setText(pictures.probe);
    m_rightCaption->setText(finding.evidence.rightLabel);
    const std::array images{&pictures.theirs, &pictures.right, &pictures.difference};
    for (size_t index = 0; index < images.size(); ++index) {
        QPixmap pixmap = QPixmap::fromImage(*images[index]);
        pixmap.setDevicePixelRatio(double(pixmap.height()) / evidenceSide);
        m_pictures[index]->setPixmap(pixmap);
    }
    m_toLine->setVisible(finding.clue.has_value());
    m_toViewport->show();
    m_toLesson->setVisible(lesson.has_value());
    m_toLesson->setToolTip(lesson ? plainTip("Presents step " + lesson->title + " of the course.") : QString());
}

void DiagnosisDialog::showInViewport() {
    const Scene own = m_document.scene();
    m_document.edit("Show Finding", [&](Scene& scene) { scene = chosen().finding.evidence.compared(); });
    const auto goBack = [&document = m_document, own] {
        document.edit("Back to My Scene", [&](Scene& scene) {
            const Scene mended = std::exchange(scene, own);
            scene.program = mended.program;
            scene.shader = mended.shader;
        });
    };
    Q_EMIT m_document.offered(
        {.message = "This is the ball of the diagnosis. What you change in your shader here is kept.",
         .button = "Back to My Scene",
         .accept = goBack,
         .keepsFirst = true});
}

} // namespace lb
