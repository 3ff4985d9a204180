#include "panels/model_panel.h"

#include "base/files.h"
#include "document/selection_edits.h"
#include "panels/file_choices.h"
#include "stage/file_lights.h"
#include "widgets/theme.h"

#include <QHeaderView>
#include <QMenu>
#include <QPushButton>

namespace lb {
namespace {

constexpr int startsHiddenRole = Qt::UserRole + 1;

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

ModelPanel::ModelPanel(Document& document, QWidget* list) : Panel(document), m_parts(new QTreeWidget) {
    add(list);
    addGroup(Scope::Scene, "Shape", {});
    row("model")->commit = [this](const Value& value) { chooseShape(value); };
    follow([this] { row("model")->setLabel(this->document().selection().object() == 0 ? "Model" : "Shape"); });
    auto* choices = new FileChoices(document);
    addAfter(row("model"), choices);
    follow([choices] { choices->refresh(); });
    addGroup(Scope::Scene, "Placement", "Placement");
    addParts();
    addFileContents();
    for (ParameterRow* each : findChildren<ParameterRow*>())
        if (each->objectName().startsWith("model"))
            each->followSelectedObject();
    // A camera has none of these values, and they must not pass for its own.
    QLabel* ofCamera = plainLabel("The Camera panel has this camera's lens and place.", "hint");
    addAfter(list, ofCamera);
    follow([this, list, ofCamera] {
        const bool isCamera = this->document().selection().kind() == Selected::Camera;
        ofCamera->setVisible(isCamera);
        for (QWidget* each : widget()->findChildren<QWidget*>(Qt::FindDirectChildrenOnly))
            if (each != list && each != ofCamera)
                each->setDisabled(isCamera);
    });
}

void ModelPanel::chooseShape(const Value& value) {
    const bool isProp = document().selection().object() > 0;
    if (const auto* source = std::get_if<Source>(&value); source && !source->file.isEmpty())
        return isProp ? replacePropMesh(document(), source->file) : Q_EMIT meshChosen(source->file);
    document().editObject(isProp ? "Change Shape" : "Change Model", [&](SceneObject& object) {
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

void ModelPanel::addParts() {
    addHeading("Parts");
    QLabel* counts = plainLabel({}, "hint");
    add(counts);
    m_parts->setAccessibleName("Parts");
    m_parts->setColumnCount(2);
    m_parts->setRootIsDecorated(false);
    m_parts->setUniformRowHeights(true);
    m_parts->header()->hide();
    m_parts->header()->setStretchLastSection(false);
    m_parts->header()->setSectionResizeMode(0, QHeaderView::Stretch);
    m_parts->header()->setSectionResizeMode(1, QHeaderView::ResizeToContents);
    addLine({m_parts});
    QLabel* warnings = plainLabel({}, "hint");
    warnings->setObjectName("loadWarnings");
    warnings->setStyleSheet("color: " + theme::accent.name());
    warnings->setTextInteractionFlags(Qt::TextSelectableByMouse);
    warnings->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    add(warnings);

    connect(m_parts, &QTreeWidget::itemChanged, this, [this](const QTreeWidgetItem* item) {
        const bool shown = item->checkState(0) == Qt::Checked;
        document().editObject(shown ? "Show Part" : "Hide Part", [&](SceneObject& object) {
            object.hidden.removeAll(item->text(0));
            object.shown.removeAll(item->text(0));
            if (const bool startsHidden = item->data(0, startsHiddenRole).toBool(); shown == startsHidden)
                (shown ? object.shown : object.hidden) << item->text(0);
        });
    });
    connect(m_parts, &QTreeWidget::currentItemChanged, this, [this](const QTreeWidgetItem* item) {
        if (item)
            document().selection().selectMaterial(item->data(0, Qt::UserRole).toString(), item->text(0));
    });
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
        showParts();
    });
}

void ModelPanel::showParts() {
    StageObject object = document().stagedObject();
    object.visible = true; // The ticks are the parts' own.
    const QSignalBlocker silent(m_parts);
    if (m_listed.lock() != object.mesh) {
        m_listed = object.mesh;
        m_parts->clear();
        QHash<QString, QTreeWidgetItem*> items;
        for (const Part& part : object.mesh->parts) {
            QTreeWidgetItem*& item = items[part.name];
            if (!item) {
                item = new QTreeWidgetItem(m_parts, {part.name});
                item->setData(0, Qt::UserRole, object.asset->materials[part.material].name);
                item->setData(0, startsHiddenRole, part.aside != Aside::No);
                item->setForeground(1, theme::quiet);
                item->setTextAlignment(1, Qt::AlignRight | Qt::AlignVCenter);
            }
            item->setData(1, Qt::DisplayRole,
                          item->data(1, Qt::DisplayRole).toUInt() + part.count / uint(part.primitive));
        }
        m_parts->setFixedHeight(std::clamp(int(items.size()), 1, 6) * (fontMetrics().height() + 5) + 6);
    }
    for (int index = 0; index < m_parts->topLevelItemCount(); ++index) {
        QTreeWidgetItem* item = m_parts->topLevelItem(index);
        const Part listed{.name = item->text(0),
                          .aside = item->data(0, startsHiddenRole).toBool() ? Aside::ByFile : Aside::No};
        item->setCheckState(0, object.shows(listed) ? Qt::Checked : Qt::Unchecked);
    }
}

void ModelPanel::addFileContents() {
    auto* lights = new QPushButton("Use its lights");
    lights->setToolTip(plainTip("Replaces the scene's lights with those in the mesh's file."));
    auto* cameras = new QPushButton("Use its camera");
    cameras->setToolTip(plainTip("Looks through a camera in the mesh's file."));
    auto* menu = new QMenu(cameras);
    cameras->setMenu(menu);
    addLine({lights, cameras});

    connect(lights, &QPushButton::clicked, this, [this] {
        const TakenLights taken = takeFileLights(document().stage());
        document().edit("Use the File's Lights", [&](Scene& scene) { scene.lights.replace(taken.lights); });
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
