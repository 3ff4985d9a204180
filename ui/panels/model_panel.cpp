#include "panels/model_panel.h"

#include "base/files.h"
#include "panels/file_choices.h"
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

ModelPanel::ModelPanel(Document& document) : Panel(document), m_parts(new QTreeWidget) {
    addGroup(Scope::Scene, "Shape", {});
    row("model")->commit = [this](const Value& value) {
        if (const auto* source = std::get_if<Source>(&value); source && !source->file.isEmpty())
            return Q_EMIT meshChosen(source->file);
        this->document().edit("Change Model", [&](Scene& scene) {
            // A shape that replaces a mesh starts upright; either way it keeps the look of the material being edited.
            if (!scene.model().source.file.isEmpty())
                scene.model() = {.material = scene.model().material};
            else if (const auto edited = scene.model().materials.find(this->document().selectedMaterial());
                     edited != scene.model().materials.end())
                scene.model().material = overlaid(scene.model().material, edited->second);
            scene.model().materials.clear();
            setValue(scene, {Scope::Scene, "model"}, value);
        });
    };
    auto* choices = new FileChoices(document);
    addAfter(row("model"), choices);
    follow([choices] { choices->refresh(); });
    addParts();
    addFileContents();
    addGroup(Scope::Scene, "Placement", "Placement");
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
        document().edit(shown ? "Show Part" : "Hide Part", [&](Scene& scene) {
            scene.model().hidden.removeAll(item->text(0));
            scene.model().shown.removeAll(item->text(0));
            if (const bool startsHidden = item->data(0, startsHiddenRole).toBool(); shown == startsHidden)
                (shown ? scene.model().shown : scene.model().hidden) << item->text(0);
        });
    });
    connect(m_parts, &QTreeWidget::currentItemChanged, this, [this](const QTreeWidgetItem* item) {
        if (item)
            document().selectMaterial(item->data(0, Qt::UserRole).toString(), item->text(0));
    });
    follow([this, counts, warnings] {
        const Stage& stage = document().stage();
        QStringList messages;
        const QString& path = stage.scene.model().source.file;
        const QString folder = path.isEmpty() ? QString() : folderOf(path) + '/';
        for (const auto* problems : {&stage.errors, &stage.warnings})
            for (const Problem& problem : *problems)
                messages << QString(problem.message)
                                .remove(folder.size() > 1 ? folder : QString())
                                .replace('/', "/\u200b"); // Lets long paths wrap.
        counts->setText(countsOf(*stage.model().mesh));
        warnings->setText(messages.join("\n\n"));
        warnings->setVisible(!messages.isEmpty());
        showParts();
    });
}

void ModelPanel::showParts() {
    const Stage& stage = document().stage();
    const QSignalBlocker silent(m_parts);
    if (m_listed.lock() != stage.model().mesh) {
        m_listed = stage.model().mesh;
        m_parts->clear();
        QHash<QString, QTreeWidgetItem*> items;
        for (const Part& part : stage.model().mesh->parts) {
            QTreeWidgetItem*& item = items[part.name];
            if (!item) {
                item = new QTreeWidgetItem(m_parts, {part.name});
                item->setData(0, Qt::UserRole, stage.model().asset->materials[part.material].name);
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
        item->setCheckState(0, stage.model().shows(listed) ? Qt::Checked : Qt::Unchecked);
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
        document().edit("Use the File's Lights",
                        [&](Scene& scene) { scene.lights.replace(document().stage().fileLights()); });
    });
    connect(menu, &QMenu::aboutToShow, this, [this, menu] {
        menu->clear();
        for (const NamedCamera& named : document().stage().fileCameras())
            menu->addAction(plainMenuText(named.name), this, [this, named] {
                document().edit("Use the File's Camera", [&](Scene& scene) { scene.camera = named.camera; });
            });
    });
    follow([this, lights, cameras] {
        lights->setVisible(!document().stage().model().asset->lights.empty());
        cameras->setVisible(!document().stage().model().asset->cameras.empty());
    });
}

} // namespace lb
