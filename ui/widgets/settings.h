#pragma once

#include <QVariantMap>

class QWidget;

namespace lb {

// What the window remembers from one start to the next.

QString settingsPath();
QVariant setting(const QString& key);
/// If they cannot be written, the window of `origin` says so, and they hold until the program ends.
void rememberSettings(const QWidget* origin, const QVariantMap& values);

} // namespace lb
