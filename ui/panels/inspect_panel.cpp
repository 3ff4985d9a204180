#include "panels/inspect_panel.h"

#include "base/files.h"
#include "document/transport_edits.h"
#include "editors/choice_editors.h"
#include "editors/list_rows.h"
#include "editors/number_editor.h"
#include "scene/reflection_models.h"
#include "teaching/brdf_file.h"
#include "teaching/comparisons.h"
#include "teaching/custom_shader.h"
#include "teaching/lesson.h"
#include "widgets/theme.h"

#include <QDialog>
#include <QDialogButtonBox>
#include <QFormLayout>
#include <QPushButton>
#include <QSpinBox>

namespace lb {

std::vector<std::pair<QString, QString>> availableControls(const Scene& scene, const Material& material) {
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
            controls.emplace_back(prefix + field.key,
                                  place + ": " + field.label +
                                      (field.key.endsWith("Map") && !title.isEmpty() ? " map" : ""));
        }
    };
    if (scene.shading.reflection == customReflection) {
        const QString watched =
            scene.shader.file.empty() ? QString() : QString::fromUtf8(readHead(scene.shader.file.file, 1 << 20));
        for (const Parameter& uniform :
             annotatedUniforms(asCustomModel(watched.isEmpty() ? scene.shader.source : watched)))
            controls.emplace_back("shader.uniforms." + uniform.key, "Shader: " + uniform.label);
    }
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
    addComparisons();
    offerCoarseMesh();
    addGroup(Scope::Scene, "Compare", {});
    add(new ListRows(document, "compare.variations"));
    addGroup(Scope::Scene, "View", "View");
    addTracedViews();
    addGroup(Scope::Scene, "Animation", "Animation");
    add(makePlayBar(document));
    addGroup(Scope::Scene, "Mistakes", "Classic mistakes");
}

void InspectPanel::offerCoarseMesh() {
    QLabel* hint = plainLabel("On a mesh this fine they look alike.", "hint");
    auto* coarsen = new QPushButton("Compare on a coarse mesh");
    coarsen->setToolTip(
        plainTip("Only the comparison changes: a built-in shape gets less detail, and a ball stands in for a file."));
    add(hint);
    add(coarsen);
    connect(coarsen, &QPushButton::clicked, this, [this] {
        std::vector<Variation> variations = interpolationVariations();
        for (Variation& variation : variations) {
            variation.changes.emplace_back(Address{Scope::Scene, "model.detail"}, 7.0);
            if (!document().scene().model().source.file.isEmpty())
                variation.changes.emplace_back(Address{Scope::Scene, "model"}, Source{.builtin = "sphere"});
        }
        compare(variations);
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

void InspectPanel::addComparisons() {
    const auto button = [this](const QString& text, const QString& tip, const std::function<void()>& run) {
        auto* made = new QToolButton;
        made->setText(text);
        made->setToolTip(plainTip(tip));
        made->setProperty("role", "segment");
        made->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
        connect(made, &QToolButton::clicked, this, run);
        return made;
    };
    QStringList models;
    for (const ReflectionModel& model : reflectionModels())
        models << model.key;
    addHeading("Compare");
    addLine({button("Interpolations", "Flat, Gouraud and per pixel.",
                    [this] { compareUntraced(interpolationVariations()); }),
             button("Phong | Blinn", "The two classic highlights.", [this] {
                 compare(reflectionVariations({"phong", "blinn-phong"}));
             })});
    addLine({button("All reflections", "Every reflection model.",
                    [this, models] {
                        QStringList keys = models;
                        if (!document().shownMaterial().measured.empty())
                            keys << measuredReflection;
                        if (!document().stage().customSource.isEmpty())
                            keys << customReflection;
                        compare(reflectionVariations(keys));
                    }),
             button("Terms", "Ambient + diffuse + specular = result.", [this] {
                 const auto glows = [](const Material& material) { return material.emissive != Color(0); };
                 compareUntraced(
                     termVariations(document().scene(), std::ranges::any_of(document().stage().materials, glows)));
             })});
    addLine({button("Real time | Traced", "What real time leaves out, as a wipe, with the mean error.",
                    [this] { compareTraced(document(), transportVariations(), CompareLayout::Wipe); }),
             button("Real time − Traced", "The same as a difference.",
                    [this] { compareTraced(document(), transportVariations(), CompareLayout::Difference); })});
    addLine({button("Direct + bounced", "Traced: direct light + bounced light = all light.",
                    [this] { compareTraced(document(), bouncedVariations(), CompareLayout::Grid); }),
             button("Each bounce", "Traced: the first bounces, each alone.", [this] {
                 compareTraced(document(), bounceVariations(document().scene().trace.bounces), CompareLayout::Grid);
             })});
    addLine({button("Sweep…", "Steps of any number.", [this] { askForSweep(); }),
             button("Pin", "Keeps the scene as it is now beside what you make of it next.",
                    [this] { compare(pinnedVariations(document().scene())); }),
             button("Pin another", "Adds the present state to the pinned ones, up to nine pictures.",
                    [this] { addToComparison(); })});
}

void InspectPanel::compare(const std::vector<Variation>& variations) {
    document().edit("Compare", [&](Scene& scene) {
        scene.compare.variations = variations;
        if (scene.compare.layout == CompareLayout::Off)
            scene.compare.layout = CompareLayout::Grid;
    });
}

void InspectPanel::compareUntraced(const std::vector<Variation>& variations) {
    document().beginGesture();
    compare(variations);
    if (document().scene().shading.transport == Transport::Traced)
        switchTransport(document(), Transport::Direct);
    document().endGesture();
}

void InspectPanel::addToComparison() {
    std::vector<Variation> variations = document().scene().compare.variations;
    std::erase_if(variations, [](const Variation& variation) { return variation.pinned.empty(); });
    if (variations.size() + 2 > maxVariations)
        variations.erase(variations.begin());
    std::ranges::copy(pinnedVariations(document().scene()), std::back_inserter(variations));
    for (size_t index = 0; index + 1 < variations.size(); ++index)
        variations[index].label = QString("Pinned %1").arg(index + 1);
    compare(variations);
}

void InspectPanel::askForSweep() {
    QDialog dialog(this);
    dialog.setWindowTitle("Sweep a Number");
    dialog.setMinimumWidth(380);
    QComboBox* keys = narrowComboBox("Number");
    for (const auto& [path, label] : availableControls(document().scene(), document().shownMaterial()))
        if (const Kind kind = parameterAt(path) ? parameterAt(path)->kind : Kind::Text;
            (kind == Kind::Number || kind == Kind::Integer) && !path.startsWith("compare.") &&
            !path.startsWith("plot.") && path != "display.samples")
            keys->addItem(label, path);
    auto* steps = new QSpinBox;
    steps->setRange(2, maxVariations);
    steps->setValue(6);
    auto* form = new QFormLayout(&dialog);
    form->addRow("&Number", keys);
    std::array<double, 2> ends{};
    const auto showEnds = [&] {
        Parameter parameter = *parameterAt(keys->currentData().toString());
        ends = {parameter.slider.min, parameter.slider.max};
        for (int end = 0; end < 2; ++end) {
            if (form->rowCount() > 3)
                form->removeRow(1 + end);
            parameter.label = end == 0 ? "From" : "To";
            auto* editor = new NumberEditor(parameter);
            editor->display(ends[size_t(end)]);
            connect(editor, &ValueEditor::edited, editor, [&ends, editor, end](const Value& value) {
                editor->display(ends[size_t(end)] = std::get<double>(value));
            });
            form->insertRow(1 + end, parameter.label, editor);
        }
    };
    showEnds();
    connect(keys, &QComboBox::currentIndexChanged, &dialog, showEnds);
    form->addRow("&Steps", steps);
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel);
    form->addRow(buttons);
    connect(buttons, &QDialogButtonBox::accepted, &dialog, &QDialog::accept);
    connect(buttons, &QDialogButtonBox::rejected, &dialog, &QDialog::reject);
    if (dialog.exec() == QDialog::Accepted)
        compare(sweepVariations(addressOf(document().scene(), keys->currentData().toString()), ends[0], ends[1],
                                steps->value()));
}

} // namespace lb
