#include "widgets/accessible_combo.h"

#include <QAbstractItemView>
#include <QAccessibleWidget>
#include <QComboBox>

namespace lb {
namespace {

class AccessibleDropDown : public QAccessibleWidget {
public:
    explicit AccessibleDropDown(QComboBox* box) : QAccessibleWidget(box, QAccessible::ComboBox) {}

    QString text(QAccessible::Text which) const override {
        return which == QAccessible::Value ? box().currentText() : QAccessibleWidget::text(which);
    }

    QAccessible::State state() const override {
        QAccessible::State now = QAccessibleWidget::state();
        now.expandable = true;
        now.expanded = box().view()->isVisible();
        now.collapsed = !now.expanded;
        return now;
    }

    int childCount() const override { return 1; }
    QAccessibleInterface* child(int index) const override {
        return index == 0 ? QAccessible::queryAccessibleInterface(box().view()) : nullptr;
    }
    int indexOfChild(const QAccessibleInterface* other) const override { return other == child(0) ? 0 : -1; }

    QStringList actionNames() const override { return {showMenuAction(), pressAction()}; }
    void doAction(const QString& /*name*/) override {
        box().view()->isVisible() ? box().hidePopup() : box().showPopup();
    }

private:
    QComboBox& box() const { return *static_cast<QComboBox*>(widget()); }
};

} // namespace

void makeDropDownsAccessible() {
    QAccessible::installFactory([](const QString& /*className*/, QObject* object) -> QAccessibleInterface* {
        auto* box = qobject_cast<QComboBox*>(object);
        return box && !box->isEditable() && !box->accessibleName().isEmpty() ? new AccessibleDropDown(box) : nullptr;
    });
}

} // namespace lb
