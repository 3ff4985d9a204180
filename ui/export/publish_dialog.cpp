#include "export/publish_dialog.h"

#include "editors/program_controls.h"
#include "panels/inspect_panel.h"
#include "scene/cameras.h"
#include "widgets/theme.h"

#include <QButtonGroup>
#include <QDialogButtonBox>
#include <QLabel>
#include <QLineEdit>
#include <QListWidget>
#include <QPushButton>
#include <QRadioButton>
#include <QRegularExpression>
#include <QVBoxLayout>

namespace lb {
namespace {

void addTickedItem(QListWidget& list, const QString& text, const QString& key, bool isTicked) {
    auto* item = new QListWidgetItem(text, &list);
    item->setData(Qt::UserRole, key);
    item->setCheckState(isTicked ? Qt::Checked : Qt::Unchecked);
}

QStringList tickedKeysIn(const QListWidget& list) {
    QStringList keys;
    for (int row = 0; row < list.count(); ++row)
        if (list.item(row)->checkState() == Qt::Checked)
            keys << list.item(row)->data(Qt::UserRole).toString();
    return keys;
}

/// Those that are ticked come first, in their order, even if the panels do not offer them now.
std::vector<std::pair<QString, QString>> controlsForPage(const Document& document) {
    static const QRegularExpression notOfAPage(
        R"(^(picture|export|plot|trace|bake|timeline|animation|shotLocked|inspect\.(probe|lobe|paths))|^shading\.(transport|pipeline))");
    const Scene& scene = document.scene();
    auto controls = availableControls(scene, document.shownMaterial(), programUniformsOf(scene, document));
    std::erase_if(controls, [](const auto& control) { return control.first.contains(notOfAPage); });
    for (auto& [key, label] : controls)
        if (key.startsWith("material.") && scene.reflectionOf(document.shownMaterial()) == "pbr")
            if (const auto reworded = inArtistsWords(*parameterAt(key)))
                label = "Material: " + reworded->label;
    std::vector<std::pair<QString, QString>> ticked;
    for (const QString& key : scene.page.controls) {
        const auto offered = std::ranges::find(controls, key, &std::pair<QString, QString>::first);
        ticked.emplace_back(key, offered == controls.end() ? key : offered->second);
    }
    std::erase_if(controls, [&](const auto& control) { return scene.page.controls.contains(control.first); });
    controls.insert(controls.begin(), ticked.begin(), ticked.end());
    return controls;
}

} // namespace

PublishDialog::PublishDialog(QWidget* parent, const Document& document, const QString& lessonName, Subject first)
    : QDialog(parent), m_subjects(new QButtonGroup(this)), m_controls(new QListWidget), m_cameras(new QListWidget) {
    setWindowTitle("Publish");
    auto* column = new QVBoxLayout(this);
    QLabel* why = plainLabel("Publishing writes a web page in which anyone can turn the model and move its lights. It "
                             "is one file, and works without a network.",
                             "hint");
    why->setMinimumWidth(why->fontMetrics().averageCharWidth() * 56);
    column->addWidget(why);
    const auto addSubject = [&](Subject subject, const QString& text, const QString& tip) {
        auto* choice = new QRadioButton(text);
        choice->setToolTip(plainTip(tip));
        choice->setChecked(subject == first);
        m_subjects->addButton(choice, int(subject));
        column->addWidget(choice);
        return choice;
    };
    QRadioButton* scene =
        addSubject(Subject::Scene, "This &scene", "One page, with the controls and cameras that you tick below.");
    addSubject(Subject::Lesson, "The open &lesson",
               lessonName.isEmpty() ? "Open a lesson in the Lesson panel first."
                                    : "One page with all the steps of " + lessonName + '.')
        ->setEnabled(!lessonName.isEmpty());
    addSubject(Subject::Course, "The whole &course",
               "A folder with a page for each lesson that comes with Lightbench, and an index.");
    QWidget* ticks = makeTicks(document);
    ticks->setEnabled(scene->isChecked());
    connect(scene, &QRadioButton::toggled, ticks, &QWidget::setEnabled);
    column->addWidget(ticks, 1);
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Cancel);
    buttons->addButton("Publish…", QDialogButtonBox::AcceptRole)->setDefault(true);
    column->addWidget(buttons);
    connect(buttons, &QDialogButtonBox::accepted, this, &QDialog::accept);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
}

QWidget* PublishDialog::makeTicks(const Document& document) {
    const Scene& scene = document.scene();
    auto* ticks = new QWidget;
    auto* column = new QVBoxLayout(ticks);
    column->setContentsMargins({});
    auto* filter = new QLineEdit;
    filter->setPlaceholderText("Find a control");
    filter->setAccessibleName("Find a control");
    filter->setToolTip(plainTip("Lists only the controls with this in their name."));
    QLabel* status = plainLabel({}, "hint");
    const auto refresh = [this, filter, status] {
        const QString words = filter->text().trimmed();
        bool showsAny = false;
        for (int row = 0; row < m_controls->count(); ++row) {
            const QListWidgetItem& item = *m_controls->item(row);
            const bool fits =
                (item.text() + ' ' + item.data(Qt::UserRole).toString()).contains(words, Qt::CaseInsensitive);
            m_controls->setRowHidden(row, !fits);
            showsAny |= fits;
        }
        status->setText(showsAny ? QString("%1 ticked").arg(tickedKeysIn(*m_controls).size())
                                 : "This scene has no such control. The list has only what the scene uses now.");
    };
    connect(filter, &QLineEdit::textChanged, this, refresh);
    connect(m_controls, &QListWidget::itemChanged, this, refresh);
    for (const auto& [key, label] : controlsForPage(document))
        addTickedItem(*m_controls, label, key, scene.page.controls.contains(key));
    for (const QString& name : cameraNames(scene))
        addTickedItem(*m_cameras, name, name, scene.page.cameras.contains(name));
    for (const auto& [key, list] : {std::pair("page.controls", m_controls), {"page.cameras", m_cameras}}) {
        const Parameter& parameter = *findParameter(Scope::Scene, key);
        QLabel* heading = plainLabel(parameter.label, "heading");
        list->setAccessibleName(parameter.label);
        list->setToolTip(plainTip(list == m_controls
                                      ? "The reader can change what you tick. The ticks are saved with the scene."
                                      : "The reader can look through the cameras that you tick."));
        list->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
        column->addWidget(heading);
        if (list == m_controls)
            column->addWidget(filter);
        column->addWidget(list, list == m_controls ? 1 : 0);
        if (list == m_controls)
            column->addWidget(status);
        heading->setVisible(list->count() > 0);
        list->setVisible(list->count() > 0);
    }
    refresh();
    m_controls->setMinimumHeight(fontMetrics().height() * 15);
    m_cameras->setMaximumHeight(fontMetrics().height() * 5);
    return ticks;
}

PublishDialog::Subject PublishDialog::subject() const {
    return Subject(m_subjects->checkedId());
}

PageSettings PublishDialog::ticked() const {
    return {tickedKeysIn(*m_controls), tickedKeysIn(*m_cameras)};
}

} // namespace lb
