#pragma once

#include "scene/light.h"

#include <QIcon>
#include <QLabel>
#include <QToolButton>

namespace lb {

namespace theme {
// Neutral greys, so that the surroundings do not tint the eye's judgement of a light.
constexpr QColor well(0x1b, 0x1c, 0x20);
constexpr QColor panel(0x27, 0x29, 0x2e);
constexpr QColor control(0x36, 0x39, 0x40);
constexpr QColor text(0xe2, 0xe4, 0xe8);
constexpr QColor quiet(0x9d, 0xa2, 0xac);
constexpr QColor accent(0xf2, 0xb0, 0x4b);
} // namespace theme

void applyTheme();
/// For one window: dark letters on white, which a weak projector shows better.
QString lightStyleSheet();
/// Whether a widget stands in such a window.
bool isOnLight(const QWidget& widget);

QIcon icon(const QString& name);
QIcon lightIcon(LightType type);

/// A tooltip that shows the text as it is, wrapped.
QString plainTip(const QString& text);
/// For menus and buttons, where & would mark a key.
QString plainMenuText(QString text);

/// A label that never reads its text as markup. `role` picks its look in the style sheet: "heading" or "hint".
QLabel* plainLabel(const QString& text, const char* role = "");
/// A button that shows only an icon, and is named for tooltips and screen readers.
QToolButton* iconButton(const QString& iconName, const QString& name);

} // namespace lb
