#include "panels/object_panel.h"

#include "base/files.h"
#include "document/selection_edits.h"
#include "panels/file_choices.h"
#include "panels/selection_actions.h"
#include "stage/file_lights.h"
#include "widgets/theme.h"

#include <QMenu>
#include <QPushButton>

namespace lb {
namespace {

QString countsOf(const Mesh& mesh) {
    const QLocale english(QLocale::English);
    QStringList counts;
    for (const auto& [count, noun] : {std::pair(mesh.count(Primitive::Triangles), " triangles"),
                                      {mesh.count(Primitive::Lines), " lines"},
                                      {mesh.count(Primitive::Points), " points"},
                                      {mesh.positions.size(), " vertices"}})
        if (count > 0)
            counts << english.toString(qulonglong(count)) + noun;
    return counts.join(" · ");
}

} // namespace

ObjectPanel::ObjectPanel(Document& document, const QList<QAction*>& transforms) : Panel(document) {
    addTitle(transforms);
    addGroup(Scope::Scene, "Shape", {});
    row("model")->commit = [this](const Value& value) { chooseShape(value); };
    auto* choices = new FileChoices(document);
    addAfter(row("model"), choices);
    follow([choices] { choices->refresh(); });
    QLabel* pose = plainLabel("Pose", "heading");
    add(pose);
    const auto hasClips = [&document] {
        return !document.stagedObject().asset->rig.clips.empty() || !document.object().clip.isEmpty();
    };
    follow([pose, hasClips] { pose->setVisible(hasClips()); });
    addGroup(Scope::Scene, "Pose", {});
    row("model.clip")->isWanted = hasClips;
    addGroup(Scope::Scene, "Placement", "Placement");
    for (ParameterRow* each : findChildren<ParameterRow*>())
        if (each->objectName().startsWith("model"))
            each->followSelectedObject();
    addRow(Scope::Scene, "model.orbit")->isWanted = [&document] { return document.selection().object() == 0; };
    auto* wireframe = new ParameterRow(document, Scope::Scene, "inspect.wireframe");
    wireframe->setObjectName("coarseWireframe");
    wireframe->isWanted = [&document] { return document.object().simplify > 0; };
    addAfter(row("model.simplify"), wireframe);
    auto* size = new ParameterRow(document, Scope::Scene, "model.size");
    size->isWanted = [&document] { return document.selection().object() == 0; };
    addAfter(choices, size);
    addCounts();
    addFileContents();
    for (const char* key : {"model.fit", "model.subjectOnly"})
        holdBack(row(key), Shown::UnderMore);
    holdBackRow("model.orbit", Shown::UnderMore);
    addFooter();
}

void ObjectPanel::addTitle(const QList<QAction*>& transforms) {
    QLabel* name = plainLabel({}, "heading");
    name->setObjectName("objectName");
    name->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    const auto* actions = new SelectionActions(
        document(), [] { return Selected::Object; }, this);
    QList<QWidget*> line{name};
    for (QAction* action : transforms + QList{actions->drop}) {
        QToolButton* button = iconButton("add", action->iconText());
        button->setDefaultAction(action);
        line << button;
    }
    addLine(line);
    follow([this, name] { name->setText(document().scene().objectName(document().selection().object())); });
}

void ObjectPanel::chooseShape(const Value& value) {
    const bool isProp = document().selection().object() > 0;
    if (const auto* source = std::get_if<Source>(&value); source && !source->file.isEmpty())
        return isProp ? replacePropMesh(document(), source->file) : Q_EMIT meshChosen(source->file);
    document().editObject("Change Shape", [&](SceneObject& object) {
        // A shape that replaces a mesh starts upright; either way it keeps the look of the material being edited.
        if (!object.source.file.isEmpty() && isProp)
            object = {.name = object.name,
                      .scale = Vec3(document().stagedObject().bounds.radius),
                      .position = document().stagedObject().bounds.center,
                      .material = object.material};
        else if (!object.source.file.isEmpty())
            object = {.material = object.material};
        else if (const auto edited = object.materials.find(document().selection().material());
                 edited != object.materials.end())
            object.material = overlaid(object.material, edited->second);
        object.materials.clear();
        objectParameters().find("")->set(object, value);
    });
}

void ObjectPanel::addCounts() {
    QLabel* counts = plainLabel({}, "hint");
    counts->setContentsMargins(0, 6, 0, 0);
    add(counts);
    QLabel* warnings = plainLabel({}, "hint");
    warnings->setObjectName("loadWarnings");
    warnings->setStyleSheet("color: " + theme::accent.name());
    warnings->setTextInteractionFlags(Qt::TextSelectableByMouse);
    warnings->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    add(warnings);

    follow([this, counts, warnings] {
        const Stage& stage = document().stage();
        QStringList messages;
        const QString& path = document().object().source.file;
        const QString folder = path.isEmpty() ? QString() : folderOf(path) + '/';
        for (const auto* problems : {&stage.errors, &stage.warnings})
            for (const Problem& problem : *problems)
                messages << QString(problem.message)
                                .remove(folder.size() > 1 ? folder : QString())
                                .replace('/', "/\u200b"); // Lets long paths wrap.
        counts->setText(countsOf(*document().stagedObject().mesh));
        warnings->setText(messages.join("\n\n"));
        warnings->setVisible(!messages.isEmpty());
    });
}

void ObjectPanel::addFileContents() {
    auto* lights = new QPushButton("Use its lights");
    lights->setToolTip(plainTip("Replaces the scene's lights with those in the mesh's file."));
    auto* cameras = new QPushButton("Use its camera");
    cameras->setToolTip(plainTip("Looks through a camera in the mesh's file."));
    auto* menu = new QMenu(cameras);
    cameras->setMenu(menu);
    addLine({lights, cameras});

    connect(lights, &QPushButton::clicked, this, [this] {
        const TakenLights taken = takeFileLights(document().stage());
        document().editBaseline("Use the File's Lights", [&](Scene& scene) { scene.lights.replace(taken.lights); });
        if (taken.stops != 0)
            Q_EMIT document().noticed(
                QString("At this exposure the file's lights would leave the model %1, so all of "
                        "them were made %2 by %3.")
                    .arg(taken.stops < 0 ? "white" : "black", taken.stops < 0 ? "dimmer" : "brighter",
                         std::abs(taken.stops) == 1 ? "1 stop" : QString("%1 stops").arg(std::abs(taken.stops))));
    });
    connect(menu, &QMenu::aboutToShow, this, [this, menu] {
        menu->clear();
        for (const NamedCamera& named : document().stage().fileCameras())
            menu->addAction(plainMenuText(named.name), this, [this, named] {
                document().edit("Use the File's Camera", [&](Scene& scene) { scene.camera = named.camera; });
            });
    });
    follow([this, lights, cameras] {
        const bool isModel = document().selection().object() == 0;
        lights->setVisible(isModel && !document().stage().model().asset->lights.empty());
        cameras->setVisible(isModel && !document().stage().model().asset->cameras.empty());
    });
}

} // namespace lb
