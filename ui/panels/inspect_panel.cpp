#include "panels/inspect_panel.h"

#include "base/files.h"
#include "editors/list_rows.h"
#include "panels/compare_buttons.h"
#include "scene/reflection_models.h"
#include "teaching/brdf_file.h"
#include "teaching/comparisons.h"
#include "teaching/custom_shader.h"
#include "teaching/lesson.h"
#include "widgets/theme.h"

#include <QPushButton>

namespace lb {

std::vector<std::pair<QString, QString>> availableControls(const Scene& scene, const Material& material,
                                                           const QStringList& programUniforms) {
    std::vector<std::pair<QString, QString>> controls;
    std::vector<Scene> shown{scene};
    for (const Variation& variation : scene.compare.isOn() ? scene.compare.variations : std::vector<Variation>())
        shown.push_back(varied(scene, variation));
    const auto addAll = [&](const auto& table, const auto& owner, const QString& prefix, const QString& title) {
        for (const auto& field : table) {
            if (!isControl(prefix + field.key) ||
                std::ranges::none_of(shown, [&](const Scene& one) { return field.applies(owner, one); }))
                continue;
            const auto* slot = field.group.endsWith("Map") ? table.find(field.group) : nullptr;
            const QString place = slot                                         ? slot->label + " map"
                                  : title.isEmpty() || field.key.contains('.') ? field.group
                                                                               : title;
            const QString label = field.label + (field.key.endsWith("Map") && !title.isEmpty() ? " map" : "");
            controls.emplace_back(prefix + field.key, label == place ? label : place + ": " + label);
        }
    };
    if (scene.shading.reflection == customReflection) {
        const QString watched =
            scene.shader.file.empty() ? QString() : QString::fromUtf8(readHead(scene.shader.file.file, 1 << 20));
        for (const Parameter& uniform :
             customUniforms(asCustomModel(watched.isEmpty() ? scene.shader.source : watched)))
            controls.emplace_back("shader.uniforms." + uniform.key, "Shader: " + uniform.label);
    }
    for (const QString& name : programUniforms)
        controls.emplace_back("program.uniforms." + name, "Program: " + name);
    addAll(materialParameters(), material, "material.", "Material");
    for (int light = 0; light < int(scene.lights.size()); ++light)
        addAll(lightParameters(), scene.lights[size_t(light)], QString("lights.%1.").arg(light),
               displayName(scene.lights[size_t(light)], light));
    addAll(sceneParameters(), scene, {}, {});
    return controls;
}

QWidget* makePlayBar(Document& document) {
    auto* row = new ParameterRow(document, Scope::Scene, "animation.time");
    QToolButton* play = iconButton("play", "Play or pause");
    play->setCheckable(true);
    row->addButton(play);
    QObject::connect(play, &QToolButton::clicked, &document.playback(), &Playback::setPlaying);
    QObject::connect(&document, &Document::changed, play,
                     [play, &document] { play->setChecked(document.playback().isPlaying()); });
    QObject::connect(play, &QToolButton::toggled, play,
                     [play](bool playing) { play->setIcon(icon(playing ? "pause" : "play")); });
    return row;
}

InspectPanel::InspectPanel(Document& document) : Panel(document) {
    addHeading("Compare");
    add(new CompareButtons(document));
    offerCoarseMesh();
    addGroup(Scope::Scene, "Compare", {});
    add(new ListRows(document, "compare.variations"));
    addGroup(Scope::Scene, "View", "View");
    addTracedViews();
    auto* simplify = new ParameterRow(document, Scope::Scene, "model.simplify");
    simplify->setObjectName("inspect.simplify");
    addAfter(row("inspect.light"), simplify);
    addGroup(Scope::Scene, "Animation", "Animation");
    add(makePlayBar(document));
    addGroup(Scope::Scene, "Mistakes", "Classic mistakes");
}

void InspectPanel::offerCoarseMesh() {
    QLabel* hint = plainLabel("On a mesh this fine they look alike.", "hint");
    auto* coarsen = new QPushButton("Compare on a coarse mesh");
    coarsen->setToolTip(plainTip("Simplifies your mesh to a few hundred triangles, which Simplify below can change. A "
                                 "built-in shape gets less detail in the comparison alone."));
    add(hint);
    add(coarsen);
    connect(coarsen, &QPushButton::clicked, this, [this] {
        document().edit("Compare on a Coarse Mesh", [](Scene& scene) {
            if (!scene.model().source.file.isEmpty())
                scene.model().simplify = 400;
            else
                for (Variation& variation : scene.compare.variations)
                    variation.changes.emplace_back(Address{Scope::Scene, "model.detail"}, 7.0);
        });
    });
    follow([=, this] {
        constexpr size_t finestThatDiffers = 2000;
        const Compare& shown = document().scene().compare;
        const bool lookAlike = shown.isOn() && shown.variations == interpolationVariations() &&
                               document().stage().model().mesh->count(Primitive::Triangles) > finestThatDiffers;
        hint->setVisible(lookAlike);
        coarsen->setVisible(lookAlike);
    });
}

void InspectPanel::addTracedViews() {
    Parameter show = *findParameter(Scope::Scene, "trace.show");
    show.label = "Traced light";
    auto* part = new ParameterRow(document(), Scope::Scene, show);
    auto* bounce = new ParameterRow(document(), Scope::Scene, "trace.bounce");
    part->isWanted = bounce->isWanted = [this] { return document().scene().isTraced(); };
    addAfter(row("inspect.view"), part);
    addAfter(part, bounce);
}

} // namespace lb
