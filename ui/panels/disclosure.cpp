#include "panels/disclosure.h"

#include <QEvent>
#include <QVBoxLayout>

namespace lb {

Disclosure::Disclosure(QWidget& row, Shown when, QString name, std::function<bool()> isInEffect)
    : QWidget(row.parentWidget()), m_row(row), m_when(when), m_name(std::move(name)),
      m_isInEffect(std::move(isInEffect)) {
    delete parentWidget()->layout()->replaceWidget(&row, this);
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins({});
    layout->addWidget(&row);
    row.installEventFilter(this);
}

Disclosure* Disclosure::around(const QWidget& widget) {
    for (QWidget* parent = widget.parentWidget(); parent; parent = parent->parentWidget())
        if (auto* found = qobject_cast<Disclosure*>(parent))
            return found;
    return nullptr;
}

void Disclosure::follow(Workspace workspace, bool isUnfolded) {
    const bool isStudio = workspace == Workspace::Studio;
    const auto isInEffect = [this] { return m_isInEffect && m_isInEffect(); };
    // It stays, so that it does not vanish under a slider that is dragged back.
    m_isRequested = m_isRequested || (m_when == Shown::UnderMore && !isUnfolded && isInEffect());
    m_isOpen = m_isRequested || (m_when == Shown::InStudio && isStudio) || (m_when == Shown::InTeach && !isStudio) ||
               (m_when == Shown::UnderMore && isUnfolded);
    m_keepsASecret = !m_isOpen && isStudio && isInEffect();
    showIfOpen();
}

void Disclosure::setRequested(bool requested) {
    m_isRequested = requested;
    if (requested)
        Q_EMIT opened();
}

bool Disclosure::eventFilter(QObject* /*watched*/, QEvent* event) {
    if (event->type() == QEvent::ShowToParent || event->type() == QEvent::HideToParent)
        showIfOpen();
    return false;
}

/// Even an empty one would take the layout's spacing.
void Disclosure::showIfOpen() {
    setVisible(m_isOpen && !(m_row.isHidden() && m_row.testAttribute(Qt::WA_WState_ExplicitShowHide)));
}

} // namespace lb
