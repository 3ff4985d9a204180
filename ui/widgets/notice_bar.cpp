#include "widgets/notice_bar.h"

#include "base/files.h"
#include "stage/locate.h"
#include "widgets/file_dialogs.h"
#include "widgets/theme.h"

#include <QFileInfo>
#include <QHBoxLayout>

namespace lb {

NoticeBar::NoticeBar(Document& document)
    : m_document(document), m_label(plainLabel({})), m_locate(new QPushButton("Locate…")), m_accept(new QPushButton) {
    setObjectName("noticeBar");
    auto* sign = new QLabel;
    sign->setPixmap(icon("warning").pixmap(18, 18));
    m_label->setWordWrap(true);
    m_label->setTextInteractionFlags(Qt::TextSelectableByMouse);
    m_label->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    QToolButton* close = iconButton("close", "Dismiss");
    auto* layout = new QHBoxLayout(this);
    layout->setContentsMargins(10, 5, 5, 5);
    layout->addWidget(sign);
    layout->addWidget(m_label, 1);
    layout->addWidget(m_locate);
    layout->addWidget(m_accept);
    layout->addWidget(close);
    hide();

    connect(close, &QToolButton::clicked, this, &NoticeBar::dismiss);
    connect(m_locate, &QPushButton::clicked, this, &NoticeBar::locate);
    connect(m_accept, &QPushButton::clicked, this, [this] {
        std::exchange(m_offer, std::nullopt)->accept();
        refresh();
    });
    connect(&document, &Document::changed, this, &NoticeBar::refresh);
    connect(&document.undoStack(), &QUndoStack::canRedoChanged, this, [this](bool wasUndone) {
        if (wasUndone) // What the report told of may be gone.
            clearReport();
    });
    // Later: a cancelled load is often followed at once by another.
    connect(&document.live(), &LiveStage::loadingChanged, this, &NoticeBar::refresh, Qt::QueuedConnection);
}

void NoticeBar::report(const QString& message) {
    m_report = message;
    m_model = {m_document.scene().model().source, m_document.scene().model().entry};
    refresh();
}

void NoticeBar::offer(const Offer& offer) {
    if (!(offer.keepsFirst && m_offer && m_offer->button == offer.button))
        m_offer = offer;
    m_offeredUnder = m_document.scene().model().source;
    refresh();
}

void NoticeBar::warn(const QString& subject, const QString& message) {
    m_troubles[subject] = message;
    refresh();
}

void NoticeBar::tellOfInvalidPixels(int count) {
    const QString subject = "invalid pixels";
    if (std::exchange(m_invalidPixels, count) > 0 && !m_troubles.contains(subject))
        return;
    m_troubles.remove(subject);
    if (count > 0)
        m_troubles[subject] =
            QString("The shader gives NaN or infinity in %1. Mark NaN in the Shader panel shows where.")
                .arg(count == 1 ? "1 pixel" : QString("%1 pixels").arg(count));
    refresh();
}

/// Errors first, then what can be located.
std::vector<Problem> NoticeBar::openProblems() const {
    std::vector<Problem> warnings = m_document.stage().warnings;
    std::ranges::stable_partition(warnings, [](const Problem& problem) { return !problem.missingFile.isEmpty(); });
    std::vector<Problem> problems = m_document.stage().errors;
    if (!m_document.live().isCurrent() && !m_document.live().isLoading())
        problems.insert(
            problems.begin(),
            {"Loading was cancelled, so the picture still shows the files from before. The next change loads them."});
    problems.insert(problems.end(), warnings.begin(), warnings.end());
    std::erase_if(problems, [&](const Problem& problem) { return m_dismissed.contains(problem.message); });
    return problems;
}

void NoticeBar::refresh() {
    if (m_document.stage().errors.empty() && m_document.stage().warnings.empty() && m_document.live().isCurrent())
        m_dismissed.clear();
    const std::vector<Problem> problems = openProblems();
    // An old report must not hide a file that has gone missing since.
    const Stage& stage = m_document.stage();
    const bool errorsChanged = std::exchange(m_errors, stage.errors) != stage.errors;
    if ((std::exchange(m_warnings, stage.warnings) != stage.warnings || errorsChanged) && !problems.empty() &&
        !problems.front().missingFile.isEmpty())
        m_report.clear();
    if (m_model != std::pair(stage.scene.model().source, stage.scene.model().entry) && m_document.live().isCurrent())
        m_report.clear();
    QString message = m_report;
    if (message.isEmpty() && !problems.empty())
        message = problems.front().message +
                  (problems.size() > 1 ? QString(" (The Object panel lists %1 more.)").arg(problems.size() - 1) : "");
    for (const QString& trouble : std::as_const(m_troubles))
        message = (message + '\n' + trouble).trimmed();
    if (m_offeredUnder != m_document.scene().model().source)
        m_offer.reset();
    const bool isOffered = m_offer && m_offer->applies();
    if (isOffered) {
        message = (message + '\n' + m_offer->message).trimmed();
        m_accept->setText(m_offer->button);
    }
    m_accept->setVisible(isOffered);
    m_label->setText(message);
    m_locate->setVisible(m_report.isEmpty() && !problems.empty() && !problems.front().missingFile.isEmpty());
    setVisible(!message.isEmpty());
}

void NoticeBar::dismiss() {
    if (m_report.isEmpty())
        for (const Problem& problem : openProblems())
            m_dismissed << problem.message;
    m_troubles.clear();
    m_offer.reset();
    clearReport();
}

void NoticeBar::locate() {
    const QString missing = openProblems().front().missingFile;
    const QString found =
        askOpenPath(this, "Locate " + fileNameOf(missing), {fileFilter("Files of its kind", {suffixOf(missing)})});
    if (!found.isEmpty())
        m_document.edit("Locate File",
                        [&](Scene& scene) { scene = withLocatedFile(m_document.stage(), scene, missing, found); });
}

} // namespace lb
