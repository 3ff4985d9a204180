#include "lessons/grading_window.h"

#include "analysis/feedback_page.h"
#include "document/disk_wait.h"
#include "widgets/file_dialogs.h"
#include "widgets/long_task.h"
#include "widgets/theme.h"

#include <QtWidgets>

namespace lb {
namespace {

constexpr const char* gradingInvitation =
    "Choose the folder or the zip that your course platform gave you, or drop it here.";

/// `mostWidth` is that of a column. Its tooltips have what is cut off.
void fillGradeTable(QTableWidget& view, const GradeTable& table, int mostWidth) {
    view.setSortingEnabled(false);
    view.clear();
    view.setRowCount(int(table.rows.size()));
    view.setColumnCount(int(table.headings.size()));
    for (int column = 0; column < view.columnCount(); ++column) {
        const QString& heading = table.headings[column];
        auto* item = new QTableWidgetItem(heading.startsWith("step ") ? heading.section(':', 0, 0).mid(5)
                                                                      : heading.left(1).toUpper() + heading.mid(1));
        item->setToolTip(plainTip(heading));
        view.setHorizontalHeaderItem(column, item);
        for (int row = 0; row < view.rowCount(); ++row) {
            auto* cell = new QTableWidgetItem;
            std::visit([&](const auto& value) { cell->setData(Qt::DisplayRole, value); },
                       table.rows[size_t(row)][size_t(column)]);
            cell->setData(Qt::UserRole, row);
            cell->setToolTip(cell->text().isEmpty() ? QString() : plainTip(cell->text()));
            if (std::holds_alternative<int>(table.rows[size_t(row)][size_t(column)]))
                cell->setTextAlignment(Qt::AlignRight | Qt::AlignVCenter);
            view.setItem(row, column, cell);
        }
    }
    view.horizontalHeader()->setSectionResizeMode(QHeaderView::Interactive);
    view.resizeColumnsToContents();
    for (int column = 0; column < view.columnCount(); ++column)
        view.setColumnWidth(column, std::min(view.columnWidth(column), mostWidth));
    const qsizetype longest = std::max(table.headings.indexOf("problems"), table.headings.indexOf("use"));
    if (longest >= 0)
        view.horizontalHeader()->setSectionResizeMode(int(longest), QHeaderView::Stretch);
    view.horizontalHeader()->setSortIndicator(-1, Qt::AscendingOrder);
    view.setSortingEnabled(true);
}

} // namespace

void GradingWindow::open(QWidget& parent, const Lesson& lesson, const QString& program) {
    QStringList warnings;
    auto* window = new GradingWindow(
        parent, lesson.hasTasks() ? lesson : readLesson(shippedHomework(), warnings).value(), program);
    window->show();
    window->activateWindow();
}

GradingWindow::GradingWindow(QWidget& parent, Lesson lesson, QString program)
    : QWidget(&parent, Qt::Window), m_lesson(std::move(lesson)), m_program(std::move(program)),
      m_lessonName(plainLabel({})), m_status(plainLabel({})), m_progress(new QProgressBar), m_marks(new QTableWidget),
      m_files(new QTableWidget), m_feedback(new QTextBrowser) {
    setAttribute(Qt::WA_DeleteOnClose);
    setWindowTitle("Grade Homework");
    setAcceptDrops(true);
    resize(screen()->availableSize() * 0.9);
    m_lessonName->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    m_status->setObjectName("gradingStatus");
    m_status->setWordWrap(true);
    m_progress->setAccessibleName("Progress of grading");
    m_progress->setFixedWidth(200);

    auto* top = new QHBoxLayout;
    addButton(*top, "Grade a Folder…", "Grades all files in and under a folder.",
              [this] { grade(askFolder(this, "Grade a Folder")); });
    addButton(*top, "Grade a Zip…", "Grades a zip as Moodle, Canvas or Blackboard hands it out.",
              [this] { grade(askOpenPath(this, "Grade a Zip", {fileFilter("Zip files", {"zip"})})); });
    top->addSpacing(12);
    top->addWidget(m_lessonName, 1);
    addButton(*top, "Another Lesson…", "Chooses the lesson that the students have answered.",
              [this] { chooseLesson(); });

    auto* bottom = new QHBoxLayout;
    bottom->addWidget(m_status, 1);
    bottom->addWidget(m_progress);
    m_cancel = addButton(*bottom, "Cancel", "Stops the grading.", [this] {
        m_job.cancel();
        showGrades("The grading was cancelled.");
    });
    m_saveButtons = {addButton(*bottom, "Save Marks…", "Saves the marks as a CSV file.",
                               [this] { saveTable("Save Marks", "marks", tableOfMarks(m_lesson, m_grades)); }),
                     addButton(*bottom, "Save List of Files…", "Saves a CSV file that says what became of every file.",
                               [this] { saveTable("Save List of Files", "files", tableOfFiles(m_grades)); }),
                     addButton(*bottom, "Save Feedback…", "Writes a web page for each student into a folder.",
                               [this] { saveFeedback(); })};

    auto* column = new QVBoxLayout(this);
    column->addLayout(top);
    column->addWidget(makeTables(), 1);
    column->addLayout(bottom);
    connect(&m_poll, &QTimer::timeout, this, &GradingWindow::showState);
    showGrades(gradingInvitation);
}

QPushButton* GradingWindow::addButton(QBoxLayout& line, const QString& text, const QString& tip,
                                      const std::function<void()>& act) {
    auto* button = new QPushButton(text);
    button->setToolTip(plainTip(tip));
    connect(button, &QPushButton::clicked, this, act);
    line.addWidget(button);
    return button;
}

QWidget* GradingWindow::makeTables() {
    m_marks->setAccessibleName("Marks");
    m_files->setAccessibleName("Files");
    for (QTableWidget* table : {m_marks, m_files}) {
        table->setEditTriggers(QAbstractItemView::NoEditTriggers);
        table->setSelectionBehavior(QAbstractItemView::SelectRows);
        table->setSelectionMode(QAbstractItemView::SingleSelection);
        table->setTabKeyNavigation(false);
        table->setWordWrap(false);
        table->verticalHeader()->hide();
    }
    m_feedback->setAccessibleName("Feedback");
    m_feedback->setPlaceholderText("The feedback for the selected student is shown here.");
    m_feedback->setStyleSheet("background: white; color: black;"); // As the student will see it.
    connect(m_marks, &QTableWidget::itemSelectionChanged, this, &GradingWindow::showFeedback);
    auto* split = new QSplitter(Qt::Vertical);
    split->addWidget(m_marks);
    split->addWidget(m_feedback);
    split->setSizes({height() / 2, height() / 2});
    auto* tabs = new QTabWidget;
    tabs->setAccessibleName("Results");
    tabs->addTab(split, "Marks");
    tabs->addTab(m_files, "Files");
    return tabs;
}

void GradingWindow::dragEnterEvent(QDragEnterEvent* event) {
    if (localFilesIn(event->mimeData()).size() == 1)
        event->acceptProposedAction();
}

void GradingWindow::dropEvent(QDropEvent* event) {
    grade(localFilesIn(event->mimeData()).value(0));
}

void GradingWindow::chooseLesson() {
    const QString path = askOpenPath(this, "Lesson to Grade", {fileFilter("Lessons", {"lblesson", "lbpack"})});
    if (path.isEmpty())
        return;
    QStringList warnings;
    const auto lesson = awaitDisk([&] { return readLesson(path, warnings); });
    if (!lesson || !lesson->hasTasks())
        return showError(this, lesson ? path + ": has no tasks" : lesson.error().message);
    m_job.cancel();
    m_lesson = *lesson;
    m_lessonPath = path;
    m_grades = {};
    showGrades(gradingInvitation);
    grade(m_input);
}

void GradingWindow::grade(const QString& input) {
    if (input.isEmpty())
        return;
    m_input = input;
    m_grades = {};
    m_job.start(
        [input, lesson = m_lesson, grader = Grader{.program = m_program, .drawsFigures = true}](Progress& progress) {
            return readHandedIn(input, progress).and_then([&](const HandedIn& handedIn) {
                return gradeClass(grader, lesson, handedIn, input, progress);
            });
        },
        [this](const Result<ClassGrades>& grades) {
            m_grades = grades.value_or(ClassGrades());
            showGrades(grades ? summaryOfClass(*grades) : grades.error().message);
        });
    m_poll.start(200);
    showGrades({});
}

void GradingWindow::showGrades(const QString& status) {
    m_lessonName->setText("Lesson: " + m_lesson.title);
    m_status->setText(status);
    fillGradeTable(*m_marks, tableOfMarks(m_lesson, m_grades), width() / 7);
    fillGradeTable(*m_files, tableOfFiles(m_grades), width() / 2);
    m_marks->selectRow(0);
    showFeedback();
    showState();
}

void GradingWindow::showFeedback() {
    const QTableWidgetItem* cell = m_marks->selectedItems().value(0);
    const size_t row = cell ? cell->data(Qt::UserRole).toULongLong() : m_grades.rows.size();
    m_feedback->setHtml(row < m_grades.rows.size() ? feedbackPage(m_lesson, m_grades.rows[row]) : QString());
}

void GradingWindow::showState() {
    m_progress->setVisible(m_job.isRunning());
    m_cancel->setVisible(m_job.isRunning());
    for (QPushButton* button : m_saveButtons)
        button->setEnabled(!m_grades.rows.empty());
    if (!m_job.isRunning())
        return m_poll.stop();
    m_progress->setValue(int(100 * m_job.fraction()));
    m_status->setText(m_job.summary().isEmpty() ? "Grading…" : "Grading: " + m_job.summary());
}

void GradingWindow::saveTable(const QString& title, const QString& suggestion, const GradeTable& table) {
    const QString path = askSavePath(this, title, {fileFilter("CSV files", {"csv"})}, suggestion);
    if (path.isEmpty())
        return;
    const auto saved = awaitDisk([&, inputs = m_grades.inputs + QStringList{m_lessonPath}] {
        return checkNotAnInput(path, inputs).and_then([&] { return writeFile(path, table.csvFile()); });
    });
    saved ? m_status->setText("Saved " + path) : showError(this, saved.error().message);
}

void GradingWindow::saveFeedback() {
    const QString folder = askFolder(this, "Save Feedback");
    const auto write = [&](Progress& progress) {
        FileBatch batch(progress);
        return addFeedbackPages(batch, m_lesson, m_grades, folder).and_then([&] { return batch.commit(); });
    };
    if (!folder.isEmpty() && runLongTask(this, "Writing the feedback", write))
        m_status->setText("Saved a page for each student in " + folder);
}

} // namespace lb
