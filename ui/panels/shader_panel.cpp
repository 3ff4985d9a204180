#include "panels/shader_panel.h"

#include "analysis/report_card.h"
#include "base/file_writing.h"
#include "document/disk_wait.h"
#include "document/program_edits.h"
#include "editors/color_editor.h"
#include "editors/parameter_row.h"
#include "editors/uniform_rows.h"
#include "glsl/shader_source.h"
#include "panels/diagnosis_dialog.h"
#include "panels/program_menu.h"
#include "panels/program_panel.h"
#include "scene/reflection_models.h"
#include "teaching/comparisons.h"
#include "teaching/custom_shader.h"
#include "widgets/file_dialogs.h"
#include "widgets/long_task.h"
#include "widgets/theme.h"

#include <QMenu>
#include <QMessageBox>
#include <QPushButton>
#include <QScrollArea>

namespace lb {
GlslEditor* makeVertexCode(Document& document) {
    auto* code = new GlslEditor;
    code->setAccessibleName("Vertex shader source");
    code->setReadOnly(true);
    const auto refresh = [code, &document] {
        const Shading& shading = document.scene().shading;
        const QString source =
            shading.interpolation == Interpolation::Phong ? vertexShaderOf(shading.perVertex) : QString();
        if (code->toPlainText() != source)
            code->setPlainText(source);
        code->setVisible(!source.isEmpty());
    };
    QObject::connect(&document, &Document::changed, code, refresh);
    QMetaObject::invokeMethod(code, refresh, Qt::QueuedConnection); // Once it has a parent to show in.
    return code;
}

ShaderPanel::ShaderPanel(Document& document, RenderFeedback& feedback, Parts parts)
    : m_document(document), m_feedback(feedback), m_parts(parts), m_editor(new GlslEditor),
      m_status(plainLabel({}, "hint")) {
    m_status->setObjectName("shaderStatus");
    auto* code = new QVBoxLayout;
    code->addWidget(m_editor, 2);
    auto* modelPage = new QWidget;
    m_pages = new QStackedLayout(this);
    m_pages->addWidget(modelPage);
    auto* grid = new QGridLayout(modelPage);
    grid->setContentsMargins(6, 6, 4, 4);
    grid->setSpacing(4);
    grid->addLayout(code, 0, 0);
    grid->addLayout(makeStatusLine(), 1, 0);
    grid->setColumnStretch(0, 1);
    grid->setRowStretch(0, 1);
    if (parts == Parts::All) {
        m_editor->setMinimumWidth(fontMetrics().averageCharWidth() * 36);
        code->addWidget(makeVertexCode(document), 1);
        grid->addWidget(makeSideBar(), 0, 1, 2, 1);
    } else {
        m_editor->setLineWrapMode(QPlainTextEdit::WidgetWidth);
    }

    m_typing.setSingleShot(true);
    m_typing.setInterval(350);
    connect(m_editor, &GlslEditor::edited, &m_typing, qOverload<>(&QTimer::start));
    const auto takeText = [this] {
        m_typing.stop();
        if (!takeAsProgram(m_document, m_editor->toPlainText()))
            useSource("Edit Shader", m_editor->toPlainText());
    };
    connect(&m_typing, &QTimer::timeout, this, takeText);
    connect(m_editor, &GlslEditor::typingEnded, this, [this, takeText] {
        if (m_typing.isActive())
            takeText();
    });
    connect(&document, &Document::changed, this, &ShaderPanel::refresh);
    connect(&feedback, &RenderFeedback::changed, this, &ShaderPanel::showStatus);
    refresh();
}

QLayout* ShaderPanel::makeStatusLine() {
    m_toProgram->setToolTip(plainTip("Has the scene's program draw it again."));
    connect(m_toProgram, &QPushButton::clicked, this, [this] {
        m_document.setValue({Scope::Scene, "program.enabled"}, true);
    });
    m_back->setToolTip(plainTip("Lights the scene with your own model again."));
    m_startOver->setToolTip(plainTip("Makes this code your own model, in place of the one that you have."));
    connect(m_back, &QPushButton::clicked, this, [this] {
        m_document.setValue({Scope::Scene, "shading.reflection"}, QString(customReflection));
    });
    connect(m_startOver, &QPushButton::clicked, this, [this] {
        if (confirm(this, "Replace your own model with this code?", "Replace"))
            useSource("Replace Shader", m_editor->toPlainText());
    });
    m_diagnose = makeDiagnoseButton();
    connect(m_diagnose, &QPushButton::clicked, this, &ShaderPanel::showDiagnosis);
    auto* line = new QHBoxLayout;
    line->addWidget(m_status, 1);
    line->addWidget(m_diagnose);
    line->addWidget(m_toProgram);
    line->addWidget(m_back);
    line->addWidget(m_startOver);
    return line;
}

bool ShaderPanel::guardsOwnShader() const {
    const CustomShader& own = m_document.scene().shader;
    return currentReflection() != customReflection && !(own.file.empty() && own.source.trimmed().isEmpty());
}

void ShaderPanel::showStatus() {
    const QString error = currentReflection() == customReflection ? m_feedback.shaderError() : QString();
    m_editor->markLine(error.isEmpty() ? 0 : m_feedback.shaders().error()->line);
    if (const char* role = error.isEmpty() ? "hint" : "error"; m_status->property("role") != role) {
        m_status->setProperty("role", role);
        m_status->style()->polish(m_status);
    }
    m_status->setText(!error.isEmpty()                            ? error
                      : currentReflection() == measuredReflection ? "It reads the material's table."
                      : guardsOwnShader()                         ? "Built in. Your own model is kept."
                      : m_editor->isReadOnly()                    ? "The file reloads whenever you save it."
                      : currentReflection() == customReflection   ? "Your own model is in use."
                                                                  : "Type here to make it your own model.");
    m_toProgram->setVisible(m_document.scene().program.exists());
    m_back->setVisible(guardsOwnShader());
    m_startOver->setVisible(guardsOwnShader() && currentReflection() != measuredReflection);
}

QWidget* ShaderPanel::makeSideBar() {
    auto* examples = new QPushButton("Examples");
    auto* menu = new QMenu(examples);
    for (const QString& name : QStringList{"Toon", "Gooch", "Minnaert", "Ward"})
        menu->addAction(name, this,
                        [this, name] { useSource("Use " + name, shaderFile("examples/" + name.toLower() + ".glsl")); });
    examples->setMenu(menu);
    auto* toFile = new QPushButton("To a file…");
    toFile->setToolTip(plainTip("Saves the source as a file for your own editor, and watches it."));
    connect(toFile, &QPushButton::clicked, this, &ShaderPanel::moveToFile);

    auto* report = new QPushButton("Report card");
    report->setToolTip(
        plainTip("Tries whether the model conserves energy, is reciprocal, and is ever negative or NaN."));
    connect(report, &QPushButton::clicked, this, &ShaderPanel::showReportCard);

    auto* content = new QWidget;
    auto* column = new QVBoxLayout(content);
    column->setContentsMargins(4, 0, 2, 0);
    column->setSpacing(4);
    auto* buttons = new QHBoxLayout;
    buttons->addWidget(examples);
    buttons->addWidget(toFile);
    column->addLayout(buttons);
    column->addWidget(new ParameterRow(m_document, Scope::Scene, "shader"));
    auto* further = new QHBoxLayout;
    further->addWidget(report);
    further->addWidget(makeNewProgramButton(m_document));
    column->addLayout(further);
    column->addWidget(new UniformRows(m_document));
    column->addWidget(new ParameterRow(m_document, Scope::Scene, "inspect.markInvalid"));
    column->addStretch(1);
    auto* scroller = new QScrollArea;
    scroller->setWidget(content);
    scroller->setWidgetResizable(true);
    scroller->setFocusPolicy(Qt::NoFocus);
    scroller->setFixedWidth(labelWidth(*this) * 13 / 4);
    return scroller;
}

QString ShaderPanel::currentReflection() const {
    return m_document.scene().reflectionOf(m_document.shownMaterial());
}

void ShaderPanel::useSource(const QString& description, const QString& source) {
    const QString model = currentReflection();
    m_document.edit(description, [&](Scene& scene) {
        if (model != customReflection && model != measuredReflection)
            scene.shader.basedOn = model;
        scene.shader.source = source;
        scene.shader.file = {};
        showReflection(scene, customReflection);
    });
}

void ShaderPanel::moveToFile() {
    const QString path = askSavePath(this, "Save Shader", {fileFilter("GLSL", {"glsl"})}, "model.glsl");
    if (path.isEmpty())
        return;
    const QByteArray text = m_editor->toPlainText().toUtf8();
    if (const auto written = awaitDisk([&] { return writeFile(path, text); }); !written)
        return showError(this, written.error().message);
    if (guardsOwnShader())
        return;
    m_document.beginGesture();
    useSource("Watch Shader File", m_editor->toPlainText());
    m_document.setValue({Scope::Scene, "shader"}, Source{.file = path});
    m_document.endGesture();
}

void ShaderPanel::refresh() {
    const Scene& scene = m_document.scene();
    if (scene.program.isInUse() && !m_programPanel) {
        m_programPanel = new ProgramPanel(m_document, m_feedback, m_parts == Parts::CodeAlone);
        m_pages->addWidget(m_programPanel);
        connect(m_programPanel, &ProgramPanel::diagnosisWanted, this, &ShaderPanel::showDiagnosis);
    }
    m_pages->setCurrentIndex(int(scene.program.isInUse()));
    const bool isCustom = currentReflection() == customReflection;
    m_diagnose->setVisible(isCustom && m_parts == Parts::All);
    const bool isWatched = isCustom && !scene.shader.file.empty();
    QString source = isWatched ? m_document.stage().customSource : scene.shader.source;
    // In a presentation, the model that an empty source stands for may be a task's solution.
    if (!isCustom || (m_parts == Parts::All && source.isEmpty() && !m_editor->toPlainText().isEmpty())) {
        const QString builtin = isCustom ? scene.shader.basedOn : currentReflection();
        source = m_document.stage().drawnLayers(m_document.shownMaterial(), builtin) ? layerStackSource()
                                                                                     : reflectionModel(builtin).source;
    }
    m_editor->setReadOnly(isWatched || guardsOwnShader() || currentReflection() == measuredReflection);
    if (!m_typing.isActive() && m_editor->toPlainText() != source) {
        m_editor->setPlainText(source);
        m_typing.stop();
    }
    showStatus();
}

void ShaderPanel::showDiagnosis() {
    finishTyping();
    DiagnosisDialog dialog(m_document, this);
    connect(&dialog, &DiagnosisDialog::lessonWanted, this, &ShaderPanel::lessonWanted);
    connect(&dialog, &DiagnosisDialog::lineWanted, this, [this](SourcePlace place) {
        m_document.scene().program.isInUse() ? m_programPanel->goToLine(place) : m_editor->goToLine(place.line);
    });
    dialog.exec();
}

void ShaderPanel::showReportCard() {
    finishTyping();
    std::vector<Verdict> verdicts;
    const auto check = [&, stage = m_document.stage(), material = m_document.shownMaterial()](Renderer& renderer,
                                                                                              Progress&) {
        return reportCard(renderer, stage, material).map([&](const std::vector<Verdict>& found) { verdicts = found; });
    };
    if (!runLongTask(this, "Checking the model", *m_document.renderQueue(), check))
        return;
    QString rows;
    for (const Verdict& verdict : verdicts)
        rows += QString("<tr><td style='color:%1'><b>%2</b></td><td>")
                    .arg(verdict.passes ? "#6ee78f" : "#ff8585", verdict.passes ? "Pass" : "Fail") +
                verdict.text + "</td></tr>";
    QMessageBox(QMessageBox::NoIcon, "Report Card",
                "<h3>" + reflectionModel(currentReflection()).label +
                    ", with this material's values</h3><table cellspacing='8'>" + rows + "</table>",
                QMessageBox::Ok, this)
        .exec();
}

} // namespace lb
