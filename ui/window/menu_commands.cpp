#include "window/menu_commands.h"

#include "editors/value_editor.h"
#include "widgets/theme.h"

#include <QToolButton>

namespace lb {

QAction* addCommand(QMenu* menu, const QString& iconName, const QString& text, const QKeySequence& shortcut,
                    const std::function<void()>& run) {
    QAction* action = menu->addAction(iconName.isEmpty() ? QIcon() : icon(iconName), text, shortcut, menu, [run] {
        finishTyping();
        run();
    });
    if (!shortcut.isEmpty())
        action->setToolTip(action->iconText() + " (" + shortcut.toString(QKeySequence::NativeText) + ')');
    return action;
}

void addWithText(QToolBar* toolbar, QAction* action) {
    toolbar->addAction(action);
    auto* button = qobject_cast<QToolButton*>(toolbar->widgetForAction(action));
    button->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
    button->setPopupMode(QToolButton::InstantPopup);
}

} // namespace lb
