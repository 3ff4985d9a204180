#include "document/program_edits.h"
#include "document/disk_wait.h"
#include "programs/shader_files.h"
#include "programs/shader_text.h"
#include "teaching/comparisons.h"

namespace lb {

Result<> openProgram(Document& document, const QStringList& paths) {
    return awaitDisk([&, present = document.scene().program] { return programOfFiles(paths, present); })
        .map([&](const ProgramSettings& program) {
            document.edit("Open Program", [&](Scene& scene) { showProgram(scene, program); });
        });
}

bool takeAsProgram(Document& document, const QString& text) {
    const ShaderRole role = roleOfShader(text);
    if (role == ShaderRole::None || text.contains("Reflected"))
        return false;
    ProgramSettings program;
    (role == ShaderRole::Effect   ? program.effect
     : role == ShaderRole::Vertex ? program.vertex
                                  : program.fragment)
        .source = text;
    document.edit("Paste Program", [&](Scene& scene) { showProgram(scene, program); });
    return true;
}

bool onlyProgramsDraw(const Document& document) {
    return document.scene().program.isInUse() &&
           std::ranges::all_of(document.stage().variations,
                               [](const Stage& variation) { return variation.scene.program.isInUse(); });
}

void toggleVariable(Document& document, const QString& variable) {
    const std::shared_ptr<const ShaderProgram>& program = document.stage().program;
    const bool isShown =
        program && program->findVariable(variable) == program->findVariable(document.scene().inspect.variable);
    document.setValue({Scope::Scene, "inspect.variable"}, isShown ? QString() : variable);
}

QString keyOfVariable(const ProgramVariable& variable) {
    return variable.name + ':' + QString::number(variable.place.line);
}

} // namespace lb
