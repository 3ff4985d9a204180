#include "panels/program_menu.h"
#include "base/file_writing.h"
#include "base/files.h"
#include "document/disk_wait.h"
#include "document/program_edits.h"
#include "editors/value_editor.h"
#include "programs/shader_files.h"
#include "programs/shader_text.h"
#include "scene/reflection_models.h"
#include "stage/model_as_program.h"
#include "teaching/comparisons.h"
#include "widgets/file_dialogs.h"
#include "widgets/theme.h"

#include <QMenu>
#include <QPushButton>

namespace lb {

namespace {

constexpr std::array programTexts{&ProgramSettings::vertex, &ProgramSettings::fragment, &ProgramSettings::effect};

QAction* addTipped(QMenu& menu, const QString& text, const QString& help, const std::function<void()>& run) {
    QAction* action = menu.addAction(text, &menu, [run] {
        finishTyping();
        run();
    });
    action->setToolTip(plainTip(help));
    return action;
}

QString builtInModelOf(const Document& document) {
    const QString key = document.scene().reflectionOf(document.shownMaterial());
    return key == customReflection || key == measuredReflection ? QString() : key;
}

bool hasTypedText(const ProgramSettings& program) {
    return std::ranges::any_of(programTexts, [&](auto text) { return !(program.*text).source.isEmpty(); });
}

void addStartingCommands(QMenu& menu, Document& document) {
    addTipped(
        menu, "Open Shader Files…",
        "Runs a vertex and a fragment shader, or an effect, in GLSL or HLSL. You can also drop them on the window.",
        [&] {
            const QStringList paths = askOpenPaths(menu.parentWidget(), "Open Shader Files",
                                                   {fileFilter("Shaders", shaderSuffixes()), "All files (*)"});
            if (const Result<> opened = paths.isEmpty() ? Result<>() : openProgram(document, paths); !opened)
                showError(menu.parentWidget(), opened.error().message);
        });
    for (const auto& [name, language] : {std::pair("GLSL", ShaderLanguage::Glsl), {"HLSL", ShaderLanguage::Hlsl}}) {
        const QString text = QString("Show as a Program in ") + name;
        QAction* show = addTipped(menu, text, {}, [&document, written = language] {
            const ProgramSettings program = modelAsProgram(document.stage(), builtInModelOf(document), written);
            document.edit("Show as a Program", [&](Scene& scene) { showProgram(scene, program); });
        });
        QObject::connect(&menu, &QMenu::aboutToShow, show, [&document, show] {
            show->setEnabled(!builtInModelOf(document).isEmpty());
            show->setToolTip(plainTip(
                show->isEnabled()
                    ? "Writes the built-in model and its interpolation out as a vertex and a fragment shader, to edit "
                      "here or to take to your own renderer."
                    : "Only a built-in reflection model can be written out. Choose one in the Shading panel."));
        });
    }
}

/// All are written, or none. The scene then follows the files.
void saveTextsToFiles(QWidget* parent, Document& document) {
    ProgramSettings program = document.scene().program;
    std::vector<FileContent> files;
    for (size_t index = 0; index < programTexts.size(); ++index) {
        ShaderText& text = program.*programTexts[index];
        if (text.source.isEmpty())
            continue;
        const bool isHlsl = languageOfShader(text.source) == ShaderLanguage::Hlsl;
        const QString suggestion =
            std::array{isHlsl ? "shader.vs.hlsl" : "shader.vert", isHlsl ? "shader.ps.hlsl" : "shader.frag",
                       isHlsl ? "effect.fx" : "effect.glsl"}[index];
        const QString own = text.file.file;
        const QString path = askSavePath(
            parent, std::array{"Save Vertex Shader", "Save Fragment Shader", "Save Effect"}[index],
            {fileFilter("Shaders", QStringList{suffixOf(own.isEmpty() ? suggestion : own)} + shaderSuffixes())},
            own.isEmpty() ? suggestion : own);
        if (path.isEmpty())
            return;
        if (std::ranges::count(files, path, &FileContent::path) > 0)
            return showError(parent, path + ": each stage needs a file of its own");
        files.push_back({path, text.source.toUtf8()});
        text = {{.file = absolutePath(path)}};
    }
    if (const Result<> written = awaitDisk([&] { return writeFiles(files); }); !written)
        return showError(parent, written.error().message);
    for (const FileContent& file : files)
        document.live().loader().markChanged(absolutePath(file.path));
    document.edit("Save Shader Files", [&](Scene& scene) { scene.program = program; });
}

QPushButton* buttonWithMenu(const QString& text, const QString& help) {
    auto* button = new QPushButton(text);
    button->setToolTip(plainTip(help));
    button->setMenu(new QMenu(button));
    button->menu()->setToolTipsVisible(true);
    return button;
}

} // namespace

QPushButton* makeNewProgramButton(Document& document) {
    QPushButton* button =
        buttonWithMenu("Whole program", "Runs a whole vertex and fragment shader in place of the reflection model.");
    addStartingCommands(*button->menu(), document);
    return button;
}

QPushButton* makeProgramButton(Document& document) {
    QPushButton* button = buttonWithMenu("Program", "Opens, saves, switches off or removes the program.");
    QMenu& menu = *button->menu();
    QAction* save =
        addTipped(menu, "Save Text to Files…", "Writes what was typed here to files, and follows those from then on.",
                  [button, &document] { saveTextsToFiles(button, document); });
    QAction* reload =
        addTipped(menu, "Back to the Files", "Drops what was typed here, and reads the files again.", [&document] {
            document.edit("Back to the Files", [](Scene& scene) {
                for (const auto text : programTexts)
                    if (!(scene.program.*text).file.empty())
                        (scene.program.*text).source.clear();
            });
        });
    QObject::connect(&menu, &QMenu::aboutToShow, button, [=, &document] {
        const ProgramSettings& program = document.scene().program;
        save->setEnabled(hasTypedText(program));
        reload->setEnabled(std::ranges::any_of(programTexts, [&](auto text) {
            return !(program.*text).source.isEmpty() && !(program.*text).file.empty();
        }));
    });
    menu.addSeparator();
    addStartingCommands(menu, document);
    menu.addSeparator();
    addTipped(menu, "Switch Off", "Has the reflection model draw the scene again, and keeps the program.", [&document] {
        document.setValue({Scope::Scene, "program.enabled"}, false);
    });
    addTipped(menu, "Remove", "Takes the program out of the scene. Its files stay.", [&document] {
        document.edit("Remove Program", [](Scene& scene) {
            if (scene.compare.variations == programVariations(scene))
                scene.compare = {};
            scene.program = {};
            scene.inspect.variable.clear();
        });
    });
    return button;
}

} // namespace lb
