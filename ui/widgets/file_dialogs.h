#pragma once

#include "base/files.h"

#include <QMimeData>
#include <QWidget>

namespace lb {

/// "Pictures (*.png *.jpg)"
QString fileFilter(const QString& name, const QStringList& suffixes);

// These start in the folder that was used last, and give an empty path when cancelled.
QString askOpenPath(QWidget* parent, const QString& title, const QStringList& filters);
QStringList askOpenPaths(QWidget* parent, const QString& title, const QStringList& filters);
QString askFolder(QWidget* parent, const QString& title);
/// A name that ends in none of the filters' extensions gets that of the chosen one, which is remembered.
QString askSavePath(QWidget* parent, const QString& title, const QStringList& filters, const QString& suggestion);

QStringList localFilesIn(const QMimeData* data);

void showError(QWidget* parent, const QString& message);
bool confirm(QWidget* parent, const QString& question, const QString& yes);
/// The place of the button that was pressed, of which the first is the default, or -1 when cancelled.
int askWithButtons(QWidget* parent, const QString& question, const QStringList& buttons);
/// The place of the chosen one, or -1 when cancelled.
int askWhich(QWidget* parent, const QString& question, const QStringList& choices);
/// Saves to the file that the work came from. If that has changed on disk since, it first asks whether to replace it,
/// to save under another name, or to cancel. False if nothing was saved.
bool saveToKnownFile(QWidget* parent, const KnownFile& file, const std::function<bool(const QString& path)>& saveTo,
                     const std::function<bool()>& saveAs);
/// Save, Discard or Cancel. True if the work may now be dropped.
bool askToSave(QWidget* parent, const QString& what, const std::function<bool()>& save);

} // namespace lb
