#include "editors/skips_editor.h"

#include "document/document.h"
#include "scene/light_links.h"
#include "widgets/theme.h"

#include <QHBoxLayout>
#include <QMenu>
#include <QPushButton>

namespace lb {

SkipsEditor::SkipsEditor(const Document& document, const Parameter& parameter)
    : m_document(document), m_button(new QPushButton) {
    auto* menu = new QMenu(this);
    connect(menu, &QMenu::aboutToShow, this, [this, menu] { fill(*menu); });
    m_button->setMenu(menu);
    m_button->setProperty("role", "source");
    m_button->setAccessibleName(parameter.label);
    m_button->setToolTip(plainTip("Tick what is to get no direct light from this light. It still casts the light's "
                                  "shadows. You can also right-click an object or a part in the viewport."));
    m_button->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    auto* layout = new QHBoxLayout(this);
    layout->setContentsMargins({});
    layout->addWidget(m_button);
}

void SkipsEditor::display(const Value& value) {
    constexpr int roomOfArrow = 34;
    m_names = std::get<QStringList>(value);
    const QString text = m_names.isEmpty() ? "Nothing" : m_names.join(", ");
    m_button->setText(' ' + plainMenuText(fontMetrics().elidedText(text, Qt::ElideRight, width() - roomOfArrow)));
}

void SkipsEditor::resizeEvent(QResizeEvent* /*event*/) {
    display(QStringList(m_names));
}

void SkipsEditor::addName(QMenu& menu, const QString& name) {
    QAction* action = menu.addAction(plainMenuText(name), this, [this, name] {
        QStringList names = m_names;
        if (names.removeAll(name) == 0)
            names << name;
        Q_EMIT edited(names);
    });
    action->setCheckable(true);
    action->setChecked(m_names.contains(name));
}

void SkipsEditor::fill(QMenu& menu) {
    constexpr qsizetype mostParts = 30; // Others are chosen in the viewport.
    qDeleteAll(menu.findChildren<QMenu*>());
    menu.clear();
    const Stage& stage = m_document.stage();
    QStringList wholes;
    for (size_t index = 0; index < stage.objects.size(); ++index)
        wholes << stage.scene.objectName(index);
    if (stage.scene.ground.kind != GroundKind::None)
        wholes << groundName;
    wholes << m_names; // So that each of them can be unticked here, even one that names nothing any more.
    wholes.removeDuplicates();
    for (const QString& name : wholes)
        addName(menu, name);
    menu.addSeparator();
    for (size_t index = 0; index < stage.objects.size(); ++index) {
        QStringList parts;
        for (const Part& part : stage.objects[index].mesh->parts)
            if (parts.size() < mostParts && !part.name.isEmpty() && !parts.contains(part.name))
                parts << part.name;
        if (parts.size() < 2)
            continue;
        QMenu* ofParts = menu.addMenu("Parts of " + plainMenuText(stage.scene.objectName(index)));
        for (const QString& name : parts)
            addName(*ofParts, name);
    }
}

} // namespace lb
