#include "editors/clip_editor.h"

#include "document/document.h"
#include "editors/choice_editors.h"
#include "widgets/theme.h"

#include <QAbstractItemView>
#include <QComboBox>
#include <QHBoxLayout>

namespace lb {

ClipEditor::ClipEditor(const Document& document, const QString& name, std::function<size_t()> object)
    : m_document(document), m_object(std::move(object)), m_list(narrowComboBox(name)) {
    auto* layout = new QHBoxLayout(this);
    layout->setContentsMargins({});
    layout->addWidget(m_list);
    m_list->addItem("Rest pose");
    m_list->setToolTip(plainTip("The animation from the mesh's file that poses it."));
    connect(m_list, &QComboBox::activated, this, [this](int place) { Q_EMIT edited(m_names.value(place - 1)); });
    connect(&document, &Document::changed, this, [this](Changes changes) {
        if (changes.testAnyFlags(Change::Assets | Change::Objects | Change::Selection))
            showNames();
    });
}

void ClipEditor::display(const Value& value) {
    m_clip = std::get<QString>(value);
    showNames();
}

void ClipEditor::showNames() {
    const Rig& rig = m_document.stage().objects[m_object()].asset->rig;
    if (const QStringList names = rig.clipNames(); std::exchange(m_names, names) != names) {
        while (m_list->count() > 1)
            m_list->removeItem(1);
        m_list->addItems(names);
        m_list->view()->setMinimumWidth(std::min(m_list->view()->sizeHintForColumn(0) + 24, 420));
    }
    const Clip* clip = rig.findClip(m_clip);
    m_list->setCurrentIndex(clip ? int(clip - rig.clips.data()) + 1 : 0);
}

} // namespace lb
