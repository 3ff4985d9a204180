#include "panels/shader_panel.h"

#include "base/files.h"
#include "editors/color_editor.h"
#include "editors/parameter_row.h"
#include "render/shader_source.h"
#include "scene/reflection_models.h"
#include "teaching/custom_shader.h"
#include "widgets/file_dialogs.h"
#include "widgets/theme.h"

#include <QMenu>
#include <QPushButton>
#include <QScrollArea>

namespace lb {
namespace {

QWidget* uniformRow(Document& document, const Parameter& uniform) {
    ValueEditor* editor = uniform.kind == Kind::Color ? static_cast<ValueEditor*>(new ColorEditor(uniform, false))
                                                      : new NumberEditor(uniform);
    auto* row = new QWidget;
    row->setToolTip(plainTip(uniform.help.isEmpty() ? uniform.label : uniform.help));
    QLabel* name = plainLabel(uniform.label, "name");
    name->setFixedWidth(labelWidth(*row) * 3 / 4);
    QToolButton* reset = iconButton("reset", "Reset " + uniform.label);
    reset->setProperty("role", "small");
    auto* line = new QHBoxLayout(row);
    line->setContentsMargins({});
    line->setSpacing(3);
    line->addWidget(name);
    line->addWidget(editor, 1);
    line->addWidget(reset);

    const auto show = [&document, editor, uniform] {
        editor->display(uniformValue(uniform, document.scene().shader.uniforms));
    };
    show();
    QObject::connect(&document, &Document::changed, editor, show);
    QObject::connect(editor, &ValueEditor::edited, &document, [&document, uniform](const Value& value) {
        if (uniform.check(value))
            document.edit("Change " + uniform.label, [&](Scene& scene) { scene.shader.uniforms[uniform.key] = value; });
    });
    QObject::connect(reset, &QToolButton::clicked, &document, [&document, uniform] {
        document.edit("Reset " + uniform.label, [&](Scene& scene) { scene.shader.uniforms.erase(uniform.key); });
    });
    followDrags(*editor, document);
    return row;
}

} // namespace

ShaderPanel::ShaderPanel(Document& document, RenderFeedback& feedback)
    : m_document(document), m_feedback(feedback), m_editor(new GlslEditor), m_status(plainLabel({}, "hint")),
      m_uniforms(new QVBoxLayout) {
    m_status->setObjectName("shaderStatus");
    auto* grid = new QGridLayout(this);
    grid->setContentsMargins(6, 6, 4, 4);
    grid->setSpacing(4);
    grid->addWidget(m_editor, 0, 0);
    grid->addLayout(makeStatusLine(), 1, 0);
    grid->addWidget(makeSideBar(), 0, 1, 2, 1);
    grid->setColumnStretch(0, 1);

    m_typing.setSingleShot(true);
    m_typing.setInterval(350);
    connect(m_editor, &QPlainTextEdit::textChanged, &m_typing, qOverload<>(&QTimer::start));
    const auto takeText = [this] {
        m_typing.stop();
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
    m_back->setToolTip(plainTip("Lights the scene with your own model again."));
    m_startOver->setToolTip(plainTip("Makes this code your own model, in place of the one that you have."));
    connect(m_back, &QPushButton::clicked, this, [this] {
        m_document.setValue({Scope::Scene, "shading.reflection"}, QString(customReflection));
    });
    connect(m_startOver, &QPushButton::clicked, this, [this] {
        if (confirm(this, "Replace your own model with this code?", "Replace"))
            useSource("Replace Shader", m_editor->toPlainText());
    });
    auto* line = new QHBoxLayout;
    line->addWidget(m_status, 1);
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
    m_editor->markLine(lineOfMessage(error));
    m_status->setText(!error.isEmpty()                          ? error
                      : guardsOwnShader()                       ? "Built in. Your own model is kept."
                      : m_editor->isReadOnly()                  ? "The file reloads whenever you save it."
                      : currentReflection() == customReflection ? "Your own model is in use."
                                                                : "Type here to make it your own model.");
    m_back->setVisible(guardsOwnShader());
    m_startOver->setVisible(guardsOwnShader());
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

    auto* content = new QWidget;
    auto* column = new QVBoxLayout(content);
    column->setContentsMargins(4, 0, 2, 0);
    column->setSpacing(4);
    auto* buttons = new QHBoxLayout;
    buttons->addWidget(examples);
    buttons->addWidget(toFile);
    column->addLayout(buttons);
    column->addWidget(new ParameterRow(m_document, Scope::Scene, "shader"));
    column->addLayout(m_uniforms);
    column->addStretch(1);
    auto* scroller = new QScrollArea;
    scroller->setWidget(content);
    scroller->setWidgetResizable(true);
    scroller->setFocusPolicy(Qt::NoFocus);
    scroller->setFixedWidth(labelWidth(*this) * 3);
    return scroller;
}

QString ShaderPanel::currentReflection() const {
    return m_document.scene().reflectionOf(m_document.shownMaterial());
}

void ShaderPanel::useSource(const QString& description, const QString& source) {
    const QString model = currentReflection();
    m_document.edit(description, [&](Scene& scene) {
        if (model != customReflection)
            scene.shader.basedOn = model;
        scene.shader.source = source;
        scene.shader.file = {};
        scene.shading.reflection = customReflection;
    });
}

void ShaderPanel::moveToFile() {
    const QString path = askSavePath(this, "Save Shader", {fileFilter("GLSL", {"glsl"})}, "model.glsl");
    if (path.isEmpty())
        return;
    if (const auto written = writeFile(path, m_editor->toPlainText().toUtf8()); !written)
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
    const bool isCustom = currentReflection() == customReflection;
    const bool isWatched = isCustom && !scene.shader.file.empty();
    QString source = isWatched ? m_document.stage().customSource : scene.shader.source;
    if (!isCustom || (source.isEmpty() && !m_editor->toPlainText().isEmpty())) {
        const QString builtin = isCustom ? scene.shader.basedOn : currentReflection();
        source = m_document.stage().drawnLayers(m_document.shownMaterial(), builtin) ? layerStackSource()
                                                                                     : reflectionModel(builtin).source;
    }
    m_editor->setReadOnly(isWatched || guardsOwnShader());
    if (!m_typing.isActive() && m_editor->toPlainText() != source) {
        m_editor->setPlainText(source);
        m_typing.stop();
    }
    showStatus();
    showUniforms();
}

void ShaderPanel::showUniforms() {
    const std::vector<Parameter> uniforms =
        annotatedUniforms(currentReflection() == customReflection ? m_document.stage().customSource : QString());
    const QStringList declared =
        uniforms.empty() ? QStringList() : m_document.stage().customSource.split('\n').filter("uniform");
    if (std::exchange(m_declared, declared) == declared)
        return;
    while (const std::unique_ptr<QLayoutItem> item{m_uniforms->takeAt(0)})
        item->widget()->deleteLater();
    for (const Parameter& uniform : uniforms)
        m_uniforms->addWidget(uniformRow(m_document, uniform));
}

} // namespace lb
