#include "panels/program_panel.h"
#include "base/files.h"
#include "document/program_edits.h"
#include "editors/choice_editors.h"
#include "editors/glsl_editor.h"
#include "editors/line_notes.h"
#include "editors/parameter_row.h"
#include "editors/program_controls.h"
#include "panels/bindings_table.h"
#include "panels/diagnosis_dialog.h"
#include "panels/probe_panel.h"
#include "panels/program_menu.h"
#include "programs/wiring.h"
#include "widgets/theme.h"

#include <QAbstractItemView>
#include <QComboBox>
#include <QLabel>
#include <QPushButton>
#include <QScrollArea>
#include <QSet>
#include <QStyle>
#include <QTabBar>
#include <QTabWidget>
#include <QVBoxLayout>

namespace lb {

namespace {

/// A sentence about the lights that are on but that the program has no room for. Nothing if it takes all, or none.
QString noteOnUnusedLights(const ShaderProgram& program, const Scene& scene) {
    const Wiring wiring(program, scene);
    QSet<size_t> used;
    for (size_t input = 0; input < program.inputs.size(); ++input)
        if (const Binding& binding = wiring.binding(input); binding.isOfOneLight())
            if (const auto light = wiring.lightOf(binding.lights, binding.light))
                used << light->place;
    QStringList names;
    for (size_t place = 0; place < scene.lights.size() && !used.isEmpty(); ++place)
        if (scene.lights[place].enabled && !used.contains(place))
            names << displayName(scene.lights[place], int(place));
    return names.isEmpty()
               ? QString()
               : "The program reads fewer lights than the scene has, and leaves out " + names.join(", ") + ". ";
}

} // namespace

ProgramPanel::ProgramPanel(Document& document, RenderFeedback& feedback, bool isCodeAlone)
    : m_document(document), m_feedback(feedback), m_tabWidget(new QTabWidget), m_status(plainLabel({}, "hint")) {
    m_tabWidget->setDocumentMode(true);
    m_tabWidget->setElideMode(Qt::ElideMiddle);
    m_tabWidget->tabBar()->setAccessibleName("Parts of the program");
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins(6, 0, 4, 4);
    column->setSpacing(4);
    column->addWidget(m_tabWidget, 1);
    column->addLayout(makeStatusLine());
    if (!isCodeAlone)
        addTools();

    m_typing.setSingleShot(true);
    m_typing.setInterval(60);
    connect(&m_typing, &QTimer::timeout, this, &ProgramPanel::takeTyping);
    connect(&document, &Document::changed, this, [this](Changes changes) {
        if (changes.testAnyFlags(Change::Settings | Change::Assets))
            refresh();
    });
    connect(&feedback, &RenderFeedback::changed, this, [this] {
        showStatus();
        showValues();
    });
    connect(m_tabWidget, &QTabWidget::currentChanged, this, &ProgramPanel::showStatus);
    refresh();
    m_tabWidget->setCurrentIndex(int(stageTabs()) - 1); // The lighting is usually in the fragment shader.
}

void ProgramPanel::addTools() {
    auto* bindings = new BindingsTable(m_document);
    auto* controls = new ProgramControls(m_document);
    auto* content = new QWidget;
    auto* column = new QVBoxLayout(content);
    QLabel* hint = plainLabel("A uniform that nothing in the scene feeds gets a control here.", "hint");
    for (QWidget* widget : std::initializer_list<QWidget*>{
             controls, hint, new ParameterRow(m_document, Scope::Scene, "inspect.markInvalid")})
        column->addWidget(widget);
    column->addStretch(1);
    auto* scroller = new QScrollArea;
    scroller->setWidget(content);
    scroller->setWidgetResizable(true);
    scroller->setFocusPolicy(Qt::NoFocus);
    m_tabWidget->setTabToolTip(m_tabWidget->addTab(bindings, "Bindings"),
                               plainTip("What the scene hands to each attribute, uniform and sampler."));
    m_tabWidget->setTabToolTip(m_tabWidget->addTab(scroller, "Controls"),
                               plainTip("The uniforms that you set yourself."));
    const auto showCounts = [=, this] {
        const size_t count = controlledInputs(m_document).size();
        m_tabWidget->setTabIcon(m_tabWidget->indexOf(bindings), bindings->doubts() > 0 ? icon("warning") : QIcon());
        m_tabWidget->setTabText(m_tabWidget->indexOf(scroller),
                                controls->isEmpty() ? QString("Controls")
                                                    : QString("Controls (%1)").arg(std::max<size_t>(count, 1)));
        hint->setVisible(controls->isEmpty());
    };
    connect(bindings, &BindingsTable::refreshed, this, showCounts);
    connect(controls, &ProgramControls::rowsChanged, this, showCounts);
    showCounts();

    m_techniques = narrowComboBox("Technique");
    m_techniques->setToolTip(plainTip("Which of the effect's techniques is run."));
    m_techniques->setSizeAdjustPolicy(QComboBox::AdjustToContents); // Their names often differ only at the end.
    m_techniques->setMinimumWidth(labelWidth(*this));
    connect(m_techniques, &QComboBox::activated, this, [this](int index) {
        m_document.setValue({Scope::Scene, "program.technique"}, m_techniques->itemText(index));
    });
    auto* probe = new QPushButton("Probe");
    probe->setAccessibleName("Probe the program");
    probe->setCheckable(true);
    probe->setToolTip(
        plainTip("Shows beside each line of the fragment shader what it gives at the pixel that you click."));
    connect(probe, &QPushButton::clicked, this, [this](bool isDown) {
        m_document.setValue({Scope::Scene, "inspect.probe"}, isDown);
    });
    connect(&m_document, &Document::changed, probe,
            [this, probe] { probe->setChecked(m_document.scene().inspect.probe); });
    probe->setChecked(m_document.scene().inspect.probe);
    QPushButton* diagnose = makeDiagnoseButton();
    connect(diagnose, &QPushButton::clicked, this, &ProgramPanel::diagnosisWanted);
    auto* corner = new QWidget;
    auto* line = new QHBoxLayout(corner);
    line->setContentsMargins(0, 2, 0, 2);
    line->setSpacing(4);
    for (QWidget* widget :
         std::initializer_list<QWidget*>{m_techniques, probe, diagnose, makeProgramButton(m_document)})
        line->addWidget(widget);
    m_tabWidget->setCornerWidget(corner);
}

void ProgramPanel::goToLine(SourcePlace place) {
    if (size_t(place.file) >= m_tabs.size())
        return;
    m_tabWidget->setCurrentIndex(place.file);
    m_tabs[size_t(place.file)].editor->goToLine(place.line);
}

QLayout* ProgramPanel::makeStatusLine() {
    m_status->setObjectName("programStatus");
    auto* how = new ParameterRow(m_document, Scope::Scene, "inspect.variableAs", ParameterRow::Label::None);
    how->setMinimumWidth(labelWidth(*this) * 5 / 2);
    auto* line = new QHBoxLayout;
    line->addWidget(m_status, 1);
    line->addWidget(how);
    return line;
}

void ProgramPanel::addTab() {
    const size_t index = m_tabs.size();
    auto* editor = new GlslEditor;
    editor->setAccessibleName("Program source");
    m_tabs.push_back({editor, new LineNotes(*editor)});
    m_tabWidget->insertTab(int(index), editor, {});
    connect(editor, &GlslEditor::edited, this, [this, index] {
        m_tabs[index].isTyped = true;
        m_typing.start();
    });
    connect(editor, &GlslEditor::typingEnded, this, &ProgramPanel::takeTyping);
    connect(m_tabs.back().notes, &LineNotes::clicked, this,
            [this](const QString& key) { toggleVariable(m_document, key); });
}

ShaderText* ProgramPanel::textOfTab(Scene& scene, size_t tab) const {
    if (tab >= stageTabs())
        return nullptr;
    return stageTabs() == 1 ? &scene.program.effect : tab == 0 ? &scene.program.vertex : &scene.program.fragment;
}

void ProgramPanel::takeTyping() {
    m_typing.stop();
    for (size_t index = 0; index < m_tabs.size(); ++index) {
        if (!std::exchange(m_tabs[index].isTyped, false))
            continue;
        const QString typed = m_tabs[index].editor->toPlainText();
        m_document.edit("Edit Program", [&](Scene& scene) {
            if (ShaderText* text = textOfTab(scene, index)) // No text at all would stand for the file's.
                text->source = typed.isEmpty() ? "\n" : typed;
        });
    }
}

void ProgramPanel::showTab(size_t index) {
    Scene scene{.program = m_document.scene().program};
    const ShaderText* own = textOfTab(scene, index);
    const std::shared_ptr<const ShaderProgram>& program = m_document.stage().program;
    const SourceFile* loaded = program && m_document.live().isCurrent() && index < program->sources.size()
                                   ? &program->sources[index]
                                   : nullptr;
    const QString path = own ? own->file.file : loaded ? loaded->path : QString();
    const bool isTyped = own && !own->source.isEmpty();
    const QString role = !own ? "An included file" : stageTabs() == 1 ? "Effect" : index == 0 ? "Vertex" : "Fragment";
    if (own || loaded) {
        m_tabWidget->setTabText(int(index),
                                plainMenuText(own ? role : fileNameOf(path)) + (isTyped && !path.isEmpty() ? "*" : ""));
        m_tabWidget->setTabToolTip(int(index), plainTip(path.isEmpty() ? "This text is saved in the scene." : path));
    }
    GlslEditor* editor = m_tabs[index].editor;
    editor->setReadOnly(!own);
    if (!m_tabs[index].isTyped && (isTyped || loaded || (own && path.isEmpty()))) {
        const QString text = isTyped ? own->source : loaded ? loaded->text : QString();
        editor->showText(text == "\n" ? QString() : text);
    }
}

void ProgramPanel::showTechniques() {
    const std::shared_ptr<const ShaderProgram>& program = m_document.stage().program;
    if (!m_techniques || (program && !program->error.isEmpty() && program->techniques.isEmpty()))
        return;
    const QStringList names = program ? program->techniques : QStringList();
    const QString chosen = m_document.scene().program.technique;
    m_techniques->clear();
    m_techniques->addItems(names);
    m_techniques->view()->setMinimumWidth(m_techniques->sizeHint().width());
    m_techniques->setCurrentIndex(chosen.isEmpty() ? 0 : m_techniques->findText(chosen, Qt::MatchFixedString));
    m_techniques->setVisible(names.size() > (m_techniques->currentIndex() < 0 ? 0 : 1));
}

void ProgramPanel::refresh() {
    if (!m_document.scene().program.isInUse())
        return;
    const std::shared_ptr<const ShaderProgram>& program = m_document.stage().program;
    const size_t wanted = std::max(stageTabs(), program ? program->sources.size() : 0);
    while (m_tabs.size() < wanted)
        addTab();
    for (size_t index = 0; index < m_tabs.size(); ++index) {
        m_tabWidget->setTabVisible(int(index), index < wanted);
        showTab(index);
    }
    showTechniques();
    showStatus();
    showValues();
}

QString ProgramPanel::statusWithoutError() const {
    Scene scene{.inspect = m_document.scene().inspect, .program = m_document.scene().program};
    const std::shared_ptr<const ShaderProgram>& program = m_document.stage().program;
    if (const auto shown = program ? program->findVariable(scene.inspect.variable) : std::nullopt) {
        const ProgramVariable& variable = program->variables[*shown];
        if (scene.inspect.variableAs == VariableView::Arrow && !variable.type.isWide())
            return variable.name + " is no direction, so it has no arrow.";
        return QString("Showing %1 of line %2. Click its value again to stop.")
            .arg(variable.name)
            .arg(variable.place.line);
    }
    const auto tab = size_t(m_tabWidget->currentIndex());
    const ShaderText* own = textOfTab(scene, tab);
    const QString unused = program ? noteOnUnusedLights(*program, m_document.scene()) : QString();
    if (!own)
        return tab < m_tabs.size() ? "Edit an included file in your own editor. It reloads when you save it." : unused;
    if (scene.inspect.probe && tab + 1 == stageTabs())
        return "Click the model to move the probe, and a value to show it.";
    const QString file = fileNameOf(own->file.file);
    if (file.isEmpty())
        return unused + "The picture follows what you type.";
    if (own->source.isEmpty())
        return unused + file + " reloads whenever you save it. What you type here is saved in the scene.";
    return "Your changes are in the scene, and " + file + " is no longer read. The Program menu can save or drop them.";
}

void ProgramPanel::showStatus() {
    const std::optional<Error>& error = m_feedback.shaders().error();
    const QString message = error ? error->message : QString();
    for (size_t index = 0; index < m_tabs.size(); ++index)
        m_tabs[index].editor->markLine(error && size_t(error->source) == index ? error->line : 0);
    const bool isTyping = std::ranges::any_of(m_tabs, [](const Tab& tab) { return tab.editor->hasFocus(); });
    if (std::exchange(m_shownError, message) != message && error && size_t(error->source) < m_tabs.size() && !isTyping)
        m_tabWidget->setCurrentIndex(error->source);
    if (const char* role = error ? "error" : "hint"; m_status->property("role") != role) {
        m_status->setProperty("role", role);
        m_status->style()->polish(m_status);
    }
    m_status->setText(error ? message : statusWithoutError());
}

void ProgramPanel::showValues() {
    std::vector<std::vector<LineNotes::Note>> notes(m_tabs.size());
    // While there is an error, the values are those of other lines.
    if (m_document.scene().inspect.probe && !m_feedback.shaders().error())
        for (const ProbedVariable& each : probedVariables(m_feedback.annotations()))
            if (const auto file = size_t(each.variable.place.file); file < notes.size())
                notes[file].push_back({each.variable.place.line, each.variable.name + " = " + each.value,
                                       keyOfVariable(each.variable), each.isShown});
    for (size_t index = 0; index < m_tabs.size(); ++index)
        m_tabs[index].notes->setNotes(notes[index]);
}

} // namespace lb
